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
  lib: ["es2020", "dom"],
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
export const HANDWRITTEN = { ...STRICTEST, target: "es2022", lib: ["es2022", "dom"], erasableSyntaxOnly: false };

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

const libraries = new Map();

export function assertCompiles(files, flags = STRICTEST) {
  const { options } = ts.convertCompilerOptionsFromJson(flags, path.dirname(files[0]));
  const host = ts.createCompilerHost(options);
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
  const compilerOptions = { module: "commonjs", target: "es2022", esModuleInterop: true, verbatimModuleSyntax: false };
  const { outputText } = ts.transpileModule(fs.readFileSync(file, "utf8"), { compilerOptions });
  const require = (name) => {
    const stem = path.resolve(path.dirname(file), name.replace(/\.c?[jt]s$/, ""));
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

export const throughJson = (value) => JSON.parse(JSON.stringify(value));
