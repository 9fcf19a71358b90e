import type { KeyCase } from "./options";

// Letters that came after Unicode 14 are left out, since TypeScript or Python 3.11 would reject them.
const TOO_NEW = String.raw`[\u088F\u0C5C\u0CDC\u1C89\u1C8A\uA7CB-\uA7CF\uA7D2\uA7D4\uA7DA-\uA7DC\uA7F1]|\u0897|\u0CF3|\u0ECE|[\u1ACF-\u1AFF]`;
const TOO_NEW_ASTRAL = String.raw`[\u{10500}-\u{1D3FF}\u{1D800}-\u{1E8FF}\u{1E960}-\u{1FFFF}\u{2A6E0}-\u{10FFFF}]`;
const LETTER = String.raw`(?!${TOO_NEW}|${TOO_NEW_ASTRAL})(?=\p{XID_Continue})[\p{L}\p{M}\p{Nd}\p{Nl}]`;
const RUN = new RegExp(`(?:${LETTER})+`, "gu");
const IDENTIFIER = new RegExp(String.raw`^(?=[\p{XID_Start}_$])(?:${LETTER}|[_$])+$`, "u");
const WORD_BREAK = /(?<=[\p{Ll}\p{Nd}])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})(?!\p{Lu}s(?!\p{Ll}))/u;

export function isIdentifier(text: string): boolean {
  return /^[A-Za-z_$][\w$]*$/.test(text) || IDENTIFIER.test(text);
}

/** "userIDs_v2" gives user, ids, v2. Case libraries drop combining marks, which many scripts spell words with. */
export function wordsOf(text: string): string[] {
  if (/^[a-z\d]+(?:[_-][a-z\d]+)*$/.test(text)) return text.split(/[_-]/);
  return (text.match(RUN) ?? []).flatMap((run) => run.split(WORD_BREAK)).map((word) => word.toLowerCase());
}

/** The words of a key, in which the sign of "+1" counts too. */
export function spelledWords(key: string): string[] {
  return wordsOf(key.replace(/^\+(?=\d)/, "plus ").replace(/^-(?=\d)/, "minus "));
}

export function capitalised(word: string): string {
  const [first = ""] = word;
  const upper = first.toUpperCase();
  return isIdentifier(upper) ? upper + word.slice(first.length) : word;
}

export function joinWords(words: string[], style: Exclude<KeyCase, "preserve">): string {
  switch (style) {
    case "snake_case":
      return words.join("_");
    case "kebab-case":
      return words.join("-");
    case "PascalCase":
      return words.map(capitalised).join("");
    case "camelCase":
      return words.map((word, index) => (index === 0 ? word : capitalised(word))).join("");
  }
}

export function inCase(text: string, style: KeyCase): string {
  return style === "preserve" ? text : joinWords(wordsOf(text), style) || text;
}

/** `name`, or the first of name2, name3, … that is free. */
export function firstFree(name: string, isTaken: (name: string) => boolean): string {
  let candidate = name;
  for (let suffix = 2; isTaken(candidate); suffix++) candidate = `${name}${suffix}`;
  return candidate;
}

/** Words that cannot name a variable or a class in JavaScript or TypeScript. */
export const RESERVED_WORDS: ReadonlySet<string> = new Set(
  `any arguments await bigint boolean break case catch class const continue debugger default delete do else enum eval
  export extends false finally for function if implements import in instanceof interface let never new null number
  object package private protected public return static string super switch symbol this throw true try typeof
  undefined unknown var void while with yield`.split(/\s+/),
);

/** Every object inherits these, so a dict seems to have them as keys, and a field of that name would hide them. */
export const OBJECT_MEMBERS: ReadonlySet<string> = new Set(Object.getOwnPropertyNames(Object.prototype));

/** Why `name` cannot name a class, if so. */
export function nameProblem(name: string): string | undefined {
  if (RESERVED_WORDS.has(name)) return `"${name}" is a reserved word. Choose another class name.`;
  if (!isIdentifier(name)) return `"${name}" is not a class name. Use letters, digits and _, and start with a letter.`;
  return undefined;
}
