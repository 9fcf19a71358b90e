import type { Location } from "../../../model/report";
import type { Span } from "../../../model/text-edit";

export const NO_BREAK_SPACE = "\u00A0";

export interface Tree {
  file: string;
  text: string;
  root: Node;
  comments: Span[];
  /** Where the text is no Python. */
  errors: number[];
  /** Where the code first passes the limit of nesting. What is past the limit is left out. */
  tooDeepAt?: number;
}

/** A named node, with the type and the field names of tree-sitter's grammar. */
export class Node implements Span {
  readonly children: Node[] = [];
  operator: string | undefined;

  constructor(
    readonly tree: Tree,
    readonly type: string,
    readonly start: number,
    readonly end: number,
    readonly parent?: Node,
    readonly field?: string,
  ) {}

  get text(): string {
    return this.tree.text.slice(this.start, this.end);
  }

  get span(): Span {
    return { start: this.start, end: this.end };
  }

  get(field: string): Node | undefined {
    return this.children.find((child) => child.field === field);
  }

  all(field: string): Node[] {
    return this.children.filter((child) => child.field === field);
  }

  /** The nearest node around it of one of these types. */
  within(...types: string[]): Node | undefined {
    return this.parent && (types.includes(this.parent.type) ? this.parent : this.parent.within(...types));
  }

  /** It and the nodes inside it that have `type`, in source order. `enter` can keep the search out of a node. */
  find(type: string, enter: (node: Node) => boolean = () => true, found: Node[] = []): Node[] {
    if (this.type === type) found.push(this);
    for (const child of this.children) {
      if (enter(child)) child.find(type, enter, found);
      else if (child.type === type) found.push(child);
    }
    return found;
  }
}

export function isScope({ type }: Node): boolean {
  return type === "function_definition" || type === "class_definition" || type === "lambda";
}

/** `node` without parentheses, and without the node that marks an annotation. */
export function unwrap(node: Node): Node {
  const [inner] = node.children;
  return inner && (node.type === "parenthesized_expression" || node.type === "type") ? unwrap(inner) : node;
}

export function nameOf(definition: Node): string {
  return definition.get("name")?.text ?? "";
}

export function bodyOf(node: Node | undefined): Node[] {
  return node?.get("body")?.children ?? [];
}

/** A definition with its decorators. */
export function withDecorators(definition: Node): Node {
  return definition.parent?.type === "decorated_definition" ? definition.parent : definition;
}

export function decoratorsOf(definition: Node): Node[] {
  return withDecorators(definition).children.flatMap(({ type, children }) => (type === "decorator" ? children : []));
}

/** The top-level statement that `node` is in. */
export function statementAround(node: Node): Node {
  return node.parent?.parent ? statementAround(node.parent) : node;
}

/** The expression or assignment that is all of a statement. */
export function expressionOf(statement: Node | undefined): Node | undefined {
  return statement?.type === "expression_statement" && statement.children.length === 1
    ? statement.children[0]
    : undefined;
}

export function argumentsOf(call: Node | undefined): Node[] {
  const list = call?.type === "call" ? call.get("arguments") : undefined;
  return list?.type === "argument_list" ? list.children : list ? [list] : [];
}

export function keywordIn(list: readonly Node[], name: string): Node | undefined {
  return list.find((each) => each.type === "keyword_argument" && nameOf(each) === name)?.get("value");
}

const ESCAPES: Partial<Record<string, string>> = {
  n: "\n",
  t: "\t",
  r: "\r",
  a: "\x07",
  b: "\b",
  f: "\f",
  v: "\v",
  "\n": "",
};

