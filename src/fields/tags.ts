import type { Tags } from "./facts";

/** The tags in the text of a field's comments. One that is quoted or escaped is only text. */
export function tagsIn(text: string): Tags {
  const tag = /(?<![\w`@\\])@(persist|transient|backReference)\b/.exec(text)?.[1] as Tags["tag"];
  const key = /(?<![\w`@\\])@jsonKey[ \t]+(?:"([^"\n]*)"|'([^'\n]*)'|(\S+))/.exec(text)?.slice(1).join("");
  const path = /(?<![\w`@\\])@jsonPath\b[ \t]*(?:"([^"\n]*)"|'([^'\n]*)'|(\S*))/.exec(text)?.slice(1).join("");
  const converter = /(?<![\w`@\\])@jsonConverter\b[ \t]*((?:[\p{ID_Continue}$]+\.)*[\p{ID_Continue}$]*)/u.exec(
    text,
  )?.[1];
  if (path === undefined) return { tag, key, converter };
  const jsonPath = path.replace(/^\$\./, "");
  const steps = jsonPath.split(".");
  return {
    tag,
    converter,
    key: key ?? jsonPath,
    jsonPath,
    parents: steps.slice(1).map((_, index) => steps.slice(0, index + 1).join(".")),
  };
}

/** Whether the text of a class's comments has `@jsonIdentity`. */
export function hasIdentityTag(text: string): boolean {
  return /(?<![\w`@\\])@jsonIdentity\b/.test(text);
}

/** The key that a `@jsonType` in the text of a class's comments asks for. */
export function typeKeyIn(text: string): string | undefined {
  const found = /(?<![\w`@\\])@jsonType\b(?:[ \t]+(?:"([^"\n]+)"|'([^'\n]+)'|([^\s@]\S*)))?/.exec(text);
  return found ? found.slice(1).join("") || "$type" : undefined;
}

/** Whether the comments of an object or a class have `@jsonConverter`. */
export function hasConverterTag(text: string): boolean {
  return /(?<![\w`@\\])@jsonConverter\b/.test(text);
}

/** The names that follow `@jsonConverter` anywhere in a file's text. */
export function converterNamesIn(text: string): string[] {
  return [...text.matchAll(/@jsonConverter[ \t]+([\p{ID_Continue}$]+)/gu)].map(([, name = ""]) => name);
}

/** A quick test for the tags on one class that change the methods of another. */
export function mentionsRelationTags(text: string): boolean {
  return text.includes("@jsonIdentity") || text.includes("@backReference");
}

export function isLeftOutByTag({ tag }: Tags): boolean {
  return tag === "transient" || tag === "backReference";
}
