// Loads a large bundle with V8's code cache, which spares a later process most of its compiling.
import { createHash } from "node:crypto";
import fs from "node:fs";
import { createRequire } from "node:module";
import os from "node:os";
import path from "node:path";
import v8 from "node:v8";
import vm from "node:vm";
import { ifPossible } from "./failures";

/** By then a first job has run, so the cache has the functions that it needed. */
const SAVE_MILLISECONDS = 5000;
const CHECKSUM_BYTES = 32;

/** The exports of the CommonJS file `file`. `digest` changes with its text. Without a cache, it is only slower. */
export function loadWithCache(file: string, digest: string): unknown {
  const name = `${digest}-${v8.cachedDataVersionTag()}`;
  const cachedData = ifPossible(() => read(name));
  const source = `(function (exports, require, module, __filename, __dirname) {${fs.readFileSync(file, "latin1")}\n})`;
  const script = new vm.Script(source, { filename: file, ...(cachedData && { cachedData }) });
  const module = { exports: {} };
  const run = script.runInThisContext() as (...given: unknown[]) => void;
  run(module.exports, createRequire(file), module, file, path.dirname(file));

  if (!cachedData || script.cachedDataRejected) {
    const save = (): void => {
      process.off("exit", save);
      ifPossible(() => write(name, script.createCachedData()));
    };
    process.once("exit", save);
    setTimeout(save, SAVE_MILLISECONDS).unref();
  }
  return module.exports;
}

function cacheFolder(): string {
  const { XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  const given = [XDG_CACHE_HOME, LOCALAPPDATA].find((folder) => folder && path.isAbsolute(folder));
  return path.join(
    given ?? path.join(os.homedir(), process.platform === "darwin" ? "Library/Caches" : ".cache"),
    "json-class",
  );
}

/** A cache is code, so one that is damaged, or that another user could have written, is never used. */
function read(name: string): Buffer | undefined {
  const file = path.join(cacheFolder(), name);
  const { uid, mode } = fs.statSync(file);
  const isOwn = !process.getuid || (uid === process.getuid() && (mode & 0o022) === 0);
  if (!isOwn) return undefined;
  const bytes = fs.readFileSync(file);
  const data = bytes.subarray(0, -CHECKSUM_BYTES);
  return checksumOf(data).equals(bytes.subarray(-CHECKSUM_BYTES)) ? data : undefined;
}

/** V8 checks only the header of a cache, and damage behind that crashes the process. */
function checksumOf(data: Buffer): Buffer {
  return createHash("sha256").update(data).digest();
}

/** Caches for other versions go once they are a month old. */
function write(name: string, data: Buffer): void {
  const folder = cacheFolder();
  fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
  for (const other of fs.readdirSync(folder).map((each) => path.join(folder, each))) {
    if (Date.now() - fs.statSync(other).mtimeMs > 30 * 24 * 3600_000) fs.rmSync(other);
  }
  const draft = path.join(folder, `${name}.${process.pid}.${Date.now()}`);
  fs.writeFileSync(draft, Buffer.concat([data, checksumOf(data)]), { mode: 0o600, flag: "wx" });
  fs.renameSync(draft, path.join(folder, name));
}
