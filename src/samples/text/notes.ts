import type { Docs } from "../values";
import { Omissions } from "./omissions";

/** What reading finds besides the values. */
export class Notes {
  readonly omissions = new Omissions();
  readonly docs: Docs = new Map();
  /** The labels that were skipped although they could be keys. */
  readonly doubtfulLabels = new Set<string>();
}
