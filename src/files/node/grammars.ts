import fs from "node:fs";

export function pythonGrammar(): Uint8Array {
  return fs.readFileSync(require.resolve("tree-sitter-python/tree-sitter-python.wasm"));
}
