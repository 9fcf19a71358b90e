import { errorAt, JsonClassError } from "../model/errors";

export interface Encoding {
  name: "utf-8" | "utf-16le" | "utf-16be";
  byteOrderMark: boolean;
}

/** The text of a file without its byte-order mark. A legacy code page cannot be told from another, so it is refused. */
export function decode(bytes: Uint8Array): { text: string; encoding: Encoding } {
  const name = encodingOf(bytes);
  const marked = new TextDecoder(name, { ignoreBOM: true }).decode(bytes);
  if (name === "utf-8" ? marked.includes("\uFFFD") && !isUtf8(bytes) : bytes.length % 2 !== 0) {
    const problem = `Found bytes that are not ${name === "utf-8" ? "UTF-8" : "UTF-16"}`;
    throw errorAt(marked, marked.indexOf("\uFFFD"), problem, "The file may use a legacy code page: save it as UTF-8.");
  }
  const byteOrderMark = marked.startsWith("\uFEFF");
  return { text: byteOrderMark ? marked.slice(1) : marked, encoding: { name, byteOrderMark } };
}

function isUtf8(bytes: Uint8Array): boolean {
  try {
    new TextDecoder("utf-8", { fatal: true }).decode(bytes);
    return true;
  } catch {
    return false;
  }
}

/** Without a mark, UTF-16 shows in the zero byte of the first character, which is ASCII in JSON and in code. */
function encodingOf([first, second, third, fourth]: Uint8Array): Encoding["name"] {
  if ((first === 0 && second === 0) || (third === 0 && fourth === 0)) {
    throw new JsonClassError("The file is binary or in UTF-32. Save it as UTF-8.");
  }
  if ((first === 0xff && second === 0xfe) || second === 0) return "utf-16le";
  return (first === 0xfe && second === 0xff) || first === 0 ? "utf-16be" : "utf-8";
}
