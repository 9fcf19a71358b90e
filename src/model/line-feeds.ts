/** CR CR LF is a CRLF that was converted twice, and stays one line end. */
const LONE_CR = /\r(?!\r?\n)/g;

/** `text` with LF for each line end that is a CR alone. All offsets stay. */
export function withLineFeeds(text: string): string {
  return text.includes("\r") ? text.replace(LONE_CR, "\n") : text;
}

/** Whether most of its lines end in a CR alone. */
export function hasCrLines(text: string): boolean {
  const count = text.match(LONE_CR)?.length ?? 0;
  return count > 0 && count >= text.split("\n").length;
}
