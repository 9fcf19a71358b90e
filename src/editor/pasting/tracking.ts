import * as vscode from "vscode";
import { JsonClassError, type Span } from "../../api/basics";

export interface Tracked extends Disposable {
  /** Where the span is now. It throws if the text inside was edited. */
  span(): Span;
}

/** Follows `initial` through the edits that the user makes while a command runs. */
export function track(document: vscode.TextDocument, initial: Span): Tracked {
  let span: Span | undefined = initial;
  const subscription = vscode.workspace.onDidChangeTextDocument((event) => {
    if (event.document !== document) return;
    for (const { rangeOffset, rangeLength, text } of event.contentChanges) {
      if (!span || (rangeOffset >= span.end && rangeOffset > span.start)) continue;
      const shift = text.length - rangeLength;
      if (rangeOffset + rangeLength <= span.start) span = { start: span.start + shift, end: span.end + shift };
      else span = span.start === span.end ? { start: rangeOffset, end: rangeOffset } : undefined;
    }
  });
  return {
    span() {
      if (!span) throw new JsonClassError("Nothing was changed: the selected text was edited while the command ran.");
      return span;
    },
    [Symbol.dispose]: () => void subscription.dispose(),
  };
}