/** The text of a string literal that has nothing to compute. */
export function stringOf(wrapped: Node | undefined): string | undefined {
  const node = wrapped && unwrap(wrapped);
  if (node?.type === "concatenated_string") {
    const parts = node.children.map(stringOf);
    return parts.includes(undefined) ? undefined : parts.join("");
  }
  const [open, close] = [node?.children[0], node?.children.at(-1)];
  if (node?.type !== "string" || !open || !close || /[bft]/i.test(open.text)) return undefined;
  const content = node.tree.text.slice(open.end, close.start);
  if (/r/i.test(open.text)) return content;
  return content.replace(
    /\\(?:x([\da-fA-F]{2})|u([\da-fA-F]{4})|U(00[01][\da-fA-F]{5})|([^]))/g,
    (all, ...[x, u, wide, char]: (string | undefined)[]) =>
      char === undefined
        ? String.fromCodePoint(Math.min(parseInt(x ?? u ?? wide ?? "", 16), 0x10ffff))
        : (ESCAPES[char] ?? (`\\"'`.includes(char) ? char : all)),
  );
}

/** The value of a literal that JSON has too. */
export function literalOf(wrapped: Node | undefined): string | number | boolean | null | undefined {
  const node = wrapped && unwrap(wrapped);
  if (node?.type === "none") return null;
  if (node?.type === "true" || node?.type === "false") return node.type === "true";
  const isNumber = node && /^(?:integer|float|unary_operator)$/.test(node.type);
  const number = isNumber ? Number(node.text.replace(/(?<=\d)_|\s/g, "")) : NaN;
  return Number.isFinite(number) ? number : stringOf(node);
}

/** Equal for code that differs only in layout, comments and quotes. */
export function fingerprint(wrapped: Node): string {
  const node = wrapped.type === "parenthesized_expression" ? unwrap(wrapped) : wrapped;
  const text = stringOf(node);
  if (text !== undefined) return JSON.stringify(text);
  if (node.children.length === 0) return node.text.replace(/\s/g, "");
  return copyFingerprint(node) ?? `${node.type}${node.operator ?? ""}(${node.children.map(fingerprint).join()})`;
}

/** `[x for x in a]` counts as `list(a)`, and the like for a dict. Earlier releases wrote the long form for a NewType. */
function copyFingerprint(node: Node): string | undefined {
  const maker = /^(list|dict)(?:ionary)?_comprehension$/.exec(node.type)?.[1];
  if (maker === undefined) return undefined;
  const [body, loop, more] = node.children;
  const [target, source] = [loop?.get("left"), loop?.get("right")];
  if (!body || !target || !source || more) return undefined;
  const namesIn = (part: Node): string => (maker === "list" ? [part] : part.children).map(({ text }) => text).join();
  const callee = source.get("function");
  const copied = maker === "list" ? source : callee?.get("attribute")?.text === "items" && callee.get("object");
  return copied && namesIn(body) === namesIn(target)
    ? `call(${maker},argument_list(${fingerprint(copied)}))`
    : undefined;
}

export function oneLine(node: Node): string {
  return node.text.replace(/\s+/g, " ").slice(0, 80);
}

const lineStarts = new WeakMap<Tree, number[]>();

export function locationOf({ tree, start }: Pick<Node, "tree" | "start">): Location {
  const starts = lineStarts.get(tree) ?? [0, ...Array.from(tree.text.matchAll(/\n/g), ({ index }) => index + 1)];
  lineStarts.set(tree, starts);
  let [low, high] = [0, starts.length];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if ((starts[middle] ?? 0) <= start) low = middle;
    else high = middle;
  }
  return { file: tree.file, line: low + 1, column: start - (starts[low] ?? 0) + 1 };
}

/** The offset before the line end that follows `offset`. */
export function endOfLine(text: string, offset: number): number {
  const rest = /[^\r\n]*/y;
  rest.lastIndex = offset;
  return offset + (rest.exec(text)?.[0].length ?? 0);
}

/** The start of the comment lines directly above `node`, or else its own. */
export function startWithComments({ tree: { text, comments }, start }: Node): number {
  let first = start;
  for (let index = comments.findLastIndex(({ end }) => end <= start); index >= 0; index--) {
    const comment = comments[index] ?? { start: 0, end: 0 };
    const ownsLine = text.slice(text.lastIndexOf("\n", comment.start) + 1, comment.start).trim() === "";
    if (!ownsLine || !/^\r?\n[ \t]*$/.test(text.slice(comment.end, first))) break;
    first = comment.start;
  }
  return first;
}
