// Lets Node require TypeScript. It leaves out esbuild's keepNames, which wraps each closure and slows src down.
import { createHash } from "node:crypto";
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { transformSync, version } from "esbuild";

const CACHE = fileURLToPath(new URL("../../.scratch/compiled", import.meta.url));
const OPTIONS = {
  loader: "ts",
  format: "cjs",
  target: "node20",
  sourcemap: "inline",
  sourcesContent: false,
  // Only require() comes through this hook.
  supported: { "dynamic-import": false },
  tsconfigRaw: { compilerOptions: { alwaysStrict: true, verbatimModuleSyntax: true } },
};

function compiled(file) {
  const source = fs.readFileSync(file, "utf8");
  const options = { ...OPTIONS, sourcefile: file };
  const digest = createHash("sha256")
    .update(JSON.stringify([version, options, source]))
    .digest("hex");
  const cached = path.join(CACHE, digest);
  if (fs.existsSync(cached)) return fs.readFileSync(cached, "utf8");

  const { code } = transformSync(source, options);
  // Another process must not read half a file.
  const draft = `${cached}.${process.pid}`;
  fs.mkdirSync(CACHE, { recursive: true });
  fs.writeFileSync(draft, code);
  fs.renameSync(draft, cached);
  return code;
}

process.setSourceMapsEnabled(true);
createRequire(import.meta.url).extensions[".ts"] = (module, file) => module._compile(compiled(file), file);

// Node reads extra certificates as it starts, which takes a tenth of a second, and no process of a test uses the network.
delete process.env.NODE_EXTRA_CA_CERTS;
