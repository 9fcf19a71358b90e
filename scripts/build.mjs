// Builds dist/: one bundle for each entry point, and the compiler and the formatter once, which they load on first use.
import { spawn } from "node:child_process";
import { createHash } from "node:crypto";
import { once } from "node:events";
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { build } from "esbuild";

const require = createRequire(import.meta.url);
const compiler = require.resolve("typescript");
const common = { bundle: true, platform: "node", target: "node20", format: "cjs", outdir: "dist", logLevel: "warning" };

// Through one module, because esbuild copies all 2,000 exports of a CommonJS file for each module that imports it.
const sharedCompiler = {
  name: "shared-compiler",
  setup(bundler) {
    bundler.onResolve({ filter: /^typescript$/ }, ({ path: name }) => ({ path: name, namespace: "compiler" }));
    bundler.onResolve({ filter: /./, namespace: "compiler" }, ({ path: name }) => ({ path: name, external: true }));
    bundler.onLoad({ filter: /./, namespace: "compiler" }, () => ({
      contents: 'export default require("./compiler/typescript.js");',
    }));
  },
};

// Prettier, and what reads its configuration. Each is a file of its own, so a project loads only those that it needs.
const FORMATTER = /^(?:prettier\/.+|yaml|smol-toml|picomatch|ignore)$/;
const formatterEntries = {};
const sharedFormatter = {
  name: "shared-formatter",
  setup(bundler) {
    bundler.onResolve({ filter: FORMATTER }, ({ path: name }) => {
      const entry = `formatter/${name.replaceAll("/", "-")}`;
      formatterEntries[entry] = name;
      return { path: `./${entry}.js`, external: true };
    });
  },
};

// tree-sitter finds its WebAssembly beside itself.
const PARSER_FILES = [
  "web-tree-sitter",
  "web-tree-sitter/web-tree-sitter.wasm",
  "tree-sitter-python/tree-sitter-python.wasm",
];
const parserFile = (name) => `parser/${path.basename(require.resolve(name))}`;
const sharedParser = {
  name: "shared-parser",
  setup(bundler) {
    bundler.onResolve({ filter: /^(?:web-)?tree-sitter/ }, ({ path: name }) => ({
      path: `./${parserFile(name)}`,
      external: true,
    }));
  },
};

// Ruff finds its WebAssembly beside itself too.
const RUFF = "@astral-sh/ruff-wasm-nodejs";
const RUFF_FILES = ["ruff_wasm.js", "ruff_wasm_bg.wasm"];
const sharedRuff = {
  name: "shared-ruff",
  setup(bundler) {
    bundler.onResolve({ filter: new RegExp(`^${RUFF}$`) }, () => ({
      path: "./formatter/ruff_wasm.js",
      external: true,
    }));
  },
};

fs.rmSync("dist", { recursive: true, force: true });

// The declarations take longest, so they are written while the bundles are.
const flags = ["--declaration", "--emitDeclarationOnly", "--noCheck", "--rootDir", "src", "--outDir", "dist/types"];
const tsc = spawn(process.execPath, [require.resolve("typescript/bin/tsc"), ...flags], { stdio: "inherit" });
const declared = once(tsc, "close");

await build({
  ...common,
  entryPoints: { "compiler/bundle": compiler },
  minify: true,
  legalComments: "none",
  packages: "external",
});
const digest = createHash("sha256").update(fs.readFileSync("dist/compiler/bundle.js")).digest("hex").slice(0, 16);
const loader = `module.exports = require("./src/files/node/code-cache").loadWithCache(__dirname + "/bundle.js", "${digest}");`;
await build({
  ...common,
  stdin: { contents: loader, resolveDir: "." },
  outdir: undefined,
  outfile: "dist/compiler/typescript.js",
});
const { metafile } = await build({
  ...common,
  entryPoints: {
    api: "src/api.ts",
    cli: "src/cli/main.ts",
    extension: "src/extension.ts",
    worker: "src/editor/worker/main.ts",
  },
  external: ["vscode"],
  plugins: [sharedCompiler, sharedFormatter, sharedParser, sharedRuff],
  supported: { "dynamic-import": false },
  sourcemap: true,
  metafile: true,
});
const formatter = await build({ ...common, entryPoints: formatterEntries, minify: true, metafile: true });

for (const name of PARSER_FILES) fs.cpSync(require.resolve(name), `dist/${parserFile(name)}`);
for (const name of RUFF_FILES) fs.cpSync(require.resolve(`${RUFF}/${name}`), `dist/formatter/${name}`);

// The compiler looks for its lib files beside itself. Most of their text is documentation, which only slows its start.
for (const name of fs.readdirSync(path.dirname(compiler)).filter((file) => /^lib\..*d\.ts$/.test(file))) {
  const text = fs.readFileSync(path.join(path.dirname(compiler), name), "utf8");
  fs.writeFileSync(`dist/compiler/${name}`, text.replace(/^\s*\/\*\*[^]*?\*\/\r?\n/gm, ""));
}

const packages = Object.keys({ ...metafile.inputs, ...formatter.metafile.inputs }).flatMap(
  (file) => /^node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(file)?.[1] ?? [],
);
fs.writeFileSync(
  "dist/NOTICES.txt",
  [...new Set(["typescript", "web-tree-sitter", "tree-sitter-python", RUFF, ...packages])].map(noticeFor).join("\n\n"),
);

const [status] = await declared;
if (status !== 0) throw new Error("tsc could not write the declarations.");
removeUnreached("dist/types", "dist/types/api.d.ts");

/** The licence of a bundled package. */
function noticeFor(name) {
  const folder = path.join("node_modules", name);
  const { version } = JSON.parse(fs.readFileSync(path.join(folder, "package.json"), "utf8"));
  const files = fs.readdirSync(folder).filter((file) => /^(?:licen[cs]e|third-?party-?notice)/i.test(file));
  if (files.length === 0) throw new Error(`${name} is bundled, but has no licence file.`);
  return [
    `===== ${name} ${version} =====`,
    ...files.map((file) => fs.readFileSync(path.join(folder, file), "utf8")),
  ].join("\n\n");
}

/** Keeps only the declarations that the library's own import, which need no other package. */
function removeUnreached(folder, entry) {
  const reached = new Set([path.normalize(entry)]);
  for (const file of reached) {
    for (const [, name] of fs.readFileSync(file, "utf8").matchAll(/from "(.+)"/g)) {
      const stem = path.join(path.dirname(file), name);
      reached.add(fs.existsSync(`${stem}.d.ts`) ? `${stem}.d.ts` : path.join(stem, "index.d.ts"));
    }
  }
  for (const name of fs.readdirSync(folder, { recursive: true })) {
    const file = path.join(folder, name);
    if (![...reached].some((kept) => kept === file || kept.startsWith(file + path.sep))) {
      fs.rmSync(file, { recursive: true, force: true });
    }
  }
}
