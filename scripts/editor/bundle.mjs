// The tests run as an ordinary installed extension. With `extensionTestsPath`, VS Code would refuse to show dialogs.
import fs from "node:fs";
import { SourceMap } from "node:module";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { build, transform } from "esbuild";
import { ROOT, SCRATCH, temporaryFolder } from "./paths.mjs";

const TESTS = path.join(ROOT, "test/editor");
const MANIFEST = {
  name: "editor-tests",
  publisher: "tests",
  version: "0.0.0",
  engines: { vscode: "^1.0.0" },
  main: "suite.js",
  activationEvents: ["onStartupFinished"],
};

/** Bundles the tests in `tests`, a folder of the checkout, into an extension of `profile`, which must not have been used yet. */
export async function addSuiteExtension(profile, tests) {
  // Inside the checkout, the bundle finds the external packages in node_modules.
  const folder = temporaryFolder(path.join(SCRATCH, "suite-"));
  const bundle = path.join(folder, MANIFEST.main);
  await build({
    stdin: { contents: entryPoint(path.join(ROOT, tests)), resolveDir: TESTS },
    outfile: bundle,
    bundle: true,
    platform: "node",
    target: "node20",
    external: ["vscode", "typescript", "mocha"],
    plugins: [ownLocations],
    sourcemap: true,
    logLevel: "silent",
  });
  fs.writeFileSync(path.join(folder, "package.json"), JSON.stringify(MANIFEST));
  fs.symlinkSync(folder, path.join(profile.extensions, MANIFEST.name), "junction");
  return { withSourcePositions: positionMapper(bundle) };
}

function entryPoint(folder) {
  const files = fs.readdirSync(folder, { recursive: true }).filter((file) => file.endsWith(".test.ts"));
  const loads = files.sort().map((file) => `require(${JSON.stringify(path.join(folder, file))});`);
  return `exports.activate = () => void require("./harness/run.ts").run(() => { ${loads.join(" ")} });`;
}

/** Lets each test module find files relative to its source, as it does when it is not bundled. */
const ownLocations = {
  name: "own-locations",
  setup(bundler) {
    bundler.onLoad({ filter: /\.ts$/ }, async ({ path: file }) => {
      const [filename, dirname, url] = [file, path.dirname(file), pathToFileURL(file)].map((it) => JSON.stringify(it));
      const define = {
        __filename: filename,
        __dirname: dirname,
        "import.meta.filename": filename,
        "import.meta.dirname": dirname,
        "import.meta.url": url,
      };
      const options = { loader: "ts", sourcefile: path.basename(file), sourcemap: "inline", define };
      return { contents: (await transform(fs.readFileSync(file, "utf8"), options)).code };
    });
  },
};

/** The extension host formats stacks itself, and ignores source maps when it does. */
function positionMapper(bundle) {
  const map = new SourceMap(JSON.parse(fs.readFileSync(`${bundle}.map`, "utf8")));
  return (text) =>
    text.replace(/(?<=\(|at )[^(\n]*?suite\.js:(\d+):(\d+)/g, (position, line, column) => {
      const { originalSource, originalLine, originalColumn } = map.findEntry(line - 1, column - 1);
      if (originalSource === undefined) return position;
      const source = path.relative(ROOT, path.resolve(path.dirname(bundle), originalSource));
      return `${source}:${originalLine + 1}:${originalColumn + 1}`;
    });
}
