// What each tag means, and where on a line of source one is being written or pointed at.
import { LANGUAGES } from "../languages";
import type { Language } from "../model/options";
import type { Span } from "../model/text-edit";

interface Help {
  /** An example of what follows it. */
  argument?: string;
  /** Markdown. */
  text: string;
}

const HELP = {
  jsonKey: { argument: "key", text: "The key that this field has in the dict. Quote one that has spaces." },
  jsonPath: {
    argument: "parent.key",
    text: 'Keeps this field under a nested key: `@jsonPath position.x` writes `{ "position": { "x": … } }`.',
  },
  jsonConverter: {
    text: "On an object or class with static `fromDict(value)` and `toDict(value)`: it converts the type that its `fromDict` returns, in all new methods of the package. On a field, `@jsonConverter Name` picks the converter for that field.",
  },
  persist: { text: "Keeps this field in the dict, though no constructor parameter sets it." },
  transient: { text: "Leaves this field out of the dict, on purpose and without a warning." },
  backReference: {
    text: "This field leads back to the object that holds this one. The dict leaves it out, and the holder sets it on loading.",
  },
  jsonType: {
    text: "On a base class: each dict names its class under `$type`, or under a key that you give, so that subclasses which look alike come back as themselves.",
  },
  jsonIdentity: {
    text: 'On a class: an instance is written once with `$id`, and after that as `{ "$ref": … }`. Shared objects and circles survive.',
  },
} satisfies Record<string, Help>;

export type TagName = keyof typeof HELP;
export const TAG_HELP: Readonly<Record<TagName, Help>> = HELP;

/** Where the `@` is, if `before`, the start of a line, ends in one and some letters inside a comment. */
export function tagStartIn(before: string, language: Language): number | undefined {
  const start = /(?<![\w`@\\])@\w*$/.exec(before)?.index;
  if (start === undefined) return undefined;
  const code = before.slice(0, start).replace(/(["'`])(?:\\.|(?!\1)[^\\])*\1/g, "");
  return LANGUAGES[language].openComment.test(code) ? start : undefined;
}

export function tagAt(line: string, column: number, language: Language): (Span & { name: TagName }) | undefined {
  const end = column + (/^@?\w*/.exec(line.slice(column))?.[0].length ?? 0);
  const start = tagStartIn(line.slice(0, end), language);
  if (start === undefined) return undefined;
  const name = line.slice(start + 1, end);
  return Object.hasOwn(HELP, name) ? { start, end, name: name as TagName } : undefined;
}
