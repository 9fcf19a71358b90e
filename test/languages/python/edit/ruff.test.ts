import assert from "node:assert/strict";
import fs from "node:fs";
import { addDictMethods, checkDictMethods, updateDictMethods } from "../../../../src/api";
import { folderWith, writeFiles } from "../../../support/compile";
import { assertPyrightPasses } from "../../../support/python";
import { pythonCorpus } from "../../../support/python-corpus";
import { dataclassWith, pythonProject } from "../../../support/python-project";
import { assertRuffPasses, pyproject } from "../../../support/ruff";

const LONG = dataclassWith("on: bool", "a_rather_long_name: dict[str, list[int | None]] | None = None");
const SIGNATURE = "def _field(data: dict[str, object], key: str, read: Callable[[object], _T]) -> _T:";

/** Adds the methods to the class A in `name`. */
async function added(files, options = {}, name = "main.py") {
  const at = folderWith(files);
  writeFiles((await addDictMethods(at(name), "A", options)).files);
  assert.deepEqual(await checkDictMethods(at(name)), []);
  assert.deepEqual((await addDictMethods(at(name), "A", options)).files, {});
  return { at, text: fs.readFileSync(at(name), "utf8") };
}

describe("Python in a project with Ruff or Black", () => {
  for (const [name, files, width] of [
    ["ruff.toml", { "ruff.toml": "line-length = 70" }, 70],
    ["a file that it extends", { ".ruff.toml": 'extend = "a/b.toml"', "a/b.toml": "line-length = 70" }, 70],
    ["Black beside Ruff", { "pyproject.toml": `${pyproject(11, 120)}[tool.black]\nline-length = 70` }, 70],
    ["a dependency", { "pyproject.toml": '[dependency-groups]\ndev = ["black>=24"]' }, 88],
    ["a hook", { ".pre-commit-config.yaml": "hooks:\n  - id: ruff-format\n" }, 88],
  ]) {
    it(`is formatted by what ${name} says`, async () => {
      const { text } = await added({ ...files, "main.py": LONG.replace("a_rather_long_name", "name") });
      assert.equal(text.includes(SIGNATURE), width === 88);
      assert.match(text, /^def _optional\(/m);
      if (width === 88) assertRuffPasses(text);
    });
  }

  it("takes the project's quotes, and keeps CRLF", async () => {
    const config = pyproject(11, 88, '[tool.ruff.format]\nquote-style = "single"');
    const { text } = await added({ "pyproject.toml": config, "main.py": LONG.replaceAll("\n", "\r\n") });
    assertRuffPasses(text, { format: { "quote-style": "single" } });
    assert.doesNotMatch(text, /[^\r]\n/);
  });

  it("changes only our code in a file that was not formatted", async () => {
    const own = "import sys, os\nclass A:\n  def __init__(self,n : int|None):\n    self.n=n\n";
    const { text } = await added({ "pyproject.toml": pyproject(11, 60), "main.py": own });
    for (const line of own.split("\n")) assert.ok(text.includes(`${line}\n`), line);
    assert.match(text, /\n {2}@classmethod\n[^]*\ndef _field\(\n {2}data/);
  });

  it("follows a changed field in formatted methods, and drops their helpers", async () => {
    const { at, text } = await added({ "pyproject.toml": pyproject(11, 79), "main.py": LONG });
    fs.writeFileSync(at("main.py"), text.replace(/name: dict.*/, "name: str"));
    writeFiles((await updateDictMethods(at("main.py"))).files);
    const updated = fs.readFileSync(at("main.py"), "utf8");
    assertRuffPasses(updated, { width: 79 });
    assert.doesNotMatch(updated, /_dict_of|_list_of|_or_none|_as_int/);
  });

  it("sorts imports by the project's options, with a new helpers module among its own", async () => {
    const config = pyproject(11, 88, "[tool.ruff.lint.isort]\nforce-single-line = true");
    const main = LONG.replace("\n\n\n", "\n\nimport yaml\n\nPARSE = yaml.load\n\n\n");
    const { text } = await added({ "pyproject.toml": config, "main.py": main }, { helpersModule: "helpers.py" });
    assertRuffPasses(text, { isort: { "force-single-line": true, "known-first-party": ["helpers"] } });
  });
});

describe("Python imports in a project with no formatter", () => {
  it("go to their sorted place", () => {
    const imports = "import csv\nimport uuid\nfrom typing import IO, TextIO\n\nimport yaml\n\nfrom . import b\n\n\n";
    pythonProject(`${imports}class A:\n    def __init__(self, n: int):\n        self.n = n\n`)
      .add()
      .has(
        /^import csv\nimport uuid\nfrom collections.abc import Callable\nfrom typing import IO, .*Self, TextIO, TypeVar.*\n\nimport yaml/,
      );
  });
});

describe("Generated Python of every kind", () => {
  for (const project of [
    { minor: 9, width: 79 },
    { minor: 12, width: 110 },
  ]) {
    it(`passes Ruff for Python 3.${project.minor} and lines of ${project.width}`, async () => {
      const { folder, modules } = await pythonCorpus(project);
      for (const [name, code] of modules) {
        assertRuffPasses(code, { ...project, isort: { "known-first-party": ["shared"] } });
        const findings = await checkDictMethods(`${folder}/${name}`);
        assert.deepEqual(
          findings.filter(({ kind }) => kind === "stale"),
          [],
        );
      }
      assert.equal(modules.get("strict.py").includes("def _field[T]("), project.minor === 12);
      if (project.minor === 9) assertPyrightPasses([modules.get("schema.py"), modules.get("choice.py")]);
    });
  }
});
