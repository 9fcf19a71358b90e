import { errorAt, type JsonClassError } from "../../model/errors";
import type { Span } from "../../model/text-edit";
import { WHOLE_FLOAT } from "../values";

/** For each opening quote, the characters that close it. Word processors do not always pair them properly. */
const CLOSING_QUOTES: Record<string, string | undefined> = {
  '"': '"',
  "'": "'",
  "`": "`",
  "“": "”“",
  "”": "”",
  "„": "“”",
  "‘": "’‘",
};
const ESCAPES: Record<string, string | undefined> = { b: "\b", f: "\f", n: "\n", r: "\r", t: "\t", v: "\v", 0: "\0" };
const CODE_ESCAPE = /u([\da-fA-F]{4})|x([\da-fA-F]{2})|u\{([\da-fA-F]{1,6})\}|U([\da-fA-F]{8})/y;
const SPACE = /[\s\u200B-\u200D\u2060]/;
// eslint-disable-next-line no-control-regex -- A terminal's colour codes start with the escape character.
const COLOUR = /\x1b\[[\d;]{0,40}m/y;
const NUMBER = /[+-]?(?:0[xX][\da-fA-F_]+|0[oO][0-7_]+|0[bB][01_]+|(?:\d[\d_]*\.?[\d_]*|\.\d[\d_]*)(?:[eE][+-]?\d+)?)/y;
const WORD = /[+-]?[\p{ID_Start}_$][\p{ID_Continue}$]*/uy;

/** Reads the tokens of JSON, JavaScript literals and printed Python values from a part of a text. */
export class Scanner {
  /** The text up to the end of the part, so that offsets are those of the whole text. */
  readonly text: string;
  at: number;
  /** The comments that were skipped, until a reader takes them out. */
  readonly comments: Span[] = [];
  /** A reader that looks ahead and goes back passes a comment twice. */
  #commentsEnd = 0;

  constructor(text: string, start: number, end: number) {
    this.text = text.slice(0, end);
    this.at = start;
  }

  /** Skips white space and comments, and gives the next character, or "" at the end. */
  peek(): string {
    for (;;) {
      const code = this.text.charCodeAt(this.at);
      if (code === 0x20 || code === 0x0a) {
        this.at++;
        continue;
      }
      const char = this.text.charAt(this.at);
      if (code > 0x20 && code < 0x7f && char !== "/" && char !== "#") return char;
      if (SPACE.test(char) || code === 0x1e) this.at++;
      else if (char === "#" || this.sees(/\/[/*]/y)) this.skipComment();
      else if (this.match(COLOUR) === undefined) return char;
    }
  }

  /** Moves past `char` if it comes next. */
  take(char: string): boolean {
    const found = this.peek() === char;
    if (found) this.at++;
    return found;
  }

  /** Moves past a match of the sticky `pattern` at the present offset. */
  match(pattern: RegExp): string | undefined {
    const start = (pattern.lastIndex = this.at);
    if (!pattern.test(this.text)) return undefined;
    this.at = pattern.lastIndex;
    return this.text.slice(start, this.at);
  }

  /** Whether the sticky `pattern` matches at the present offset. */
  sees(pattern: RegExp): boolean {
    pattern.lastIndex = this.at;
    return pattern.test(this.text);
  }

  word(): string | undefined {
    return this.match(WORD);
  }

  number(): number | undefined {
    const text = this.numberText();
    if (text === undefined) return undefined;
    // A bigint ends in n, and a long of Python 2 in L.
    if (this.text[this.at] === "n" || this.text[this.at] === "L") this.at++;
    const value = Number(text.includes("_") ? text.replaceAll("_", "") : text);
    // Number() takes no sign before 0x, 0o or 0b.
    if (Number.isNaN(value)) return -Number(text.slice(1).replaceAll("_", ""));
    return Number.isInteger(value) && /^[^xX]*[.eE]/.test(text) ? WHOLE_FLOAT : value;
  }

  numberText(): string | undefined {
    return this.match(NUMBER);
  }

  string(): string | undefined {
    // Python prints b'bytes', and Python 2 u'text'.
    const prefix = this.text[this.at];
    if ((prefix === "u" || prefix === "b") && /["']/.test(this.text.charAt(this.at + 1))) this.at++;
    const { text, at: start } = this;
    const closers = CLOSING_QUOTES[text.charAt(start)];
    if (closers === undefined) return undefined;
    const [close, otherClose] = [closers.charCodeAt(0), closers.charCodeAt(closers.length - 1)];
    const isTemplate = closers === "`";
    let value = "";
    let plainFrom = start + 1;
    for (let at = plainFrom; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code === close || code === otherClose) {
        this.at = at + 1;
        return value + text.slice(plainFrom, at);
      }
      if (code === 0x5c) {
        this.at = at + 1;
        value += text.slice(plainFrom, at) + this.escape();
        plainFrom = this.at;
        at = plainFrom - 1;
      } else if (isTemplate ? text.startsWith("${", at) : code === 0x0a || code === 0x0d) {
        if (isTemplate) throw this.error("Found code in a template string", at, "Only plain values can be read.");
        if (text.slice(at).trim() === "") break;
        throw this.error("A line ends inside the string that starts", start, "Add its closing quote.");
      }
    }
    throw this.cutOff("string", start);
  }

  error(problem: string, offset = this.at, advice = ""): JsonClassError {
    return errorAt(this.text, offset, problem, advice);
  }

  cutOff(what: string, start: number): JsonClassError {
    return this.error(`The text ends inside the ${what} that starts`, start, "It may have been cut off.");
  }

  /** "Expected `wanted` but found …", about what comes next. */
  unexpected(wanted: string, advice = ""): JsonClassError {
    this.peek();
    const offset = this.at;
    const found = this.word() ?? this.match(/[^]/uy);
    if (found === undefined) {
      return this.error(`Expected ${wanted} but the text ends`, offset, "It may have been cut off.");
    }
    return this.error(`Expected ${wanted} but found ${JSON.stringify(found.slice(0, 40))}`, offset, advice);
  }

  private escape(): string {
    CODE_ESCAPE.lastIndex = this.at;
    const code = Number.parseInt(CODE_ESCAPE.exec(this.text)?.slice(1).join("") ?? "", 16);
    if (code <= 0x10ffff) {
      this.at = CODE_ESCAPE.lastIndex;
      return String.fromCodePoint(code);
    }
    if (this.match(/\r?\n/y) !== undefined) return "";
    const char = this.text.charAt(this.at++);
    if (/[ux]/.test(char) && this.text.length - this.at > 4) {
      throw this.error(`Found a broken \\${char} escape`, this.at - 2);
    }
    return ESCAPES[char] ?? char;
  }

  private skipComment(): void {
    const start = this.at;
    if (this.text.startsWith("/*", start)) {
      const end = this.text.indexOf("*/", start + 2);
      if (end === -1) throw this.cutOff("comment", start);
      this.at = end + 2;
    } else {
      this.match(/[^\r\n]*/y);
    }
    if (start < this.#commentsEnd) return;
    this.comments.push({ start, end: this.at });
    this.#commentsEnd = this.at;
  }
}
