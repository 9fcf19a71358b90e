import type { Scanner } from "./scanner";

const PLUS = /\s*\+\s*(?=["'`])/y;
const NEXT_LINE = /[ \t]*\r?\n\s*(?=[bu]?["'])/y;
const MORE_CHARACTERS = /\.\.\. \d+ more characters?/y;

/** A string, with the further pieces into which Node or pprint wrapped it. */
export function readWrappedString(scanner: Scanner): string | undefined {
  const isBytes = scanner.text[scanner.at] === "b";
  let piece = scanner.string();
  if (piece === undefined) return undefined;
  const next = scanner.text[scanner.at];
  if (next === "," || next === "}") return piece;
  let whole = "";
  while (piece !== undefined) {
    whole += piece;
    piece = nextPiece(scanner, isBytes || /\s/.test(piece.slice(-1)));
  }
  scanner.peek();
  scanner.match(MORE_CHARACTERS);
  return whole;
}

/** pprint breaks text only after white space. Other strings in a row lack a comma, and so does one before a key. */
function nextPiece(scanner: Scanner, mayBreak: boolean): string | undefined {
  const start = scanner.at;
  const isJoined = scanner.match(PLUS) ?? (mayBreak ? scanner.match(NEXT_LINE) : undefined);
  const piece = isJoined === undefined ? undefined : scanner.string();
  if (piece !== undefined && !scanner.sees(/\s*:/y)) return piece;
  scanner.at = start;
  return undefined;
}
