// Where a declaration can go, judged from the lines around it. It needs no parser, so a paste never waits for it.
import type * as vscode from "vscode";
import { lineStart, type Span } from "../../api/basics";
import type { Script } from "../scripts";

const SEARCHED_LENGTH = 200_000;

function followsStatement(text: string, offset: number): boolean {
  const before = text.slice(Math.max(offset - SEARCHED_LENGTH, 0), offset).trimEnd();
  const previous = before.slice(before.lastIndexOf("\n") + 1);
  return /^\s*(?:\/\/|#)/.test(previous) || !/(?:[[({,:=?&|+\\`]|=>)$/.test(previous);
}

/** Whether `range` is the start of an empty line between top-level statements. */
export function canDeclareAt(script: Script, range: vscode.Range): boolean {
  if (!range.isEmpty || !script.contains(range.start) || !script.document.lineAt(range.start).isEmptyOrWhitespace) {
    return false;
  }
  const [{ text }, { start }] = [script, script.spanOf(range)];
  const next = /^.*\S/m.exec(text.slice(start, start + SEARCHED_LENGTH))?.[0] ?? "";
  return (
    start - lineStart(text, start) <= script.indent.length && followsStatement(text, start) && !/^[\s)\]}]/.test(next)
  );
}

/** The offset of the unindented `{` or `[` that may open a JSON value around `start`. */
export function bracketAbove(text: string, { start }: Span): number | undefined {
  const first = lineStart(text, start);
  for (let at = first; start - at < SEARCHED_LENGTH; at = lineStart(text, at - 1)) {
    const char = text.charAt(at);
    if (char === "{" || char === "[") return followsStatement(text, at) ? at : undefined;
    if (at === 0 || !(/^[\s"]?$/.test(char) || (at === first && "}]".includes(char)))) return undefined;
  }
  return undefined;
}
