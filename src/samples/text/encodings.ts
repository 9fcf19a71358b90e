// JSON whose quotes were escaped for a place that it was then copied out of.
import type { Scanner } from "./scanner";

const ENTITIES: Record<string, string | undefined> = { quot: '"', "#34": '"', "#39": "'", amp: "&", lt: "<", gt: ">" };

const ENCODINGS: readonly { start: RegExp; decode: (text: string) => string }[] = [
  // {\"a\": 1}
  {
    start: /[{[](?:[\s{[]|\\+[nrt]){0,200}\\+"/y,
    decode: (text) =>
      text.replace(/\\(?:u[\da-fA-F]{4}|["\\/bfnrt])/g, (escape) => JSON.parse(`"${escape}"`) as string),
  },
  // A cell of a spreadsheet or of a CSV file: "{""a"": 1}"
  {
    start: /"[{[][\s{[]{0,200}""[^"\s]/y,
    decode: (text) => text.replace(/""?/g, (quotes) => quotes.slice(1)),
  },
  // {&quot;a&quot;: 1}
  {
    start: /[{[][\s{[]{0,200}&(?:quot|#34);/y,
    decode: (text) => text.replace(/&(#?\w{2,4});/g, (entity, name: string) => ENTITIES[name] ?? entity),
  },
  // %7B%22a%22%3A1%7D
  {
    start: /(?:%5B)?%7B(?:%22|%0A|%20)/iy,
    decode: (text) => new URLSearchParams(`text=${text.replaceAll("&", "%26")}`).get("text") ?? "",
  },
];

/** If an escaped document comes next, moves to the end and gives the rest of the text without its escapes. */
export function takeEncoded(scanner: Scanner): string | undefined {
  const encoding = ENCODINGS.find(({ start }) => scanner.sees(start));
  if (!encoding) return undefined;
  const rest = scanner.text.slice(scanner.at);
  scanner.at = scanner.text.length;
  return encoding.decode(rest);
}
