import { setImmediate } from "node:timers/promises";
import { checkSize } from "../../api/basics";

const CHUNK_LENGTH = 1024 * 1024;

/**
 * A sample in a form that reaches the worker without holding up the extension host. Sending one copies it all in one
 * go, so a long one is written bit by bit into memory that both threads share.
 */
export async function shareable(sample: string | Uint8Array): Promise<string | Uint8Array> {
  if (sample.length <= CHUNK_LENGTH) return sample;
  checkSize(sample.length);
  const chunks: Uint8Array[] = [];
  for (let start = 0, end; start < sample.length; start = end) {
    end = start + CHUNK_LENGTH;
    // The two halves of a surrogate pair stay together.
    if (typeof sample === "string" && (sample.codePointAt(end - 1) ?? 0) > 0xffff) end++;
    chunks.push(typeof sample === "string" ? Buffer.from(sample.slice(start, end)) : sample.subarray(start, end));
    await setImmediate();
  }
  const bytes = new Uint8Array(new SharedArrayBuffer(chunks.reduce((size, chunk) => size + chunk.length, 0)));
  let written = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, written);
    written += chunk.length;
    await setImmediate();
  }
  return bytes;
}
