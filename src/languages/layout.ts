/** Code before its line breaks are chosen. */
export type Code = string | Group | readonly Code[];

/** Items between brackets: on one line if they fit, else one a line. */
interface Group {
  open: string;
  items: readonly Code[];
  close: string;
  /** What follows each item but the last on one line, each item but the last when broken, and the last when broken. */
  separators: readonly [string, string, string];
  /** The width on one line. A block's is infinite. */
  width: number;
  /** The last item may break by itself, as a callback does, while the others stay on the first line. */
  hugs: boolean;
  /** Brackets in place of `open` and `close` when it is broken, as Python needs around a long expression. */
  whenBroken: readonly [string, string] | undefined;
  /** When it is broken, as many items share a line as fit. */
  fills?: boolean;
}

export const LINE_WIDTH = 100;
const COMMAS = [", ", ",", ","] as const;

function group(open: string, items: readonly Code[], close: string, separators: Group["separators"]): Group {
  const width = open.length + widthOf(items) + Math.max(items.length - 1, 0) * separators[0].length + close.length;
  return { open, items, close, separators, width, hugs: false, whenBroken: undefined };
}

export function commaList(open: string, items: readonly Code[], close: string): Group {
  return items.length > 0 ? group(open, items, close, COMMAS) : group(open.trim(), items, close.trim(), COMMAS);
}

/** A list with one item a line, however short. */
export function tallList(open: string, items: readonly Code[], close: string): Group {
  const list = commaList(open, items, close);
  if (items.length > 0) list.width = Infinity;
  return list;
}

export function filledList(open: string, items: readonly Code[], close: string): Group {
  return { ...commaList(open, items, close), fills: true };
}

/** Parts that stand on one line, or each on its own with no separator. */
export function parts(open: string, items: readonly Code[], close: string): Group {
  return group(open, items, close, [" ", "", ""]);
}

/** Indented lines. An empty string is a blank line. */
export function block(open: string, lines: readonly Code[], close: string): Group {
  return { open, items: lines, close, separators: ["", "", ""], width: Infinity, hugs: false, whenBroken: undefined };
}

export function call(callee: string, ...items: Code[]): Group {
  const list = commaList(`${callee}(`, items, ")");
  list.hugs = endsInBrackets(items.at(-1) ?? "");
  return list;
}

/** The lines of several paragraphs, with a blank line between them. */
export function spaced(paragraphs: readonly (readonly Code[])[]): Code[] {
  const all: Code[] = [];
  for (const lines of paragraphs) {
    if (all.length > 0 && lines.length > 0) all.push("");
    for (const line of lines) all.push(line);
  }
  return all;
}

/** Joins `words` into as few lines of at most `width` as possible. */
export function filled(words: readonly string[], width: number): string[] {
  const lines: string[] = [];
  for (const word of words) {
    const last = lines.at(-1);
    if (last !== undefined && last.length + word.length < width) lines[lines.length - 1] = `${last} ${word}`;
    else lines.push(word);
  }
  return lines;
}

function isSequence(code: Code): code is readonly Code[] {
  return Array.isArray(code);
}

function widthOf(code: Code): number {
  if (typeof code === "string") return code.length;
  if (!isSequence(code)) return code.width;
  let width = 0;
  for (const part of code) width += widthOf(part);
  return width;
}

function endsInBrackets(code: Code): boolean {
  if (typeof code === "string") return false;
  return isSequence(code) ? code.some(endsInBrackets) : code.hugs || /[{[] ?$/.test(code.open);
}

/** The width up to the first place where `code` can break while hugging. */
function headWidth(code: Code): number {
  if (typeof code === "string") return code.length;
  if (isSequence(code)) {
    const first = code.findIndex(endsInBrackets);
    return first === -1 ? widthOf(code) : widthOf(code.slice(0, first)) + headWidth(code[first] ?? "");
  }
  if (!code.hugs) return code.open.length;
  const leading = code.items.slice(0, -1);
  return code.open.length + widthOf(leading) + leading.length * 2 + headWidth(code.items.at(-1) ?? "");
}

/** The text of `lines`, joined by "\n", each starting with `margin`. */
export function render(lines: readonly Code[], indent: string, margin = "", lineWidth = LINE_WIDTH): string {
  let text = "";
  let column = 0;

  function write(piece: string): void {
    text += piece;
    column += piece.length;
  }

  function startLine(at: string, isBlank = false): void {
    text += isBlank ? "\n" : `\n${at}`;
    column = indent === "\t" ? at.length * 4 : at.length;
  }

  /** `after` is the width of what must follow on the same line. */
  function print(code: Code, at: string, after: number): void {
    if (typeof code === "string") write(code);
    else if (!isSequence(code)) printGroup(code, at, after);
    else {
      code.forEach((part, index) => {
        const next = code[index + 1];
        print(part, at, typeof next === "string" ? next.length + after : after);
      });
    }
  }

  function printGroup(code: Group, at: string, after: number): void {
    const { open, items, close, separators } = code;
    const last = items.length - 1;
    const fits = last < 0 || column + code.width + after <= lineWidth;
    if (fits || (code.hugs && column + headWidth(code) <= lineWidth)) {
      write(open);
      items.forEach((item, index) => {
        print(item, at, fits || index < last ? -Infinity : close.length + after);
        if (index < last) write(separators[0]);
      });
      write(close);
      return;
    }
    const [brokenOpen, brokenClose] = code.whenBroken ?? [open.trimEnd(), close.trimStart()];
    write(brokenOpen);
    let isOnOneLine = false;
    items.forEach((item, index) => {
      const separator = separators[index < last ? 1 : 2];
      if (code.fills && isOnOneLine && column + widthOf(item) + 2 <= lineWidth) write(" ");
      else startLine(at + indent, item === "");
      if (code.fills) isOnOneLine = column + widthOf(item) < lineWidth;
      print(item, at + indent, separator.length);
      write(separator);
    });
    if (brokenClose === "") return;
    startLine(at);
    write(brokenClose);
  }

  for (const line of lines) {
    startLine(margin, line === "");
    print(line, margin, 0);
  }
  return text.slice(1);
}
