// A file that passed its project's Ruff or Black before an edit passes after it. In any other, only our own code is formatted.
import path from "pathe";
import { editsBetween } from "../../../../files/difference";
import type { Files } from "../../../../files/files";
import type { Data } from "../../../../files/packages";
import { applyEdits, type FileChange, type TextEdit } from "../../../../model/text-edit";
import { type CodePart, withOwnPartsFormatted } from "../../../own-code";
import { PYTHON_STYLE } from "../../print/dialect";
import { importsIn } from "../../read/bindings";
import { configFor } from "../../read/config";
import { type Formatter, formatterFor } from "../../read/formatters";
import { sectionOf, topModule } from "../../read/import-order";
import { parse, parseAnew } from "../../read/parser";
import { indentOf } from "../../read/spelling";
import type { Node, Tree } from "../../read/syntax";
import { tableAt } from "../../read/toml";
import { endOfPreamble } from "../imports";
import { ruffFixes, ruffFormat } from "./engine";

/** The file's text after `change`, or undefined where neither has a say. */
export async function formatChange(files: Files, change: FileChange): Promise<string | undefined> {
  const formatter = formatterFor(files, change.file);
  if (!formatter) return undefined;
  const { minorVersion = 11 } = configFor(files, change.file);
  const { options } = formatter;
  const layout = {
    "target-version": options["target-version"] ?? `py3${Math.min(Math.max(minorVersion, 7), 14)}`,
    "line-length": options["line-length"],
    "indent-width": options["indent-width"],
    preview: options.preview,
    format: options.format,
  };
  return withLayout(await withSortedImports(files, change, formatter, layout), layout);
}

/** Imports that were not in order stay as they are, since their order may matter. */
async function withSortedImports(
  files: Files,
  change: FileChange,
  formatter: Formatter,
  layout: Data,
): Promise<FileChange> {
  const { file, before = "", edits } = change;
  const after = applyEdits(before, edits);
  const isort = isortOptions(files, parse(file, after), formatter);
  const fixes = (text: string): Promise<TextEdit[] | undefined> =>
    ruffFixes(text, { ...layout, lint: { select: ["I001"], isort } });
  if ((await fixes(before))?.length !== 0) return change;
  const sorted = applyEdits(after, (await fixes(after)) ?? []);
  if (sorted === after) return change;
  // The edits say which code is ours, so those below the imports are kept as they are.
  const head = endOfPreamble(parse(file, before));
  const below = edits.filter(({ start }) => start > head);
  const rest = applyEdits(before, below).slice(head);
  return sorted.endsWith(rest)
    ? {
        ...change,
        edits: [...editsBetween(before.slice(0, head), sorted.slice(0, sorted.length - rest.length)), ...below],
      }
    : { ...change, edits: editsBetween(before, sorted) };
}

/** Ruff finds the project's own modules on disk, and this one has no disk. */
function isortOptions(files: Files, { file, root }: Tree, { folder, options }: Formatter): Data {
  const given = { ...tableAt(options, "isort"), ...tableAt(options, "lint.isort") };
  const listed = (value: unknown): string[] => [value].flat(3).filter((each) => typeof each === "string");
  const roots = listed(options.src ?? [".", "src"]).map((each) => path.resolve(folder, each));
  const placed = listed([
    ["known-first-party", "known-third-party", "known-local-folder", "extra-standard-library"].map((key) => given[key]),
    Object.values(tableAt(given, "sections")),
  ]);
  const imports = [...root.find("import_statement"), ...root.find("import_from_statement")].flatMap(importsIn);
  const own = [...new Set(imports.map(({ module }) => topModule(module)))].filter(
    (name) => !placed.includes(name) && sectionOf(files, file, name, roots) === "firstParty",
  );
  return { ...given, "known-first-party": [...listed(given["known-first-party"]), ...own] };
}

async function withLayout(change: FileChange, layout: Data): Promise<string> {
  const { file, before = "", edits } = change;
  const after = applyEdits(before, edits);
  const passed = before.trim() === "" || (await ruffFormat(before, layout)) === before;
  if (passed) return (await ruffFormat(after, layout)) ?? after;

  // In Python, code that is indented unlike its neighbours means something else.
  const indent = indentOf(parse(file, after)) ?? PYTHON_STYLE.indent;
  const fitting = {
    ...layout,
    ...(indent !== "\t" && { "indent-width": indent.length }),
    format: { ...tableAt(layout, "format"), "indent-style": indent === "\t" ? "tab" : "space", "line-ending": "auto" },
  };
  const formatted = await ruffFormat(after, fitting);
  if (formatted === undefined) return after;
  const whole = { before: (await ruffFormat(before, fitting)) ?? "", after: formatted };
  const result = withOwnPartsFormatted(change, whole, partsOf);
  const [was, is] = [parseAnew(file, after), parseAnew(file, result)];
  return is.errors.length <= was.errors.length && nestingOf(is) === nestingOf(was) ? result : after;
}

/** Each statement, argument and entry of a dict. */
function partsOf(file: string, text: string): CodePart[] {
  const within = (node: Node): Node[] =>
    node.children.flatMap((child) => [
      ...(/^(?:module|block|argument_list|dictionary)$/.test(node.type) ? [child] : []),
      ...within(child),
    ]);
  return within(parseAnew(file, text).root).map(({ start, end }) => ({ start, end, text: text.slice(start, end) }));
}

function nestingOf({ root }: Tree): string {
  return [root, ...root.find("block")].map(({ children }) => children.length).join();
}
