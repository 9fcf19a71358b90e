import { listed } from "../../model/errors";

/** For each cause of missing data, how to get it. */
const ADVICE = {
  node: "To copy it whole, print it with console.log(JSON.stringify(value)).",
  browser: 'To copy it whole, right-click the value in the console and choose "Copy object".',
  python: "To copy it whole, print it with print(json.dumps(value, default=str)).",
  cycle: "JSON cannot hold a value that contains itself, so copy the JSON that is really sent or stored.",
  ellipsis: "To copy it whole, use a real response, or print it with JSON.stringify or json.dumps.",
  opaque: "Put the JSON for it there, or copy the output of JSON.stringify or json.dumps.",
};
export type Cause = keyof typeof ADVICE;

const SHOWN_KEYS = 6;
const SHOWN_KEY_LENGTH = 40;

/** The places where a text shows a mark such as `[Object]` in place of data. */
export class Omissions {
  readonly #paths = new Map<Cause, Set<string>>();

  get isEmpty(): boolean {
    return this.#paths.size === 0;
  }

  add(cause: Cause, members: readonly { key: string }[]): void {
    const shown = members.slice(-SHOWN_KEYS).map(({ key }) => key.slice(0, SHOWN_KEY_LENGTH));
    const path = (members.length > SHOWN_KEYS ? "…" : "") + shown.join(".");
    this.#paths.set(cause, (this.#paths.get(cause) ?? new Set<string>()).add(path || "the top level"));
  }

  warnings(): string[] {
    return [...this.#paths].map(
      ([cause, paths]) =>
        `The sample leaves out data at ${listed([...paths])}, so what it does not show is unknown. ${ADVICE[cause]}`,
    );
  }
}
