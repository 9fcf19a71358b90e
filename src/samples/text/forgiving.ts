// The reader for all that JSON.parse rejects. Repair libraries would also accept cut-off text and stray words, which
// is a silent misread, and they lose positions and the text of numbers.
import { Scanner } from "./scanner";
import { takeEncoded } from "./encodings";
import { labelAt, skipClosingWords, skipNoise, skipTail } from "./labels";
import { Notes } from "./notes";
import type { InnerText } from "./parts";
import { ValueReader } from "./value-reader";

const DECLARATION =
  /export\s+default\s+|return\s+|(?:export\s+)?(?:(?:const|let|var)\s+[\p{ID_Continue}$]+\s*(?::[^=\n]{1,500})?|[\p{ID_Continue}$.]{1,200}\s*)=(?![=>])/uy;
const TYPE_SUFFIX = /(?:as|satisfies)\s+[\w.<>[\], ]+/y;
const CONTAINER = /[{[(]|["'`]\s*"?\\*[{[]/y;
/** `id=1 name='a'`, unlike the fields of a log line, whose text has no quotes or double ones. */
const PYDANTIC_FIELDS =
  /\w{1,80}=(?:'(?![{[])|(?:-?[\d.]+|True|False|None) \w{1,80}=(?![a-z"]\w* )|UUID\(|datetime\.)/y;
const KEY_LIKE_LABEL = /^([\p{ID_Continue}$]+)\s*:\s*$/u;
const QUOTED_KEY = /[\s[]*\{\s*\\*["']/y;

export type Document = { value: unknown; start: number } | InnerText;

/** The documents that follow each other in a part of `text`. */
export function readDocuments(text: string, start: number, end: number, notes = new Notes()): Document[] {
  const scanner = new Scanner(text, start, end);
  const reader = new ValueReader(scanner, notes);
  const documents: Document[] = [];
  skipNoise(scanner);
  while (scanner.peek() !== "") {
    documents.push(readDocument(scanner, reader, notes, documents.length === 0));
    if (scanner.peek() !== "") scanner.match(TYPE_SUFFIX);
    if (!scanner.take(";")) scanner.take(",");
    skipNoise(scanner);
    skipClosingWords(scanner);
  }
  return documents;
}

function readDocument(scanner: Scanner, reader: ValueReader, notes: Notes, isFirst: boolean): Document {
  const start = scanner.at;
  if (scanner.peek() === "{") return readBody(scanner, reader);
  if (isFirst && scanner.sees(PYDANTIC_FIELDS)) return { value: reader.arguments("", 1).named, start };
  const label = labelAt(scanner);
  const isDeclared = scanner.match(DECLARATION) !== undefined && scanner.peek() !== "";
  if (isDeclared && (label === undefined || scanner.sees(CONTAINER))) return readBody(scanner, reader);

  if (label !== undefined) {
    scanner.at = start + label.length;
    // `reply: {"id": 1}` has a label, since JSON would quote that key too. `owner: { id: 1 }` is a member.
    const key = isFirst ? KEY_LIKE_LABEL.exec(label)?.[1] : undefined;
    if (key === undefined || scanner.sees(QUOTED_KEY)) {
      const document = readBody(scanner, reader);
      skipTail(scanner);
      const isMember = key !== undefined && scanner.peek() === ",";
      if (key !== undefined && !isMember) notes.doubtfulLabels.add(key);
      if (!isMember) return document;
    }
  }
  scanner.at = start;
  return isFirst && startsWithKey(scanner) ? { value: reader.members("", 1), start } : readBody(scanner, reader);
}

function readBody(scanner: Scanner, reader: ValueReader): Document {
  const start = scanner.at;
  // The comments before a document speak of the whole of it.
  scanner.comments.length = 0;
  const inner = takeEncoded(scanner);
  return inner === undefined ? { value: reader.value(1), start } : { inner, start, within: "escaped text" };
}

/** Whether members were copied without their braces. */
function startsWithKey(scanner: Scanner): boolean {
  const start = scanner.at;
  const key = scanner.string() ?? scanner.word();
  const found = key !== undefined && scanner.take(":") && !scanner.text.startsWith("//", scanner.at);
  scanner.at = start;
  return found;
}
