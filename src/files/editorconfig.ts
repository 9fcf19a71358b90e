// What the .editorconfig files above a file say about it.
import path from "pathe";
import type { Style } from "../model/style";
import { type Files, foldersAbove } from "./files";

/** Names and values are in lower case. */
export type EditorConfig = ReadonlyMap<string, string>;

interface Section {
  glob: string;
  properties: Map<string, string>;
}

/** `folders` are those to look in, the nearest first. */
export function editorConfigFor(files: Files, file: string, folders = foldersAbove(file)): EditorConfig {
  const matching: Section[] = [];
  for (const folder of folders) {
    const [preamble, ...sections] = sectionsOf(files.read(path.join(folder, ".editorconfig")) ?? "");
    const relative = path.relative(folder, file);
    matching.unshift(...sections.filter(({ glob }) => matches(glob, relative)));
    if (preamble?.properties.get("root") === "true") break;
  }
  const merged = new Map(matching.flatMap(({ properties }) => [...properties]));
  return new Map([...merged].filter(([, value]) => value !== "unset"));
}

/** Only what is set has a key, so that the result can be spread over other defaults. */
export function configuredStyle(files: Files, file: string): Partial<Style> {
  const config = editorConfigFor(files, file);
  const style: Partial<Style> = {};
  const size = numberIn(config, "indent_size") ?? numberIn(config, "tab_width");
  const lineEnd = config.get("end_of_line");
  const lineWidth = lineWidthIn(config);
  if (usesTabs(config)) style.indent = "\t";
  else if (size !== undefined) style.indent = " ".repeat(size);
  if (lineEnd === "lf" || lineEnd === "crlf") style.lineEnd = lineEnd === "lf" ? "\n" : "\r\n";
  if (lineWidth !== undefined) style.lineWidth = lineWidth;
  return style;
}

export function usesTabs(config: EditorConfig): boolean {
  return (config.get("indent_style") ?? config.get("indent_size")) === "tab";
}

export function numberIn(config: EditorConfig, name: string): number | undefined {
  const value = config.get(name) ?? "";
  return /^[1-9]\d{0,3}$/.test(value) ? Number(value) : undefined;
}

/** "off" is not Infinity, which is the width of a block that must break. */
export function lineWidthIn(config: EditorConfig): number | undefined {
  return config.get("max_line_length") === "off" ? Number.MAX_SAFE_INTEGER : numberIn(config, "max_line_length");
}

/** The first section holds what comes before any heading. */
function sectionsOf(text: string): Section[] {
  const sections: Section[] = [{ glob: "", properties: new Map() }];
  for (const line of text.split("\n").map((untrimmed) => untrimmed.trim())) {
    const glob = /^\[(.*)\](?:\s*[#;].*)?$/.exec(line)?.[1];
    const [, name, value] = /^([\w-]+)\s*=\s*([^\s#;]+)/.exec(line.toLowerCase()) ?? [];
    if (glob !== undefined) sections.push({ glob, properties: new Map() });
    else if (name && value) sections.at(-1)?.properties.set(name, value);
  }
  return sections;
}

const GLOB_TOKEN = /\\.|\/\*\*\/|\*\*|\[[^\]/]+\]|\{(?:[^{}]|\{[^{}]*\})*\}|[^]/g;
const WILDCARDS: Record<string, string> = { "/**/": "/(?:.*/)?", "**": ".*", "*": "[^/]*", "?": "[^/]" };
const LONGEST_RANGE = 1000;

/** A glob without a slash fits in any folder. */
function matches(glob: string, relative: string): boolean {
  const rooted = glob.includes("/") ? glob.replace(/^\/?/, "/") : `/**/${glob}`;
  return new RegExp(`^${patternOf(rooted)}$`).test(`/${relative}`);
}

function patternOf(glob: string): string {
  return glob.replace(GLOB_TOKEN, (token) => {
    if (token.length > 1 && token.startsWith("{")) return bracesPattern(token.slice(1, -1));
    if (token.length > 1 && token.startsWith("[")) return setPattern(token.slice(1, -1));
    return WILDCARDS[token] ?? escaped(token.slice(-1));
  });
}

/** `{js,ts}` or `{1..3}` */
function bracesPattern(inside: string): string {
  const [from, to] = /^(-?\d+)\.\.(-?\d+)$/.exec(inside)?.slice(1).map(Number) ?? [];
  const choices =
    from !== undefined && to !== undefined
      ? Array.from({ length: Math.min(to - from + 1, LONGEST_RANGE) }, (_, index) => String(from + index))
      : inside.split(/,(?![^{]*\})/);
  return choices.length > 1 ? `(?:${choices.map(patternOf).join("|")})` : `\\{${patternOf(inside)}\\}`;
}

/** `[a-c]` or `[!x]`. A range that runs backwards holds nothing. */
function setPattern(inside: string): string {
  const members = inside
    .replace(/^!/, "")
    .replace(/(.)-(.)|./g, (single, from?: string, to?: string) =>
      from && to ? (from <= to ? `${escaped(from)}-${escaped(to)}` : "") : escaped(single),
    );
  return `[${inside.startsWith("!") ? "^/" : ""}${members}]`;
}

function escaped(character: string): string {
  return /\w/.test(character) ? character : `\\${character}`;
}
