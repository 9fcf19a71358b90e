// What stands around documents in a log, a terminal or a manual.
//
//   09:30:00 INFO reply: {"id": 1} in 5 ms
//   └───── label ──────┘           └ tail ┘
import type { Scanner } from "./scanner";
import { startsLine } from "./comments";

const LEVEL = "(?:TRACE|DEBUG|INFO|NOTICE|WARN(?:ING)?|ERROR|FATAL|CRITICAL)\\b";
/** Lines that are skipped whole. */
const NOISE = [
  // A prompt with its command, and the lines of curl -v.
  /(?:[$%❯➜*<]|>>>|In \[\d+\]:|(?:PS [^\n>]{1,200}|[\w-]{0,40})>|[\w.-]{1,40}@[\w.-]{1,80}[^\n$%]{0,200}[$%])(?:[ \t](?![ \t]*[{[=])[^\n]*|(?=\r?\n|$))/y,
  // The progress meter of curl.
  /Dload +Upload[^\n]*|(?:\d{1,3} +[\d.]{1,8}[kMG]? +){3}[\d.kMG :-]{20,200}(?=[\r\n]|$)/y,
  /[{}] \[\d+ bytes data\]|Type "it" for more/y,
];
const LOG_LINE = new RegExp(
  `\\[?(?:\\d{4}[-/]\\d\\d[-/]\\d\\d|\\d\\d:\\d\\d:\\d\\d|${LEVEL}(?!\\s*[:=]))[^\\n{]*(?=\\n|$)`,
  "y",
);

const OBJECT = /\{(?:\s{0,80}(?:["'“‘}\\…]|\/[/*]|&quot;|[\w$]{1,80}:|$))/.source;
const INSTANCE = /\b(?:[A-Z]\w{0,80}\((?:\w{1,80}=|\[\(|\{)|defaultdict\(|(?:Map|Set)\(\d+\) \{)/.source;
const PAYLOAD = `["']?(?:\\[\\s{0,80}){0,4}(?:${OBJECT}|${INSTANCE})|\\[\\s{1,80}[A-Z]\\w{0,80} \\{`;
const LABEL = new RegExp(`[^\\n]{0,500}?(?:\\n\\s{0,80})?(?=${PAYLOAD})`, "y");
/** Words, `[req-1]`, the empty list that Monolog adds, or the bracket that closes `<QuerySet […]>`. */
const TAIL = /(?:[ \t]+(?:[\w(|-]|\[(?:[a-z][\w .:-]{0,80})?\])[^\n{}[\]]{0,500}|>\r?)(?=\n|$)/iy;
/** A last sentence, as in an answer or a mail. It has nothing that a value could be cut from. */
const CLOSING_WORDS = /(?:\p{Lu}[\p{L} ,'’-]{0,500}[.!?]\s*)+$/uy;

/** A quoted key, a further member, a comment or a comma at the end shows that the text is part of a value. */
const PART_OF_VALUE = /^[[({]*["'`“‘{]|^[({]|["'”]\s*:|,\s*[\w$]+\s*:|(?:^|[^:])\/\/|\/\*|#\s|,\s*$/;
const CONSTANT = /\b(?:true|false|null|none|undefined|nan)\b/gi;

export function skipNoise(scanner: Scanner): void {
  while (scanner.peek() !== "" && !scanner.sees(/\{["\n]/y)) {
    // zsh's mark, bash's prompt and the last line of curl -v follow output that lacks a final line break.
    const mayBeNoise = startsLine(scanner.text, scanner.at) || scanner.sees(/%|\* Connection |[\w.-]{1,40}@/y);
    if (!mayBeNoise) return;
    if (NOISE.some((pattern) => scanner.match(pattern) !== undefined)) continue;
    if (labelAt(scanner) !== undefined || scanner.match(LOG_LINE) === undefined) return;
  }
}

/** The text from the start of a line up to a document. */
export function labelAt(scanner: Scanner): string | undefined {
  const start = scanner.at;
  if (scanner.peek() === "{" || !startsLine(scanner.text, start)) return undefined;
  const label = scanner.match(LABEL);
  scanner.at = start;
  if (!label || PART_OF_VALUE.test(label) || !isClosed(label)) return undefined;
  return /[\p{L}:>←]|\d[-/]\d/u.test(label.replace(CONSTANT, "")) ? label : undefined;
}

/** Moves past the words that follow a document on a labelled line. */
export function skipTail(scanner: Scanner): void {
  scanner.match(TAIL);
}

export function skipClosingWords(scanner: Scanner): void {
  if (scanner.peek() !== "" && startsLine(scanner.text, scanner.at)) scanner.match(CLOSING_WORDS);
}

/** After an open bracket or quote, a document would be a part of something larger. */
function isClosed(label: string): boolean {
  // eslint-disable-next-line no-control-regex -- A colour code has an open bracket.
  const bare = label.replace(/\x1b\[[\d;]*m|(?<!\w)(?:"[^"]*"|'[^']*')/g, "");
  let depth = 0;
  for (const char of bare) {
    if ("([{".includes(char)) depth++;
    else if (")]}".includes(char) && --depth < 0) return false;
  }
  return depth === 0 && !/["`]|(?<!\w)'/.test(bare);
}
