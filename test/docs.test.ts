import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import manifest from "../package.json";
import * as library from "../src/api";
import { CHOICES, DEFAULTS } from "../src/model/options";
import { cli } from "./support/cli";
import { codeFor, fieldsFor } from "./support/generated";

const PAGES = ["README.md", ...fs.readdirSync("docs").map((name) => `docs/${name}`)];
const read = (page) => fs.readFileSync(page, "utf8");
const unquoted = (cell) => cell.replace(/^`|`$/g, "").replaceAll("\\|", "|");
const fenced = (page, language) => new RegExp(`\`\`\`${language}\\n(.*?)\`\`\``, "s").exec(read(page))[1];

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

  it("list the flags of each command of json-class", () => {
    const page = "docs/command-line-and-library.md";
    for (const command of table(page, "Command").map(([usage]) => /\w+/.exec(usage)[0])) {
      const documented = table(page, "Flag").flatMap(([flags, users]) =>
        users.split(", ").includes(command) ? flags.match(/--[\w-]+/g) : [],
      );
      assert.deepEqual(
        documented.sort(),
        cli([command, "--help"])
          .stdout.match(/(?<=^ {2})--[\w-]+/gm)
          .sort(),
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

  it("show the code that their samples give", () => {
    for (const [page, fence, language] of [
      ["README.md", "ts", "typescript"],
      ["docs/python.md", "python", "python"],
    ]) {
      assert.ok(codeFor(fenced(page, "json"), { rootName: "Order", language }).includes(fenced(page, fence)), page);
    }
    for (const [fence, language, style] of [
      ["ts", "typescript", "zod"],
      ["python", "python", "pydantic"],
    ]) {
      const page = "docs/libraries.md";
      assert.equal(codeFor(fenced(page, "json"), { rootName: "Order", language, style }), fenced(page, fence));
    }
    for (const [sample, field] of table("docs/inference.md", "Sample")) {
      assert.equal(fieldsFor(unquoted(sample))[0], unquoted(field));
    }
    for (const [form, example] of table("docs/reading.md", "Form")) {
      assert.match(fieldsFor(unquoted(example))[0], /^a: /, form);
    }
  });

  it("start with a command that works", () => {
    const [, args] = /node dist\/cli\.js (.*)/.exec(fenced("README.md", "sh"));
    assert.match(cli(args.split(" ")).stdout, /^export class Order/);
  });

  it("name only scripts, pages, headings and pictures that exist", () => {
    for (const page of PAGES) {
      for (const [, script] of read(page).matchAll(/npm run ([\w:]+)/g)) assert.ok(script in manifest.scripts, script);
      for (const [, file, heading] of read(page).matchAll(/\]\(([^)#]*)(?:#([^)]+))?\)/g)) {
        const target = read(file ? path.join(path.dirname(page), file) : page);
        if (heading) assert.match(target, new RegExp(`^#+ ${heading.replaceAll("-", " ")}$`, "im"));
      }
    }
    for (const { media } of walkthroughs[0].steps) assert.ok(fs.existsSync(media.image), media.image);
  });
});
