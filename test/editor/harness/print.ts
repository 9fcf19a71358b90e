import { format } from "node:util";
import { call } from "./bridge";

/** Prints in the runner's terminal, which the extension host's `console.log` does not reach. */
export function print(...values: unknown[]): void {
  void call("print", format(...values));
}
