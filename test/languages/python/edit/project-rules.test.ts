import assert from "node:assert/strict";
import fs from "node:fs";
import { addDictMethods, checkDictMethods, pasteClasses, updateDictMethods } from "../../../../src/api";
import { PYTHON_STYLE, PythonDialect } from "../../../../src/languages/python/print/dialect";
import { PYTHON_HELPERS } from "../../../../src/languages/python/print/helper-table";
import { printHelperBody } from "../../../../src/languages/python/print/helpers";
import { folderWith, writeFiles } from "../../../support/compile";
import { assertRuffPasses, pyproject, RULES } from "../../../support/ruff";

const select = [...RULES, "D", "C4", "PERF"];
const lint = (rules) => pyproject(11, 88, `[tool.ruff.lint]\n${rules}`);
const SOURCE = `"""Things."""

from dataclasses import dataclass
from typing import NewType

Id = NewType("Id", str)


@dataclass
class A:
    """A thing."""

    ids: set[Id]
    named: dict[str, Id]
    size: int = 0
`;

async function added(rules, options = {}) {
  const at = folderWith({ "pyproject.toml": lint(rules), "main.py": SOURCE });
  writeFiles((await addDictMethods(at("main.py"), "A", { updateFromDict: true, ...options })).files);
  assert.deepEqual(await checkDictMethods(at("main.py")), []);
  return { at, read: (name = "main.py") => fs.readFileSync(at(name), "utf8") };
}

describe("Python in a project with more of Ruff's rules", () => {
  it("has docstrings on its methods and its helpers module, and no needless comprehension", async () => {
    const { read } = await added('select = ["ALL"]', { helpersModule: "json_helpers.py" });
    assertRuffPasses(read(), { select });
    assertRuffPasses(read("json_helpers.py"), { select });
  });

  for (const [rules, isDocumented] of [
    ['extend-select = ["D"]', true],
    ['select = ["DTZ", "D2"]', false],
    ['select = ["ALL"]\nignore = ["D1"]', false],
    ['select = ["D102"]\nignore = ["D"]', true],
  ]) {
    it(`has ${isDocumented ? "" : "no "}docstrings under ${rules.replace("\n", ", ")}`, async () => {
      assert.equal((await added(rules)).read().includes("Return the JSON form."), isDocumented);
    });
  }

  it("keeps earlier methods ours, without a docstring and with their comprehensions", async () => {
    const { at, read } = await added("");
    const earlier = read()
      .replace("list(self.ids)", "[item for item in self.ids]")
      .replace("dict(self.named)", "{key: item for key, item in self.named.items()}");
    writeFiles({ [at("pyproject.toml")]: lint('select = ["D"]'), [at("main.py")]: earlier });
    assert.deepEqual(await checkDictMethods(at("main.py")), []);
    writeFiles({ [at("main.py")]: earlier.replace("set[Id]", "int").replace("dict[str, Id]", "int") });
    writeFiles((await updateDictMethods(at("main.py"), "A")).files);
    assert.match(read(), /"ids": self\.ids,\s+"named": self\.named,/);
  });

  it("words the docstrings of helpers as D401 asks", () => {
    const dialect = new PythonDialect(PYTHON_STYLE);
    const bodies = Object.values(PYTHON_HELPERS).map((body) => printHelperBody(body, dialect).join("\n"));
    assertRuffPasses(`${bodies.join("\n\n\n")}\n`, { select: ["D2", "D4", "C4", "PERF401"], isFormatted: false });
  });

  for (const style of ["classes", "interfaces", "pydantic"]) {
    it(`pastes ${style} with docstrings, and no quotes that the file has no need of`, async () => {
      const head = '"""Things."""\n\nfrom __future__ import annotations\n';
      const at = folderWith({ "pyproject.toml": lint('select = ["D"]'), "main.py": head });
      const sample = '{"id": 1, "parent": {"id": 2, "parent": {"id": 3, "parent": null}}}';
      writeFiles((await pasteClasses(at("main.py"), sample, { name: "Node", style })).files);
      assertRuffPasses(fs.readFileSync(at("main.py"), "utf8"), { select });
    });
  }
});
