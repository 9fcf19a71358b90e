import type { Tags } from "./facts";

/** The tags in the text of some comments. One that is quoted or escaped is only text. */
export function tagsIn(text: string): Tags {
  const tag = /(?<![\w`@\\])@(persist|transient)\b/.exec(text)?.[1] as Tags["tag"];
  const key = /(?<![\w`@\\])@jsonKey[ \t]+(?:"([^"\n]*)"|'([^'\n]*)'|(\S+))/.exec(text)?.slice(1).join("");
  return { tag, key };
}
