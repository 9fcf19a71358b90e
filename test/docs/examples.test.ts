// Runs the examples of each page in order, in one folder. docs/development.md says how a block is marked.
import assert from "node:assert/strict";
import fs from "node:fs";
import * as library from "../../src/api";
import { cliInProcess } from "../support/cli-in-process";
import { folderWith, run, writeFiles } from "../support/compile";
import { edited } from "../support/project";
import { blocksOf, PAGES } from "./pages";

const TSCONFIG = JSON.stringify({ compilerOptions: { strict: true, target: "es2022", lib: ["es2022"], types: [] } });

/** Runs the lines that start with "$", and compares what each prints with the lines below it. */
async function terminal({ code }, at) {
  let status;
  for (const step of code.split(/^\$ /m).slice(1)) {
    const [, command, target, shown] = /^([^\n]*?)(?: > (\S+))?\n(.*)/s.exec(step);
    if (command === "echo $?") {
      assert.equal(`${status}\n`, shown);
      continue;
    }
    const [tool, ...args] = command.match(/'.*?'|\S+/g).map((word) => word.replace(/^'|'$/g, ""));
    assert.equal(tool, "json-class");
    const result = await cliInProcess(args, at());
    status = result.status;
    if (target) writeFiles({ [at(target)]: result.stdout });
    assertShows(target ? result.stderr : result.output, shown);
  }
}

/** Compares line by line, indentation aside. In `shown`, "…" stands for any text. */
function assertShows(actual, shown) {
  const flat = (text) => text.replace(/^ +/gm, "").trim();
  const parts = flat(shown)
    .split(/\s*(?:(?:\/\/|#) )?…\s*/)
    .map((part) => part.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&"));
  if (!new RegExp(`^${parts.join(".*")}$`, "s").test(flat(actual))) assert.equal(actual, shown);
}

/** Runs JavaScript with `names` in scope. A comment after a statement gives its value, or "throws" and the message. */
function evaluate(code, names) {
  const claims = code
    .replace(/^import .*/gm, "")
    .replace(/^(.+);\s\/\/ throws (.+)$/gm, (_, call, message) => {
      return `assert.throws(() => ${call}, { message: ${JSON.stringify(message)} });`;
    })
    .replace(/^(.+);\s\/\/ (.+)$/gm, "assert.deepEqual($1, $2);");
  new Function("assert", ...Object.keys(names), claims)(assert, ...Object.values(names));
}

const ROLES = {
  file: ({ file, code }, at) => writeFiles({ [at(file)]: code }),
  from: ({ file, code }, at) => assertShows(fs.readFileSync(at(file), "utf8"), `…\n${code}…`),
  run: ({ file, code }, at) => evaluate(code, file ? run(at(file)) : library),
  edit({ file, code }, at) {
    const side = (other) => code.replace(new RegExp(`^[${other}].*\\n`, "gm"), "").replace(/^./gm, "");
    writeFiles({ [at(file)]: edited(fs.readFileSync(at(file), "utf8"), [side("+"), side("-")]) });
  },
  async paste({ file, code }, at) {
    const { files } = await library.pasteClasses(at(file), code, { rootName: "Order" });
    writeFiles(files);
  },
};

describe("The examples in the docs", () => {
  for (const page of PAGES) {
    const examples = blocksOf(page).filter(({ language, role }) => role || language === "console");
    if (examples.length === 0) continue;

    it(`give what ${page} shows`, async () => {
      const at = folderWith({ "tsconfig.json": TSCONFIG });
      for (const example of examples) {
        try {
          await (example.role ? ROLES[example.role] : terminal)(example, at);
        } catch (error) {
          error.message = `${example.place}: ${error.message}`;
          throw error;
        }
      }
    });
  }

  it("start with a command that works", async () => {
    const [, args] = /node dist\/cli\.js (.*)/.exec(blocksOf("README.md")[0].code);
    assert.match((await cliInProcess(args.split(" "), ".")).stdout, /^export class Order/);
  });
});
