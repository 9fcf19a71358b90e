/** Takes the cursor `$0`, or the selection from `$0` to `$1`, out of a text. Without a mark the cursor is at the end. */
export function unmark(marked) {
  const text = marked.replace(/\$[01]/g, "");
  const start = marked.includes("$0") ? marked.indexOf("$0") : text.length;
  return { text, span: { start, end: marked.includes("$1") ? marked.indexOf("$1") - 2 : start } };
}
