import { setImmediate } from "node:timers/promises";
import { checkSize } from "../../api/basics";

const CHUNK_LENGTH = 1024 * 1024;

/**
 * A sample in a form that reaches the worker without holding up the extension host. Sending a string copies it all in
 * one go, so a long one is written bit by bit into memory that both threads share.
 */
export async function shareable(text: string): Promise<string | Uint8Array> {
  if (text.length <= CHUNK_LENGTH) return text;
  checkSize(text.length);
  const chunks: string[] = [];
  let size = 0;
  for (let start = 0, end; start < text.length; start = end) {
    end = start + CHUNK_LENGTH;
    // The two halves of a surrogate pair stay together.
    if ((text.codePointAt(end - 1) ?? 0) > 0xffff) end++;
    const chunk = text.slice(start, end);
    chunks.push(chunk);
    size += Buffer.byteLength(chunk);
    await setImmediate();
  }
  checkSize(size);
  const bytes = Buffer.from(new SharedArrayBuffer(size));
  let written = 0;
  for (const chunk of chunks) {
    written += bytes.write(chunk, written);
    await setImmediate();
  }
  return bytes;
}
