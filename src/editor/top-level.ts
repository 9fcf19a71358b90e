// Where a declaration can go, judged from the lines around it. It needs no parser, so a paste never waits for it.
import type * as vscode from "vscode";

const SEARCHED_LINES = 5000;

function nearestText(document: vscode.TextDocument, from: number, step: 1 | -1): string {
  for (
    let line = from;
    line >= 0 && line < document.lineCount && Math.abs(line - from) < SEARCHED_LINES;
    line += step
  ) {
    const { text } = document.lineAt(line);
    if (text.trim() !== "") return text;
  }
  return "";
}

function followsStatement(document: vscode.TextDocument, line: number): boolean {
  const previous = nearestText(document, line - 1, -1);
  return /^\s*(?:\/\/|#)/.test(previous) || !/[[({,:=?&|+\\`]\s*$|=>\s*$/.test(previous);
}

/** Whether `range` is the start of an empty line between top-level statements. */
export function canDeclareAt(document: vscode.TextDocument, { start, isEmpty }: vscode.Range): boolean {
  const isFree = isEmpty && start.character === 0 && document.lineAt(start.line).isEmptyOrWhitespace;
  return (
    isFree && followsStatement(document, start.line) && !/^[\s)\]}]/.test(nearestText(document, start.line + 1, 1))
  );
}

/** The start of the unindented `{` or `[` that may open a JSON value around `line`. */
export function bracketAbove(document: vscode.TextDocument, line: number): vscode.Position | undefined {
  for (let at = line; at >= 0 && line - at < SEARCHED_LINES; at--) {
    const { text, range } = document.lineAt(at);
    if (/^[{[]/.test(text)) return followsStatement(document, at) ? range.start : undefined;
    if (!/^(?:$|[\s"])/.test(text) && !(at === line && /^[}\]]/.test(text))) return undefined;
  }
  return undefined;
}
