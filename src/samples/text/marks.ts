// What printers write in place of a value, where it has no parts to read. The first row that matches counts.
import { ANY_INSTANT } from "../values";
import type { Cause } from "./omissions";

export type Mark = { pattern: RegExp } & ({ value: (text: string) => unknown } | { omits: Cause });

export const MARKS: readonly Mark[] = [
  // 2030-01-31T09:30:00.000Z
  { pattern: /\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(?:\.\d{1,9})?(?:Z|[+-]\d\d:\d\d)/y, value: (text) => text },
  // Thu Jan 31 2030 09:30:00 GMT+0000 (UTC)
  {
    pattern: /(?:Date )?\w{3} \w{3} \d\d \d{4} [\d:]{8} GMT[+-]\d{4}(?: \([^()\n]{1,80}\))?/y,
    value: () => ANY_INSTANT,
  },
  { pattern: /Invalid Date|NaT\b|<NA>/y, value: () => null },
  // [String: 'x'] is a boxed value.
  { pattern: /\[String: '[^\n]{0,200}?'\]/y, value: (text) => text.slice(10, -2) },
  { pattern: /\[(?:Number|BigInt): [\d.e+-]{1,40}n?\]/y, value: (text) => Number.parseFloat(text.slice(9)) },
  { pattern: /\[Boolean: (?:true|false)\]/y, value: (text) => text.includes("true") },
  // JSON leaves out functions and symbols.
  { pattern: /\[(?:(?:Async)?(?:Generator)?Function\b|class )[^\]\n]{0,200}\]/y, value: () => undefined },
  { pattern: /ƒ(?: [\w$]{0,80}\([^()\n]{0,200}\))?/y, value: () => undefined },
  { pattern: /Symbol\([^()\n]{0,200}\)|\[Symbol\([^()\n]{0,200}\)\](?=:)/y, value: () => undefined },
  { pattern: /<(?:class|function) (?:[^<>\n]|<\w{1,20}>){1,200}>/y, value: () => undefined },
  // The holes of a sparse array.
  { pattern: /<\d+ empty (?:item|slot)s?>|empty(?: × \d+)?(?=[,\]])/y, value: () => undefined },

  { pattern: /\[Circular(?: \*\d+| ~[^\]\n]{0,200})?\]|<Recursion on \w+ with id=\d+>/y, omits: "cycle" },
  // [Object], [Array], [Getter], or the name of a class. [None] is a list.
  {
    pattern: /\[(?!(?:True|False|None|NaN|NaT|Infinity)\])[A-Z][\w$/]{0,80}(?:\(\d+\))?(?:: null prototype)?\]/y,
    omits: "node",
  },
  { pattern: /\[object \w{1,80}\]/y, omits: "node" },
  { pattern: /\{\s*…\s*\}|\[\s*…\s*\]|\(…\)|(?:\w{0,20}Array|Map|Set)\(\d+\)|Object(?=[,}\]])/y, omits: "browser" },
  { pattern: /\{\.\.\.\}|\[\.\.\.\]|\(\.\.\.\)|\{\s+\.\.\.\s+\}|\[\s+\.\.\.\s+\]/y, omits: "ellipsis" },
  { pattern: /(?:\.\.\.|…)(?=\s*[,}\])]|[ \t]*\r?\n)/y, omits: "ellipsis" },
  { pattern: /<[\w.<>]{1,200} object at 0x[\da-fA-F]+>/y, omits: "python" },
  // <Buffer 68 69>, <User: ann> and a placeholder such as <string>.
  { pattern: /<(?:[^<>\n]|<[^<>\n]{0,200}>){1,400}>/y, omits: "opaque" },
  // An error with its stack, as Node prints it, and an exception of Python.
  {
    pattern: /\w{0,80}Error\b[^\n]{0,500}(?:\n +(?:at |\.\.\. \d+ lines )[^\n]{0,500}[^\s,{](?=,?\r?\n)\r?){1,200}/y,
    omits: "opaque",
  },
  { pattern: /\w{0,80}(?:Error|Exception)\((?:'[^'\n]{0,500}'|"[^"\n]{0,500}")\)/y, omits: "opaque" },
  // A regular expression.
  { pattern: /\/(?:[^\\/[\n]|\\.|\[(?:[^\\\]\n]|\\.){0,80}\]){1,400}\/[a-z]{0,8}/y, omits: "opaque" },
];

/** What stands before the brackets of a value, and says nothing of its JSON. */
export const CLASS_PREFIX = new RegExp(
  `(?:${[
    /<ref \*\d+> /,
    /\(\d+\) (?=\[)/,
    /\[[\w$]{1,80}(?:\(\d+\))?: null prototype\] /,
    /[A-Z][\w$]{0,80}(?:\(\d+\))? (?:\[[\w$ ]{1,80}\] (?=\{))?/,
  ]
    .map(({ source }) => source)
    .join("|")}){1,3}(?=[{[])`,
  "y",
);

/** What stands among items or members for more of them. `...rest` is code. */
export const GAPS: readonly { pattern: RegExp; omits: Cause }[] = [
  { pattern: /\.\.\. \d+ more items?/y, omits: "node" },
  { pattern: /…/y, omits: "browser" },
  { pattern: /\.{3,}(?=[ \t]*(?:[,}\])\r\n#]|\/[/*]|$))/y, omits: "ellipsis" },
];
