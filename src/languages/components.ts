// The files that hold TypeScript or JavaScript between markup, and where in them it is.
import type { Part } from "../files/excerpt";
import type { Language } from "../model/options";

/** These are their endings, and their ids in an editor that has their extension. */
export const COMPONENTS = ["vue", "svelte", "astro"] as const;
export type Component = (typeof COMPONENTS)[number];

export interface Block extends Part {
  language: Language;
  hasJsx: boolean;
  /** Code that runs for each instance of a component can import, but must not export. */
  scope: "module" | "instance";
}

const COMMENT_OR_SCRIPT = /<!--[^]*?-->|^<script\b((?:"[^"]*"|'[^']*'|[^>"'])*)(?<!\/)>([^]*?)<\/script>/gm;
const FRONTMATTER = /^(\s*---)([^]*?)^---/my;

export function componentOfFile(file: string): Component | undefined {
  return COMPONENTS.find((ending) => file.endsWith(`.${ending}`));
}

/** The name under which jobs see a block, without an ending. */
export function blockPath(file: string, index: number, { scope }: Block): string {
  return `${file}#${index}.${scope}`;
}

const BLOCK_SUFFIX = /#\d+\.(module|instance)\.\w+$/;

export function scopeOfBlockPath(file: string): Block["scope"] | undefined {
  return BLOCK_SUFFIX.exec(file)?.[1] as Block["scope"] | undefined;
}

/** The name that a project's settings know: App.vue for a block of it, and any other file's own. */
export function wholeFileOf(file: string): string {
  return file.replace(BLOCK_SUFFIX, "");
}

/** A file that has none gets an empty one at its top, in `language`. */
export function blocksIn(component: Component, text: string, language: Language): Block[] {
  FRONTMATTER.lastIndex = 0;
  const [, fence = "", head] = (component === "astro" ? FRONTMATTER.exec(text) : undefined) ?? [];
  const scripts = [...text.matchAll(COMMENT_OR_SCRIPT)].flatMap(({ 0: all, 1: attributes, 2: code = "", index }) => {
    if (attributes === undefined || /\b(?:src|is:inline|type=["']?(?!module|text\/))\b/.test(attributes)) return [];
    const lang = /\blang=["']?(\w+)/.exec(attributes)?.[1] ?? (component === "astro" ? "ts" : "js");
    const isInstance = component === "vue" ? /\bsetup\b/.test(attributes) : !/\bmodule\b/.test(attributes);
    const block: Block = {
      ...partAt(component, text, index + all.length - "</script>".length - code.length, code),
      language: /^t/.test(lang) ? "typescript" : "javascript",
      hasJsx: lang.endsWith("x"),
      scope: isInstance ? "instance" : "module",
    };
    return [block];
  });
  const plain = { hasJsx: false, scope: "instance" } as const;
  if (head !== undefined) {
    return [{ ...partAt(component, text, fence.length, head), ...plain, language: "typescript" }, ...scripts];
  }
  if (scripts.length > 0 && component !== "astro") return scripts;
  const tag = `<script${component === "vue" ? " setup" : ""}${language === "typescript" ? ' lang="ts"' : ""}>`;
  const [open, close] = component === "astro" ? ["---", "---"] : [tag, "</script>"];
  const wrapper = [`${open}\n`, `${close}\n${/\S/.test(text) ? "\n" : ""}`] as const;
  const empty = { start: 0, end: 0, indent: usualIndent(component, text), wrapper };
  return [{ ...empty, ...plain, language: component === "astro" ? "typescript" : language }, ...scripts];
}

/** The whole lines of `code`, which starts at `offset`. Code on the line of a tag gets lines of its own when edited. */
function partAt(component: Component, text: string, offset: number, code: string): Part {
  const opening = /^[ \t]*\r?\n/.exec(code)?.[0];
  if (opening === undefined) return { start: offset, end: offset + code.length, indent: "", wrapper: ["\n", ""] };
  const lines = code.slice(opening.length).replace(/(?<=^|\n)[ \t]+$/, "");
  const indents = lines.match(/^[ \t]*(?=\S)/gm) ?? [usualIndent(component, text)];
  const [shortest = ""] = indents.toSorted((a, b) => a.length - b.length);
  const start = offset + opening.length;
  return {
    start,
    end: start + lines.length,
    indent: indents.every((each) => each.startsWith(shortest)) ? shortest : "",
  };
}

/** Svelte's formatter indents a script, and Vue's and Astro's do not. */
function usualIndent(component: Component, text: string): string {
  return component === "svelte" ? (/^[ \t]+(?=\S)/m.exec(text)?.[0] ?? "\t") : "";
}
