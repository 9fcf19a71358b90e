// curl https://example.com -d '{"id": 1}'   ──▶   {"id": 1}
import { errorAt } from "../../model/errors";
import type { Span } from "../../model/text-edit";
import { Scanner } from "./scanner";
import type { InnerText } from "./parts";

const COMMAND = /\s*(?:[$%>❯] )?curl(?:\.exe)?[ \t]+(?![=:])/y;
const BODY_OPTION = /^(?:--(?:data(?:-raw|-binary|-ascii)?|json)(?:=|$)|-[sSiLkv]*d)/;
/** A line goes on after \ in a Unix shell, ^ in cmd and ` in PowerShell. */
const BETWEEN_WORDS = /(?:[ \t]|[\\^`][ \t]*\r?\n){1,200}/y;
/** In cmd, a browser's "Copy as cURL" writes a quote within quotes as ^\^". */
const CMD_PIECE = /\^?\\\^?[^]|\^[^]|[^^\\]+/y;

export interface Command extends Span {
  body: InnerText | undefined;
}

/** The curl command with which `span` starts. */
export function curlCommand(text: string, span: Span): Command | undefined {
  const scanner = new Scanner(text, span.start, span.end);
  const name = scanner.match(COMMAND);
  if (name === undefined) return undefined;
  let body: InnerText | undefined;
  let expectsBody = false;
  for (;;) {
    while (scanner.match(BETWEEN_WORDS) !== undefined);
    const start = scanner.at;
    const word = readWord(scanner);
    if (scanner.at === start) return { start: span.start + name.indexOf("curl"), end: start, body };
    const option: string | undefined = expectsBody ? "" : BODY_OPTION.exec(word)?.[0];
    const inner = option === undefined ? "" : word.slice(option.length);
    if (/^\s*[{[]/.test(inner)) body ??= { start, inner, within: "curl command" };
    expectsBody = option === word && !expectsBody;
  }
}

export function bodyOf(text: string, { start, body }: Command): InnerText {
  if (body) return body;
  throw errorAt(text, start, "Found a curl command with no JSON body", "Copy its response, or the file that it sends.");
}

/** One word as the shell would pass it on, but with no variable or command expanded. */
function readWord(scanner: Scanner): string {
  let word = "";
  for (let piece; (piece = readPiece(scanner)) !== undefined;) word += piece;
  return word;
}

function readPiece(scanner: Scanner): string | undefined {
  if (scanner.match(/\$(?=')/y) !== undefined) return scanner.string();
  if (scanner.sees(/'/y)) return readQuoted(scanner, "'", /[^']+/y);
  if (scanner.sees(/"/y)) return readQuoted(scanner, '"', /[^"\\]+|\\[^]/y).replace(/\\(["\\$`])/g, "$1");
  if (scanner.sees(/\^"/y)) {
    const quoted = readQuoted(scanner, '^"', CMD_PIECE);
    return quoted.replace(/\^([^])/g, "$1").replace(/\\(["\\])/g, "$1");
  }
  return scanner.match(/\\\S/y)?.slice(1) ?? scanner.match(/[^\s'"\\^`$]+|[$^`](?![ \t]*\r?\n)/y);
}

function readQuoted(scanner: Scanner, quote: string, piece: RegExp): string {
  const start = scanner.at;
  scanner.at += quote.length;
  while (!scanner.text.startsWith(quote, scanner.at)) {
    if (scanner.match(piece) === undefined) throw scanner.cutOff("string", start);
  }
  scanner.at += quote.length;
  return scanner.text.slice(start + quote.length, scanner.at - quote.length);
}
