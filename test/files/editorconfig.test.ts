import assert from "node:assert/strict";
import { addDictMethods, pasteClasses } from "../../src/api";
import { pasteInto } from "../../src/api/jobs";
import { editorConfigFor } from "../../src/files/editorconfig";
import { normalPath, openFiles } from "../../src/files/node/disk";
import { folderWith, loadUnconfigured } from "../support/compile";

const SAMPLE = '{"first_name":"a","tags":["b"]}';

function configOf(files, name) {
  const at = folderWith(files);
  return Object.fromEntries(editorConfigFor(openFiles(), normalPath(at(name))));
}

async function pasted(config, name, text = "") {
  const at = folderWith({ ".editorconfig": config, [name]: text });
  return (await pasteClasses(at(name), SAMPLE)).files[at(name)];
}

describe(".editorconfig", () => {
  const globs = [
    ["*.{js,ts}", "src/a.ts", "src/a.py"],
    ["{package.json,*.{ts,tsx}}", "a.tsx", "a.js"],
    ["src/**.ts", "src/deep/a.ts", "lib/src/a.ts"],
    ["/src/**/*.ts", "src/a.ts", "a.ts"],
    ["[!b]?.ts", "ax.ts", "bx.ts"],
    ["v{1..3}.ts", "v2.ts", "v4.ts"],
    ["a(+[z-ax].ts", "a(+x.ts", "ax.ts"],
  ];
  for (const [glob, inside, outside] of globs) {
    it(`applies [${glob}] to ${inside} and not to ${outside}`, () => {
      const files = { ".editorconfig": `[${glob}]\nindent_size = 3\n` };
      assert.deepEqual([configOf(files, inside), configOf(files, outside)], [{ indent_size: "3" }, {}]);
    });
  }

  it("lets the nearer file and the later section win, and stops at the root", () => {
    const files = {
      ".editorconfig": "[*]\ncharset = latin1\n",
      "a/.editorconfig": "root = true\r\n[*]\r\nindent_size = 8\r\ntab_width = 8\r\nend_of_line = CRLF\r\n",
      "a/b/.editorconfig": "[*]\nindent_size = 2\n; why\n[*.ts]\nindent_size = 3\ntab_width = unset\n",
    };
    assert.deepEqual(configOf(files, "a/b/c.ts"), { indent_size: "3", end_of_line: "crlf" });
  });

  it("gives an empty file its indent, line end and last line", async () => {
    const text = await pasted("[*]\nindent_style = tab\nend_of_line = crlf\ninsert_final_newline = false\n", "a.ts");
    assert.doesNotMatch(text, /[^\r]\n|^ {2}/m);
    assert.ok(text.endsWith("}"));
    assert.deepEqual(loadUnconfigured(text).Root.fromDict(JSON.parse(SAMPLE)).tags, ["b"]);
  });

  it("yields to what the file shows", async () => {
    const text = await pasted(
      "[*]\nindent_style = tab\nend_of_line = crlf\n",
      "a.ts",
      "export function f() {\n  f();\n}\n",
    );
    assert.doesNotMatch(text, /[\r\t]/);
  });

  it("wins over the editor's defaults", () => {
    const at = folderWith({ ".editorconfig": "[*]\nindent_size = 3\n", "a.ts": "" });
    const { changes } = pasteInto({ file: at("a.ts") }, { style: { indent: "\t" } }, SAMPLE, {});
    assert.match(changes[0].edits[0].text, /^ {3}firstName/m);
  });

  it("sets the width of new methods", async () => {
    const source = "export class A { constructor(public first: string, public second: string) {} }\n";
    const at = folderWith({
      "narrow/.editorconfig": "[*]\nmax_line_length = 40\n",
      "narrow/a.ts": source,
      "wide/.editorconfig": "[*]\nmax_line_length = off\n",
      "wide/a.ts": source,
    });
    const added = async (name) => (await addDictMethods(at(name), "A")).files[at(name)];
    assert.match(await added("narrow/a.ts"), /asString\(\n/);
    assert.match(await added("wide/a.ts"), /fromDict\(value: unknown\): A \{\n/);
  });

  it("applies to Python", async () => {
    const text = await pasted("[*.py]\nindent_size = 2\nend_of_line = crlf\nmax_line_length = 45\n", "a.py");
    assert.match(text, /^ {2}first_name: str\r$/m);
    assert.match(text, /first_name=_field\(\r$/m);
  });
});
