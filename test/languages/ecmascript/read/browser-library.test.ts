import assert from "node:assert/strict";
import ts from "typescript";
import { BrowserLibrary } from "../../../../src/languages/ecmascript/read/browser-library";

const DOM = "/lib/lib.dom.d.ts";
const DECLARED = "interface URL {}\ndeclare var name: string;\ndeclare function btoa(text: string): string;\n";

function loads(text, file = "/a.ts") {
  const library = new BrowserLibrary();
  assert.equal(library.shown(DOM, DECLARED), "");
  const options = { noLib: true, allowJs: true, types: [] };
  const getSourceFile = (name) => (name === file ? ts.createSourceFile(name, text, ts.ScriptTarget.Latest) : undefined);
  const program = ts.createProgram([file], options, { ...ts.createCompilerHost(options), getSourceFile });
  const result = library.loadFor(program);
  assert.equal(library.shown(DOM, DECLARED), result ? DECLARED : "");
  return result;
}

describe("The browser's declarations", () => {
  for (const [text, expected, file] of [
    ["export class A { link?: URL }", true],
    ["export const a = globalThis.btoa('');", true],
    ["export const a = { name };", true],
    ["class URL {}", true],
    ["export class A { /** @type {URL[]} */ links = []; }", true, "/a.js"],
    ["export class A { name = ''; constructor(name: string) { this.name = name; } }", false],
    ["import { URL } from './url'; export let link: URL;", false],
  ]) {
    it(`${expected ? "load" : "do not load"} for ${text}`, () => assert.equal(loads(text, file), expected));
  }
});
