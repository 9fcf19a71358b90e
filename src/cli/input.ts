import fs from "node:fs/promises";
import type { Command } from "commander";
import { JsonClassError, type Sample } from "../api";
import { checkSize } from "../api/basics";

/** The samples in `files`. Standard input stands for "-", and for no file at all. */
export async function readSamples(files: string[], command: Command): Promise<Sample[]> {
  if (files.length === 0 && process.stdin.isTTY) command.error("error: give a JSON file, or pipe JSON in");
  const samples: Sample[] = [];
  for (const file of files.length > 0 ? files : ["-"]) {
    samples.push(file === "-" ? await readStandardInput() : { name: file, file, content: await readFile(file) });
  }
  return samples;
}

async function readFile(file: string): Promise<Uint8Array> {
  try {
    checkSize((await fs.stat(file)).size);
    return await fs.readFile(file);
  } catch (error) {
    throw new JsonClassError(`Cannot read ${file}: ${reasonOf(error)}`);
  }
}

async function readStandardInput(): Promise<Uint8Array> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of process.stdin as AsyncIterable<Buffer>) {
    chunks.push(chunk);
    checkSize((size += chunk.length));
  }
  return Buffer.concat(chunks);
}

/** "no such file or directory." from Node's "ENOENT: no such file or directory, open 'x'". */
export function reasonOf(error: unknown): string {
  const message = error instanceof Error ? error.message : String(error);
  return message.replace(/^E[A-Z]+: (.*?),.*/s, "$1.");
}
