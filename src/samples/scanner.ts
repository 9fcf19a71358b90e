import { errorAt, type JsonClassError } from "../model/errors";
import { WHOLE_FLOAT } from "./values";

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
const NUMBER = /[+-]?(?:0[xX][\da-fA-F_]+|0[oO][0-7_]+|0[bB][01_]+|(?:\d[\d_]*\.?[\d_]*|\.\d[\d_]*)(?:[eE][+-]?\d+)?)/y;
const WORD = /[+-]?[\p{ID_Start}_$][\p{ID_Continue}$]*/uy;

/** Reads the tokens of JSON, JavaScript literals and printed Python values from a part of a text. */
export class Scanner {
  /** The text up to the end of the part, so that offsets are those of the whole text. */
  readonly text: string;
  at: number;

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
      else if (char === "#" || this.text.startsWith("//", this.at)) this.match(/[^\r\n]*/y);
      else if (this.text.startsWith("/*", this.at)) this.skipBlockComment();
      else return char;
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

  word(): string | undefined {
    return this.match(WORD);
  }

  number(): number | undefined {
    const text = this.numberText();
    if (text === undefined) return undefined;
    const value = Number(text.includes("_") ? text.replaceAll("_", "") : text);
    // Number() takes no sign before 0x, 0o or 0b.
    if (Number.isNaN(value)) return -Number(text.slice(1).replaceAll("_", ""));
    return Number.isInteger(value) && /^[^xX]*[.eE]/.test(text) ? WHOLE_FLOAT : value;
  }

  numberText(): string | undefined {
    return this.match(NUMBER);
  }

  string(): string | undefined {
    // Python 2 prints u'text'.
    if (this.text[this.at] === "u" && /["']/.test(this.text.charAt(this.at + 1))) this.at++;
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
  unexpected(wanted: string): JsonClassError {
    this.peek();
    const offset = this.at;
    const found = this.word() ?? this.match(/[^]/uy);
    if (found === undefined) {
      return this.error(`Expected ${wanted} but the text ends`, offset, "It may have been cut off.");
    }
    return this.error(`Expected ${wanted} but found ${JSON.stringify(found.slice(0, 40))}`, offset);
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

  private skipBlockComment(): void {
    const end = this.text.indexOf("*/", this.at + 2);
    if (end === -1) throw this.cutOff("comment", this.at);
    this.at = end + 2;
  }
}
