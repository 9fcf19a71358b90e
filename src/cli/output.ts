import fs from "node:fs";
import path from "node:path";
import { createTwoFilesPatch } from "diff";
import { type Edited, JsonClassError } from "../api";
import { decode, type Options, withLineFeeds } from "../api/basics";
import { reasonOf } from "./input";
import { noteOnSharing } from "./sharing";

export function shownPath(file: string): string {
  const relative = path.relative(".", file);
  return relative.startsWith("..") ? file : relative;
}

export function printWarnings(warnings: readonly string[]): void {
  for (const warning of warnings) console.error(`warning: ${warning}`);
}

/** Writes the files, or prints what would change as a unified diff. */
export async function deliver(edited: Edited, { write, ...options }: Options & { write?: boolean }): Promise<void> {
  const { files, warnings } = edited;
  const note = write ? await noteOnSharing(edited, options) : undefined;
  if (write) writeAll(files);
  for (const [file, text] of Object.entries(files)) {
    if (write) console.error(`Wrote ${shownPath(file)}`);
    else process.stdout.write(diffOf(file, text));
  }
  if (Object.keys(files).length === 0) console.error("Nothing to change.");
  printWarnings(warnings);
  if (note !== undefined) console.error(`note: ${note}`);
}

function diffOf(file: string, text: string): string {
  const exists = fs.existsSync(file);
  const before = exists ? decode(fs.readFileSync(file)).text : "";
  const name = shownPath(file).replaceAll(path.sep, "/");
  const patch = createTwoFilesPatch(
    exists ? name : "/dev/null",
    name,
    // A terminal would print lines that end in a CR alone over each other.
    withLineFeeds(before),
    withLineFeeds(text.replace(/^\uFEFF/, "")),
    undefined,
    undefined,
    { context: 3 },
  );
  return patch.slice(patch.indexOf("--- "));
}

/** Writes all the files or none. Each is written in place, which keeps its mode, its owner and links to it. */
export function writeAll(files: Record<string, string>): void {
  const undo: (() => void)[] = [];
  for (const [file, text] of Object.entries(files)) {
    try {
      const before = fs.existsSync(file) ? fs.readFileSync(file) : undefined;
      if (before) {
        if ((fs.statSync(file).mode & 0o222) === 0) throw new Error("the file is read-only.");
        fs.accessSync(file, fs.constants.W_OK);
        undo.push(() => fs.writeFileSync(file, before));
      } else {
        const created = fs.mkdirSync(path.dirname(file), { recursive: true });
        undo.push(() => fs.rmSync(created ?? file, { recursive: true, force: true }));
      }
      fs.writeFileSync(file, encode(text, before ? decode(before).encoding.name : "utf-8"));
    } catch (error) {
      for (const step of undo.reverse()) step();
      throw new JsonClassError(`Cannot write ${shownPath(file)}: ${reasonOf(error)} No file was changed.`);
    }
  }
}

/** A byte-order mark is written if `text` starts with one. */
function encode(text: string, name: string): Uint8Array {
  const bytes = Buffer.from(text, name === "utf-8" ? "utf8" : "utf16le");
  return name === "utf-16be" ? bytes.swap16() : bytes;
}
