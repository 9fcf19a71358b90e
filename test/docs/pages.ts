import fs from "node:fs";

export const PAGES = ["README.md", ...fs.readdirSync("docs").map((name) => `docs/${name}`)];

export const read = (page) => fs.readFileSync(page, "utf8");

/** The fenced blocks of a page. In "```ts file=a.ts", `role` is "file" and `file` is "a.ts". */
export function blocksOf(page) {
  const text = read(page);
  return Array.from(text.matchAll(/^```(\w*)(?: (\w+)(?:=(\S+))?)?\n(.*?)^```$/gms), (match) => {
    const [, language, role, file, code] = match;
    return { language, role, file, code, place: `${page}:${text.slice(0, match.index).split("\n").length}` };
  });
}
