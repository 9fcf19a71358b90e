// event: delta
// data: {"id": 1}   ──▶   {"id": 1}
import type { Span } from "../../model/text-edit";
import type { Part } from "./parts";

const FIELD = /(data|event|id|retry|): ?([^\r\n]*)/y;
const SPACE = /\s*/y;
const JSON_DATA = /^\s*(?:\{|\[(?![A-Z]+\]))/;

interface Field extends Span {
  name: string;
  value: string;
  /** A blank line or the start of the text comes before it. */
  startsEvent: boolean;
}

/** The JSON in a stream of server-sent events, if `span` is one. */
export function eventParts(text: string, span: Span): Part[] | undefined {
  const fields = fieldsIn(text.slice(0, span.end), span.start) ?? [];
  const [first, second] = fields;
  // One line could as well be a label or a member, and `id: 1,` is a member.
  if (!first || !second || (first.value.trimEnd().endsWith(",") && first.name !== second.name)) return undefined;
  const events: Field[][] = [];
  for (const field of fields) {
    // Logs and copies often lose the blank lines.
    if (field.startsEvent || field.name === "event" || field.value === "[DONE]") events.push([]);
    if (field.name === "data") events.at(-1)?.push(field);
  }
  const parts = events.flatMap((lines): Part[] => {
    const [line] = lines;
    if (!line || !JSON_DATA.test(line.value)) return [];
    if (lines.length === 1) return [{ start: line.start, end: line.end }];
    return [{ start: line.start, within: "event", inner: lines.map(({ value }) => value).join("\n") }];
  });
  return parts.length > 0 ? parts : undefined;
}

function fieldsIn(text: string, start: number): Field[] | undefined {
  const fields: Field[] = [];
  for (let at = start; ; at = FIELD.lastIndex) {
    SPACE.lastIndex = at;
    const space = SPACE.exec(text)?.[0] ?? "";
    if (at + space.length >= text.length) return fields;
    FIELD.lastIndex = at + space.length;
    const [line, name = "", value = ""] = FIELD.exec(text) ?? [];
    if (line === undefined) return undefined;
    const startsEvent = at === start || space.indexOf("\n") !== space.lastIndexOf("\n");
    fields.push({ name, value, start: FIELD.lastIndex - value.length, end: FIELD.lastIndex, startsEvent });
  }
}
