import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import manifest from "../../package.json";
import * as library from "../../src/api";
import { CHOICES, DEFAULTS } from "../../src/model/options";
import { cliInProcess } from "../support/cli-in-process";
import { fieldsFor } from "../support/generated";
import { PAGES, read } from "./pages";

const unquoted = (cell) => cell.replace(/^`|`$/g, "").replaceAll("\\|", "|");
const anchorsOf = (text) =>
  (text.match(/(?<=^#+ ).*/gm) ?? []).map((heading) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );

/** The rows of the table whose first column has the heading `first`. */
function table(page, first) {
  const lines = new RegExp(`^\\| ${first} +\\|.*?(?=\\n\\n|\\n$(?!.))`, "ms").exec(read(page))[0].split("\n");
  return lines.slice(2).map((line) =>
    line
      .split(/(?<!\\)\|/)
      .slice(1, -1)
      .map((cell) => cell.trim()),
  );
}

describe("The docs", () => {
  const { commands, configuration, walkthroughs } = manifest.contributes;

  it("list the commands of the manifest", () => {
    const documented = table("docs/commands-and-settings.md", "Command").map(([title, id]) => [title, unquoted(id)]);
    assert.deepEqual(
      documented,
      commands.map(({ title, command }) => [title, command]),
    );
  });

  it("list its settings, whose defaults and choices are the library's", () => {
    const settings = Object.entries(configuration.properties);
    const documented = table("docs/commands-and-settings.md", "Setting").map(([name, value]) => [
      unquoted(name),
      JSON.parse(unquoted(value)),
    ]);
    assert.deepEqual(
      Object.fromEntries(documented),
      Object.fromEntries(settings.map(([name, setting]) => [name, setting.default])),
    );
    for (const [id, setting] of settings.filter(([name]) => name.slice("jsonClass.".length) in DEFAULTS)) {
      const name = id.slice("jsonClass.".length);
      assert.deepEqual(
        [setting.default, setting.enum],
        [{ ...DEFAULTS, builtinFields: "plain" }[name], CHOICES[name]],
        id,
      );
    }
  });

  it("list the flags of each command of json-class", async () => {
    const page = "docs/command-line-and-library.md";
    for (const command of table(page, "Command").map(([usage]) => /\w+/.exec(usage)[0])) {
      const documented = table(page, "Flag").flatMap(([flags, users]) =>
        users.split(", ").includes(command) ? flags.match(/--[\w-]+/g) : [],
      );
      assert.deepEqual(
        documented.sort(),
        (await cliInProcess([command, "--help"], ".")).stdout.match(/(?<=^ {2})--[\w-]+/gm).sort(),
        command,
      );
    }
  });

  it("list the library's functions and options", () => {
    const page = "docs/command-line-and-library.md";
    assert.deepEqual(
      [...table(page, "Function").map(([call]) => /\w+/.exec(call)[0]), "JsonClassError"].sort(),
      Object.keys(library).sort(),
    );
    for (const option of Object.keys(DEFAULTS)) assert.ok(read(page).includes(`\`${option}\``), option);
  });

  it("show the fields that their samples give", () => {
    for (const [sample, field] of table("docs/inference.md", "Sample")) {
      assert.equal(fieldsFor(unquoted(sample))[0], unquoted(field));
    }
    for (const [form, example] of table("docs/reading.md", "Form")) {
      assert.match(fieldsFor(unquoted(example))[0], /^a: /, form);
    }
  });

  it("name only scripts, pages, headings and pictures that exist", () => {
    for (const page of PAGES) {
      for (const [, script] of read(page).matchAll(/npm run ([\w:]+)/g)) assert.ok(script in manifest.scripts, script);
      const prose = read(page).replace(/`[^`\n]*`/g, "");
      for (const [, file, heading] of prose.matchAll(/\]\(([^)#]*)(?:#([^)]+))?\)/g)) {
        const target = read(file ? path.join(path.dirname(page), file) : page);
        if (heading) assert.ok(anchorsOf(target).includes(heading), `${page}: ${file}#${heading}`);
      }
    }
    for (const { media } of walkthroughs[0].steps) assert.ok(fs.existsSync(media.image), media.image);
  });
});
