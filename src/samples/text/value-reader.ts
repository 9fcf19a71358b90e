// Reads one value of JSON, of a JavaScript literal, or of what Node, a browser, the Mongo shell or Python prints.
import { MAX_DEPTH, tooDeep } from "../limits";
import type { Scanner } from "./scanner";
import { type Dict, OMITTED, setValue, WHOLE_FLOAT } from "../values";
import { type Arguments, meaningOf } from "./calls";
import { attachComments, type Member } from "./comments";
import { CLASS_PREFIX, GAPS, MARKS } from "./marks";
import type { Notes } from "./notes";
import type { Cause } from "./omissions";
import { readWrappedString } from "./strings";

const CONSTANTS = new Map<string, unknown>([
  ...Object.entries({ true: true, True: true, false: false, False: false, null: null, None: null, undefined }),
  ...["NaN", "nan", "Infinity", "+Infinity", "-Infinity", "inf", "-inf"].map((name) => [name, WHOLE_FLOAT] as const),
]);
/** No mark starts like this, so plain JSON never reaches the tables. */
const PLAIN = /\{\s*["'\w]|\[\s*["'{[\]\d-]|-?\d{1,3}(?!\d)|-?\d+(?![\d-])|(?:true|false|null)\b/y;
const CALLEE = /(?:new )?[\p{ID_Start}_](?:[\p{ID_Continue}.]|<locals>){0,200}(?:\[[\w., ]{1,80}\])?\(/uy;
const KEYWORD = /[\p{ID_Start}_]\p{ID_Continue}{0,200}=(?!=)/uy;
const ENUM_MEMBER = /<\w{1,80}\.[\w|]{1,200}: /y;
/** Each library prints its time zones in its own way, as in `<UTC>` and `timezone(timedelta(seconds=3600))`. */
const ZONE = /<[^<>]{1,200}>|[\w.]{1,80}(?:\((?:[^()]|\([^()]{0,200}\)){0,200}\))?/y;

export class ValueReader {
  /** The members whose values are being read, outer ones first. */
  readonly #open: Member[] = [];

  constructor(
    private readonly scanner: Scanner,
    private readonly notes: Notes,
  ) {}

  /** Gives undefined for what JSON leaves out, such as a function. */
  value(depth: number): unknown {
    const { scanner } = this;
    scanner.peek();
    const string = depth > 1 ? readWrappedString(scanner) : scanner.string();
    if (string !== undefined) return string;
    if (scanner.sees(PLAIN)) return this.#literal(depth);
    const prefix = scanner.match(CLASS_PREFIX);
    if (prefix === "Promise " && scanner.take("{")) return this.#enclosed("}", depth);
    if (scanner.match(ENUM_MEMBER) !== undefined) return this.#enclosed(">", depth);
    // At the top, text such as <html> is better refused for what it is.
    const marks = depth > 1 || scanner.sees(/[{[]/y) ? MARKS : [];
    for (const mark of marks) {
      const text = scanner.match(mark.pattern);
      if (text !== undefined) return "value" in mark ? mark.value(text) : this.#omit(mark.omits);
    }
    if (prefix?.startsWith("Set") && scanner.take("{")) return this.#items("}", this.#within(depth));
    return scanner.sees(CALLEE) ? this.#call(depth) : this.#literal(depth);
  }

  /** The members up to `close`, which is "" for the end of the text. A Python set has the same braces. */
  members(close: string, depth: number): Dict | unknown[] {
    const { scanner } = this;
    const start = scanner.at - 1;
    const dict: Dict = {};
    let previous = this.#open.at(-1);
    for (let isFirst = true; !scanner.take(close); isFirst = false) {
      if (scanner.peek() === "") throw scanner.cutOff("object", start);
      const gap = this.#gap();
      if (gap) {
        this.#omit(gap);
        this.#attach();
        continue;
      }
      const mayBeSet = isFirst && close === "}" && scanner.peek() !== '"';
      const comments = scanner.comments.length > 0 ? scanner.comments.splice(0) : undefined;
      const key = this.#key(depth);
      if (mayBeSet && /[,}]/.test(scanner.peek())) return this.#items(close, depth, start, [key ?? null]);
      // A key such as a tuple has no text in JSON. A number in its place makes the object a map.
      const member = { dict, key: typeof key === "string" ? key : String(scanner.at) };
      if (comments) attachComments(scanner.text, comments, this.notes.docs, previous, member);
      if (!scanner.take(":") && scanner.match(/=>/y) === undefined) throw scanner.unexpected('":"');
      const value = this.#valueOf(member, depth);
      if (key !== undefined) setValue(dict, member.key, value);
      this.#separator(close);
      previous = member;
    }
    this.#attach(previous);
    return dict;
  }

  /** The arguments up to `close`, which is "" for `id=1 name='a'`, as Pydantic prints a model. */
  arguments(close: string, depth: number): Arguments {
    const { scanner } = this;
    const start = scanner.at - 1;
    const call: Arguments = { items: [], named: {} };
    let previous: Member | undefined;
    while (!scanner.take(close)) {
      if (scanner.peek() === "") throw scanner.cutOff("call", start);
      const key = scanner.match(KEYWORD)?.slice(0, -1);
      const member = key === undefined ? undefined : { dict: call.named, key };
      this.#attach(previous, member);
      if (member?.key === "tzinfo") call.named.tzinfo = scanner.match(ZONE) !== "None";
      else if (member) setValue(call.named, member.key, this.#valueOf(member, depth));
      else if (close) call.items.push(this.value(depth + 1));
      else throw scanner.unexpected("a name and =");
      if (close) this.#separator(close);
      else scanner.take(",");
      previous = member;
    }
    this.#attach(previous);
    return call;
  }

  #literal(depth: number): unknown {
    const { scanner } = this;
    if (scanner.take("{")) return this.members("}", this.#within(depth));
    if (scanner.take("[")) return this.#items("]", this.#within(depth));
    if (scanner.take("(")) return this.#parenthesised(this.#within(depth));
    const number = scanner.number();
    if (number !== undefined) return number;
    const start = scanner.at;
    const word = scanner.word() ?? "";
    if (CONSTANTS.has(word)) return CONSTANTS.get(word);
    scanner.at = start;
    throw scanner.unexpected("a JSON value");
  }

  #call(depth: number): unknown {
    const { scanner } = this;
    const start = scanner.at;
    const callee = scanner.match(CALLEE) ?? "";
    const path = callee.replace(/(?:\[.*)?\($/, "");
    const meaning = meaningOf(path);
    const value = meaning?.(this.arguments(")", this.#within(depth)));
    if (value !== undefined) return value;
    scanner.at = start;
    throw scanner.unexpected("a JSON value", "Code is never run, so put its result there.");
  }

  /** Python and a Map take any value as a key. Gives undefined for a symbol. */
  #key(depth: number): unknown {
    const { scanner } = this;
    const start = scanner.at;
    const quoted = scanner.string();
    if (quoted !== undefined) return quoted;
    const bare = scanner.word() ?? scanner.numberText();
    if (bare !== undefined && !scanner.sees(/[(.-]|\s*[,}]| \{/y)) return bare;
    scanner.at = start;
    if (bare === undefined && !scanner.sees(/[(<]|\[Symbol\(|[{[](?= )/y)) throw scanner.unexpected("a key");
    return this.value(depth + 1);
  }

  #valueOf(member: Member, depth: number): unknown {
    this.scanner.peek();
    this.#attach(member, member);
    this.#open.push(member);
    const value = this.value(depth + 1);
    this.#open.pop();
    return value;
  }

  #items(close: string, depth: number, start = this.scanner.at - 1, items: unknown[] = []): unknown[] {
    const { scanner } = this;
    if (items.length > 0) this.#separator(close);
    while (!scanner.take(close)) {
      if (scanner.peek() === "") throw scanner.cutOff("list", start);
      this.#attach(items.length === 0 ? this.#open.at(-1) : undefined);
      const gap = this.#gap();
      // In docs, `...` after an item means more of the same.
      if (gap && (gap !== "ellipsis" || items.length === 0)) this.#omit(gap);
      if (gap) continue;
      items.push(this.value(depth + 1) ?? null);
      this.#separator(close);
    }
    this.#attach();
    return items;
  }

  /** `(1,)` is a Python tuple, and `(1)` is a value in parentheses. */
  #parenthesised(depth: number): unknown {
    const { scanner } = this;
    const start = scanner.at - 1;
    if (scanner.peek() === ")" || scanner.peek() === "") return this.#items(")", depth, start);
    const value = this.value(depth + 1) ?? null;
    return scanner.take(")") ? value : this.#items(")", depth, start, [value]);
  }

  /** The one value of a promise or of an enum's member. */
  #enclosed(close: string, depth: number): unknown {
    const value = this.value(this.#within(depth) + 1);
    if (!this.scanner.take(close)) throw this.scanner.unexpected(`"${close}"`);
    return value;
  }

  #separator(close: string): void {
    const { scanner } = this;
    if (scanner.take(",")) return;
    const next = scanner.peek();
    if (next === close || next === "" || GAPS.some(({ pattern }) => scanner.sees(pattern))) return;
    throw scanner.unexpected(close ? `"," or "${close}"` : '","');
  }

  #gap(): Cause | undefined {
    const { scanner } = this;
    const next = scanner.peek();
    if (next !== "." && next !== "…") return undefined;
    const gap = GAPS.find(({ pattern }) => scanner.match(pattern) !== undefined);
    if (gap) scanner.take(",");
    return gap?.omits;
  }

  #omit(cause: Cause): typeof OMITTED {
    this.notes.omissions.add(cause, this.#open);
    return OMITTED;
  }

  #attach(previous?: Member, next?: Member): void {
    const { text, comments } = this.scanner;
    if (comments.length > 0) attachComments(text, comments.splice(0), this.notes.docs, previous, next);
  }

  /** Refuses the bracket just passed if it nests too deeply. */
  #within(depth: number): number {
    if (depth > MAX_DEPTH) throw tooDeep(this.scanner.text, this.scanner.at - 1);
    return depth;
  }
}
