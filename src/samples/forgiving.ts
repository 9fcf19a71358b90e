// The reader for all that JSON.parse rejects. Repair libraries would also accept cut-off text and stray words, which
// is a silent misread, and they lose positions and the text of numbers.
import { MAX_DEPTH, tooDeep } from "./limits";
import { Scanner } from "./scanner";
import { type Dict, WHOLE_FLOAT } from "./values";

const CONSTANTS = new Map<string, unknown>([
  ...Object.entries({ true: true, True: true, false: false, False: false, null: null, None: null, undefined }),
  ...["NaN", "nan", "Infinity", "+Infinity", "-Infinity", "inf", "-inf"].map((name) => [name, WHOLE_FLOAT] as const),
]);
const DECLARATION =
  /export\s+default\s+|return\s+|(?:export\s+)?(?:(?:const|let|var)\s+[\p{ID_Continue}$]+\s*(?::[^=\n]{1,500})?|[\p{ID_Continue}$.]{1,200}\s*)=(?![=>])/uy;
const TYPE_SUFFIX = /(?:as|satisfies)\s+[\w.<>[\], ]+/y;

export interface Document {
  value: unknown;
  start: number;
}

/** The documents that follow each other in a part of `text`. */
export function readDocuments(text: string, start: number, end: number): Document[] {
  const scanner = new Scanner(text, start, end);
  const documents: Document[] = [];
  while (scanner.peek() !== "") {
    const declared = scanner.match(DECLARATION) !== undefined;
    const first = scanner.peek();
    const documentStart = scanner.at;
    const bare = !declared && documents.length === 0 && first !== "{" && startsWithKey(scanner);
    documents.push({ value: bare ? readMembers(scanner, "", 1) : readValue(scanner, 1), start: documentStart });
    if (scanner.peek() !== "") scanner.match(TYPE_SUFFIX);
    if (!scanner.take(";")) scanner.take(",");
  }
  return documents;
}

/** Whether members were copied without their braces. */
function startsWithKey(scanner: Scanner): boolean {
  const start = scanner.at;
  const key = scanner.string() ?? scanner.word();
  const found = key !== undefined && scanner.take(":") && !scanner.text.startsWith("//", scanner.at);
  scanner.at = start;
  return found;
}

export function readValue(scanner: Scanner, depth: number): unknown {
  const char = scanner.peek();
  if (char === "{" || char === "[" || char === "(") {
    if (depth > MAX_DEPTH) throw tooDeep(scanner.text, scanner.at);
    scanner.at++;
    return char === "{" ? readMembers(scanner, "}", depth) : readItems(scanner, char === "[" ? "]" : ")", depth);
  }
  const value = scanner.string() ?? scanner.number();
  if (value !== undefined) return value;
  const start = scanner.at;
  const word = scanner.word() ?? "";
  if (CONSTANTS.has(word)) return CONSTANTS.get(word);
  scanner.at = start;
  throw scanner.unexpected("a JSON value");
}

function readMembers(scanner: Scanner, close: string, depth: number): Dict {
  const start = scanner.at - 1;
  const dict: Dict = {};
  while (!scanner.take(close)) {
    if (scanner.peek() === "") throw scanner.cutOff("object", start);
    const key = scanner.string() ?? scanner.word() ?? scanner.numberText();
    if (key === undefined) throw scanner.unexpected("a key");
    if (!scanner.take(":")) throw scanner.unexpected('":"');
    const value = readValue(scanner, depth + 1);
    if (key === "__proto__") Object.defineProperty(dict, key, { value, enumerable: true, configurable: true });
    else if (value !== undefined) dict[key] = value;
    expectSeparator(scanner, close);
  }
  return dict;
}

function readItems(scanner: Scanner, close: string, depth: number): unknown {
  const start = scanner.at - 1;
  const items: unknown[] = [];
  let hasComma = false;
  while (!scanner.take(close)) {
    if (scanner.peek() === "") throw scanner.cutOff("list", start);
    items.push(readValue(scanner, depth + 1) ?? null);
    hasComma = expectSeparator(scanner, close) || hasComma;
  }
  // `(1,)` is a Python tuple, and `(1)` is a value in parentheses.
  return close === ")" && items.length === 1 && !hasComma ? items[0] : items;
}

function expectSeparator(scanner: Scanner, close: string): boolean {
  if (scanner.take(",")) return true;
  const next = scanner.peek();
  if (next !== close && next !== "") throw scanner.unexpected(close ? `"," or "${close}"` : '","');
  return false;
}
