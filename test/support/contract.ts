// One project in either language, so that a rule is tested once for both.

import assert from "node:assert/strict";
import fs from "node:fs";
import { toEdited } from "../../src/api/edited";
import * as jobs from "../../src/api/jobs";
import { JsonClassError } from "../../src/model/errors";
import { assertCompiles, flagsFor, folderWith, HANDWRITTEN, run, throughJson, writeFiles } from "./compile";
import { edited } from "./project";
import { runScripts } from "./python-project";

const PYTHON_TYPES = { string: "str", number: "int", boolean: "bool", Date: "datetime", RegExp: "complex" };

/**
 * How each language writes a module. A class is `{ name, fields, base, inherited, more }`, where fields are written as
 * in TypeScript: "tags: string[]", "age: number = 0".
 */
const LANGUAGES = {
  TypeScript: {
    ending: "ts",
    words: { fromDict: "fromDict", toDict: "toDict", updateFromDict: "updateFromDict" },
    imports: (names) => names.map((name) => `import { ${name} } from "./${name.toLowerCase()}";\n`).join(""),
    class({ name, fields = [], base, inherited = [], more = "" }) {
      const parameters = [...inherited, ...fields.map((field) => `public ${field}`)].map((each) => `    ${each},\n`);
      const body = base ? `\n    super(${inherited.map((field) => field.split(":")[0]).join(", ")});\n  ` : "";
      return `export class ${name}${base ? ` extends ${base}` : ""} {\n  constructor(\n${parameters.join("")}  ) {${body}}\n${more}}\n`;
    },
  },
  Python: {
    ending: "py",
    words: { fromDict: "from_dict", toDict: "to_dict", updateFromDict: "update_from_dict" },
    imports: (names) =>
      `from dataclasses import dataclass\nfrom datetime import datetime\n${names.map((name) => `from ${name.toLowerCase()} import ${name}\n`).join("")}`,
    class({ name, fields = [], base, more = "" }) {
      const spelt = (field) =>
        field
          .replace(/\b(?:string|number|boolean|Date|RegExp)\b/g, (type) => PYTHON_TYPES[type])
          .replace(/(\w+)\[\]/, "list[$1]")
          .replace(/\bnull\b/g, "None");
      const body = fields.map((field) => `    ${spelt(field)}\n`).join("") + more;
      return `@dataclass\nclass ${name}${base ? `(${base})` : ""}:\n${body || "    pass\n"}`;
    },
  },
};

/** A test of each row of `{ sentence: (app) => void }`, in each language. */
export function inEachLanguage(title, table) {
  for (const [label, language] of Object.entries(LANGUAGES)) {
    describe(`${title}, in ${label}`, () => {
      for (const [sentence, check] of Object.entries(table)) it(sentence, () => check(appIn(language)));
    });
  }
}

function appIn({ ending, words, imports, class: classText }) {
  const flags = flagsFor([], HANDWRITTEN);
  const at = folderWith({
    "tsconfig.json": JSON.stringify({ compilerOptions: flags }),
    "package.json": "{}",
    "pyproject.toml": "",
  });
  const fileOf = (name) => at(`${name.toLowerCase()}.${ending}`);
  const app = {
    ...words,
    fileOf,
    /** The warnings of the last job. */
    warnings: "",
    pick: (typescript, python) => (ending === "ts" ? typescript : python),
    text: (name = "A") => fs.readFileSync(fileOf(name), "utf8"),
    write: (name, text) => (fs.writeFileSync(fileOf(name), text), app),
    /** Writes a module with some classes. It is named after the last. */
    module: (imported, ...classes) =>
      app.write(classes.at(-1).name, [imports(imported), ...classes.map(classText)].join("\n\n").trimStart()),
    edit: (from, to, name = "A") => app.write(name, edited(app.text(name), [from, to])),
    apply(outcome, options) {
      const { files, warnings } = toEdited(outcome, options);
      writeFiles(files);
      app.warnings = warnings.join("\n");
      return app;
    },
    job: (job, name, given, options = {}) => app.apply(job({ file: fileOf(name) }, ...given, options), options),
    add: (name = "A", options) => app.job(jobs.addTo, name, [[name]], options),
    paste: (sample, options) =>
      app.job(jobs.pasteInto, "A", [{}, JSON.stringify(sample)], { rootName: "A", ...options }),
    update: (sample, name = "A") => app.job(jobs.mergeSamples, name, [name, JSON.stringify(sample)]),
    mend: (className, mend) => app.job(jobs.mendGuess, "A", [className, mend]),
    fix: (name = "A") => app.job(jobs.updateAll, name, ["unattended"]),
    save: (name = "A") => app.job(jobs.updateAll, name, ["onSave"]),
    findings: (request, name = "A") => jobs.findings({ file: fileOf(name) }, request),
    stale: (name = "A") =>
      app
        .findings({ stale: true }, name)
        .map(({ message }) => message)
        .join("\n"),
    offers: (name = "A") => jobs.outline({ file: fileOf(name) }).classes.find((each) => each.name === name).offers,
    refuses(job, message) {
      assert.throws(job, (error) => error instanceof JsonClassError && (assert.match(error.message, message), true));
      return app;
    },
    /** The class has current methods, and gives `dict` back as `written`. */
    loads(dict, name = "A", written = dict) {
      assert.equal(app.stale(name), "");
      if (ending === "ts") {
        assertCompiles([fileOf(name)], flags);
        assert.deepEqual(throughJson(run(fileOf(name))[name].fromDict(dict).toDict()), written);
        return app;
      }
      const [given, wanted] = [dict, written].map((each) => `json.loads(${JSON.stringify(JSON.stringify(each))})`);
      const script = `import json\nwritten = ${name}.from_dict(${given}).to_dict()\nassert written == ${wanted}, written`;
      assert.ifError(runScripts([[{ root: at(""), module: name.toLowerCase() }, script]])[0]);
      return app;
    },
  };
  return app;
}
