import { isMarkedTag } from "../types/tags";

/**
 * The last part of a tag's value that is the name of a type with its namespace: `#microsoft.graph.user`,
 * `Shop.Models.Book, Shop` or `https://schema.org/Book`. In `charge.failed`, each part is needed.
 */
export function unqualified({ key, value }: { key: string; value: string }): string | undefined {
  if (!isMarkedTag(key) && !/^#|^https?:\/\//.test(value)) return undefined;
  // .NET puts type arguments and the assembly behind the name.
  const parts = value.replace(/[`,[].*/s, "").split(/[./\\:+]/);
  const last = parts.at(-1) ?? "";
  return parts.length > 1 && /^#?\p{L}/u.test(last) && !/^v\d+$/i.test(last) ? last : undefined;
}
