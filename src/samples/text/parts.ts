import type { Span } from "../../model/text-edit";

/** A part of a text that holds documents. */
export type Part = Span | InnerText;

/** Text that had to be decoded or joined, so that its offsets are its own. */
export interface InnerText {
  start: number;
  inner: string;
  /** What held it, for messages. */
  within: "string" | "escaped text" | "event" | "curl command";
}
