import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { toEdited } from "../../src/api/edited";
import { addTo, findings, pasteInto } from "../../src/api/jobs";
import { folderWith, writeFiles } from "./compile";
import { edited } from "./project";
import { assertPyrightPasses, python } from "./python";

/** A project on disk. `source` is the text of main.py, or `{ name: text }` whose first file is the one under test. */
export function pythonProject(source) {
  const files = typeof source === "string" ? { "main.py": source } : source;
  const [name] = Object.keys(files);
  const at = folderWith(files);
  const file = at(name);
  const project = {
    file,
    root: at(name.startsWith("src/") ? "src" : ""),
    module: name.replace(/^src\/|\.py$/g, "").replaceAll("/", "."),
    warnings: "",
    read: (other = name) => fs.readFileSync(at(other), "utf8"),
    /** Runs a job of `api/jobs`, and writes what it gives. */
    apply(job, ...given) {
      const result = toEdited(job({ file }, ...given), { replace: project.replaces });
      writeFiles(result.files);
      project.warnings = result.warnings.join("\n");
      return project;
    },
    replaces: false,
    add: (options = {}, className = "A") => project.apply(addTo, [className], options),
    paste: (sample, options = {}) =>
      project.apply(pasteInto, {}, JSON.stringify(sample), { rootName: "A", ...options }),
    edit(...replacements) {
      fs.writeFileSync(file, edited(project.read(), ...replacements));
      return project;
    },
    stale: (options = {}) =>
      findings({ file }, { stale: true }, options)
        .map(({ message }) => message)
        .join("\n"),
    has(...patterns) {
      for (const pattern of patterns) assert.match(project.read(), pattern);
      return project;
    },
    lacks(pattern) {
      assert.doesNotMatch(project.read(), pattern);
      return project;
    },
    passesPyright() {
      assertPyrightPasses([project.read()]);
      return project;
    },
  };
  return project;
}

const RUNNER = `
import importlib, json, os, sys, traceback

def state(value):
    if isinstance(value, (list, tuple)):
        return type(value), [state(item) for item in value]
    if isinstance(value, dict):
        return {key: state(item) for key, item in value.items()}
    if hasattr(value, "to_dict"):
        names = [*getattr(value, "__dict__", ()), *getattr(value, "__slots__", ())]
        return type(value), {name: state(getattr(value, name)) for name in names}
    return type(value), value

def copy(value):
    return type(value).from_dict(json.loads(json.dumps(value.to_dict())))

def survives(value):
    assert state(copy(value)) == state(value), (state(copy(value)), state(value))

def loads(cls, data):
    written = cls.from_dict(data).to_dict()
    assert written == data, written

def rejects(cls, data, text):
    try:
        cls.from_dict(data)
    except (TypeError, ValueError) as error:
        assert text in str(error), error
    else:
        raise AssertionError(f"{data} was accepted")

def run(root, module, script):
    sys.path.insert(0, root)
    try:
        tools = {"copy": copy, "survives": survives, "loads": loads, "rejects": rejects}
        exec(script, {**vars(importlib.import_module(module)), **tools})
    except Exception:
        return traceback.format_exc()
    finally:
        sys.path.remove(root)
        for name, loaded in list(sys.modules.items()):
            if (getattr(loaded, "__file__", None) or "").startswith(root):
                del sys.modules[name]

print(json.dumps([run(*each) for each in json.load(sys.stdin)]))
`;

/** Runs each script among the names of its project's module, all in one process. Gives each one's traceback, or null. */
export function runScripts(runs) {
  const input = JSON.stringify(runs.map(([{ root, module }, script]) => [root, module, script]));
  const options = { input, encoding: "utf8", env: { ...process.env, PYTHONUTF8: "1" } };
  const { status, stdout, stderr } = spawnSync(python(), ["-S", "-B", "-W", "error", "-c", RUNNER], options);
  assert.equal(status, 0, stderr);
  return JSON.parse(stdout);
}

/**
 * A test for each row of `{ sentence: [make, script] }`. `make` gives a project, whose methods must not be stale, and
 * `script` must then run in it. Python starts once for the whole table.
 */
export function itRuns(table) {
  const failures = new Map();
  before(() => {
    const runs = Object.entries(table).flatMap(([name, [make, script]]) => {
      try {
        const project = make();
        assert.equal(project.stale(), "", `${project.stale()}\n${project.read()}`);
        return [[project, script, name]];
      } catch (error) {
        failures.set(name, error);
        return [];
      }
    });
    runScripts(runs).forEach((traceback, index) => {
      const [project, , name] = runs[index];
      if (traceback) failures.set(name, new Error(`${traceback}\n${project.read()}`));
    });
  });
  for (const name of Object.keys(table)) it(name, () => assert.ifError(failures.get(name)));
}

/** The source of a class A whose constructor has these parameters and lines. */
export const classWith = (parameters, ...lines) =>
  `class A:\n    def __init__(self, ${parameters}):\n${lines.map((line) => `        ${line}\n`).join("")}`;

/** The source of a dataclass A with these lines. */
export const dataclassWith = (...lines) =>
  `from dataclasses import dataclass${lines.join().includes("field(") ? ", field" : ""}\n\n\n@dataclass\nclass A:\n${lines.map((line) => `    ${line}\n`).join("")}`;
