// Builds dist/: one bundle for each entry point, and the compiler once, which they all load on first use.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { build } from "esbuild";

const require = createRequire(import.meta.url);
const compiler = require.resolve("typescript");
const common = { bundle: true, platform: "node", target: "node20", format: "cjs", outdir: "dist", logLevel: "warning" };

const sharedCompiler = {
  name: "shared-compiler",
  setup(bundler) {
    bundler.onResolve({ filter: /^typescript$/ }, () => ({ path: "./compiler/typescript.js", external: true }));
  },
};

fs.rmSync("dist", { recursive: true, force: true });
await build({ ...common, entryPoints: { "compiler/typescript": compiler }, minify: true, packages: "external" });
await build({
  ...common,
  entryPoints: {
    api: "src/api.ts",
    cli: "src/cli/main.ts",
    extension: "src/extension.ts",
    worker: "src/editor/worker/main.ts",
  },
  external: ["vscode"],
  plugins: [sharedCompiler],
  sourcemap: true,
});

// The compiler looks for its lib files beside itself.
for (const name of fs.readdirSync(path.dirname(compiler))) {
  if (/^lib\..*d\.ts$/.test(name)) fs.copyFileSync(path.join(path.dirname(compiler), name), `dist/compiler/${name}`);
}

if (!process.argv.includes("--no-types")) {
  const flags = ["--declaration", "--emitDeclarationOnly", "--noCheck", "--rootDir", "src", "--outDir", "dist/types"];
  execFileSync(process.execPath, [require.resolve("typescript/bin/tsc"), ...flags], { stdio: "inherit" });
}
