// A method as a language lists it: its statements, the arguments of its call and the entries of its dict.
import type { Span } from "../model/text-edit";

/**
 * Whose code a part is. A plan carries the user's conversions in fromDict and toDict into the print while they fit.
 * It knows nothing of an edited part, such as an entry of updateFromDict, so no print takes the place of that.
 */
export type Owner = "generated" | "user" | "edited";

export interface Part<Node = unknown> {
  /** Parts of one id stand for the same thing. The user's additions have none, and stay where they are. */
  id: string | undefined;
  node: Node;
  span: Span;
  code: string;
  /** Equal for code that differs only in style. */
  fingerprint(): string;
  owner: Owner;
  /** The user's code inside a generated part, as an argument is inside a call. */
  usersParts?: Part<Node>[];
  /** The keys that it converts, where its id does not name one. */
  keys?: string[];
}

const KEY = "key:";

/** The id of the part that converts a key. */
export function idOfKey(key: string): string {
  return KEY + key;
}

export function keyOfId(id: string | undefined): string | undefined {
  return id?.startsWith(KEY) ? id.slice(KEY.length) : undefined;
}

export function keysOf(parts: readonly Part[]): string[] {
  return parts.flatMap(({ id, keys = [] }) => keyOfId(id) ?? keys);
}

export function hasId(parts: readonly Part[], id: string | undefined): boolean {
  return parts.some((part) => part.id === id);
}
