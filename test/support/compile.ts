import assert from "node:assert/strict";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import ts from "typescript";

/** Every strictness flag that generated code promises to pass. */
export const STRICTEST = {
  strict: true,
  target: "es2020",
  module: "preserve",
  lib: ["es2020"],
  jsx: "preserve",
  types: [],
  allowJs: true,
  checkJs: true,
  noEmit: true,
  skipLibCheck: true,
  erasableSyntaxOnly: true,
  exactOptionalPropertyTypes: true,
  isolatedModules: true,
  noImplicitOverride: true,
  noImplicitReturns: true,
  noPropertyAccessFromIndexSignature: true,
  noUncheckedIndexedAccess: true,
  noUnusedLocals: true,
  noUnusedParameters: true,
  useDefineForClassFields: true,
  verbatimModuleSyntax: true,
};

/** The same for classes written by hand, which may use enums and parameter properties. */
export const HANDWRITTEN = { ...STRICTEST, target: "es2022", lib: ["es2022"], erasableSyntaxOnly: false };

/** For code that was written for a file with no tsconfig.json above it, which asks for no brackets and no old library. */
export const UNCONFIGURED = { ...HANDWRITTEN, noPropertyAccessFromIndexSignature: false };

const scratch = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "json-class-")));
process.on("exit", () => fs.rmSync(scratch, { recursive: true, force: true }));

/** Writes `{ name: content }` into a new folder, and gives a function from a name to its path. */
export function folderWith(files) {
  const folder = fs.mkdtempSync(path.join(scratch, "case-"));
  const at = (name = "") => path.join(folder, name);
  writeFiles(Object.fromEntries(Object.entries(files).map(([name, content]) => [at(name), content])));
  return at;
}

export function writeFiles(files) {
  for (const [file, content] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, content);
  }
}

const DOM = fs.readFileSync(path.join(path.dirname(ts.getDefaultLibFilePath({})), "lib.dom.d.ts"), "utf8");
const DOM_NAMES = new Set([
  ...Array.from(DOM.matchAll(/^(?:interface|type|declare \w+) ([A-Z]\w*)/gm), ([, name]) => name),
  ...Array.from(DOM.matchAll(/^declare function (\w+)/gm), ([, name]) => `${name}(`),
  ...Array.from(DOM.matchAll(/^declare \w+ ([a-z]\w*)/gm), ([, name]) => `${name}.`),
]);

/**
 * Adds the DOM's types, which are most of what a compiler loads, if a text uses or shadows one of its globals:
 * `URL`, `class Comment`, `setTimeout(` or `console.`, but not a field called `name`.
 */
export function flagsFor(texts, flags) {
  const words = texts.flatMap((text) => String(text).match(/(?<![\w.#])(?:[A-Z]\w*|\w+[.(])/g) ?? []);
  const needsDom = flags.lib && words.some((word) => DOM_NAMES.has(word));
  return needsDom ? { ...flags, lib: [...flags.lib, "dom"] } : flags;
}

const libraries = new Map();

export function assertCompiles(files, flags = STRICTEST) {
  const texts = files.map((file) => fs.readFileSync(file));
  const { options } = ts.convertCompilerOptionsFromJson(flagsFor(texts, flags), path.dirname(files[0]));
  const host = ts.createCompilerHost(options);
  host.jsDocParsingMode = ts.JSDocParsingMode.ParseForTypeErrors;
  const read = host.getSourceFile;
  host.getSourceFile = (name, ...rest) => {
    if (!/[\\/]lib\.[\w.]+\.d\.ts$/.test(name)) return read(name, ...rest);
    if (!libraries.has(name)) libraries.set(name, read(name, ...rest));
    return libraries.get(name);
  };
  const program = ts.createProgram(files, options, host);
  const diagnostics = files
    .map((name) => program.getSourceFile(name))
    .flatMap((file) => [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)]);
  const lineOf = ({ file, start }) => file.text.split("\n")[file.getLineAndCharacterOfPosition(start).line].trim();
  assert.deepEqual(
    diagnostics.map((d) => `${ts.flattenDiagnosticMessageText(d.messageText, " ")} In: ${lineOf(d)}`),
    [],
  );
}

/** Runs a module with its relative imports, and gives its exports. */
export function run(file, loaded = new Map()) {
  if (loaded.has(file)) return loaded.get(file).exports;
  const module = { exports: {} };
  loaded.set(file, module);
  const hasDecorators = /^\s*@|\{ @/m.test(fs.readFileSync(file, "utf8"));
  const compilerOptions = {
    module: "commonjs",
    target: "es2022",
    experimentalDecorators: hasDecorators,
    useDefineForClassFields: !hasDecorators,
    esModuleInterop: true,
    verbatimModuleSyntax: false,
  };
  const { outputText } = ts.transpileModule(fs.readFileSync(file, "utf8"), { compilerOptions });
  const require = (name) => {
    const target = name.startsWith(".") ? name.replace(/\.c?[jt]s$/, "") : `node_modules/${name}/index`;
    const stem = path.resolve(path.dirname(file), target);
    return run([".ts", ".js", ".cjs"].map((extension) => stem + extension).find(fs.existsSync), loaded);
  };
  new Function("module", "exports", "require", outputText)(module, module.exports, require);
  return module.exports;
}

/** Type-checks and runs one file's text. */
export function load(code, name = "main.ts", flags = STRICTEST) {
  const file = folderWith({ [name]: code })(name);
  assertCompiles([file], flags);
  return run(file);
}

export const loadUnconfigured = (code, name = "main.ts") => load(code, name, UNCONFIGURED);

export const throughJson = (value) => JSON.parse(JSON.stringify(value));
