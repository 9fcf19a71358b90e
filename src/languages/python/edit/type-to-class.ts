// class User(TypedDict):              @dataclass(kw_only=True)
//     userId: int               ──▶   class User:
//     name: NotRequired[str]              user_id: int
//                                         name: str | None = None
import path from "pathe";
import { ifItHasJsonForm } from "../../../fields/refusals";
import { lineEndOf, paragraph, withLineEnds } from "../../../files/lines";
import type { Revision } from "../../../files/revision";
import { cannotConvert, JsonClassError, listed } from "../../../model/errors";
import { plainNaming } from "../../../model/naming";
import type { Settings } from "../../../model/options";
import { applyEdits, insertion } from "../../../model/text-edit";
import { includesKind } from "../../../model/unions";
import { firstFree } from "../../../model/words";
import { nameFields } from "../../../samples/names/field-names";
import type { DeclaredType, TypeSite } from "../../language";
import { block, spaced } from "../../layout";
import { unionText } from "../print/annotations";
import type { PythonDialect } from "../print/dialect";
import { PYTHON_NAMING } from "../print/names";
import { basesOf, headOf } from "../read/classes";
import { ownFiles, Project } from "../read/project";
import { spellingOf } from "../read/spelling";
import { bodyOf, type Node } from "../read/syntax";
import {
  docstringAt,
  type Key,
  keysOf,
  type TypedDict,
  typedDictsIn,
  unquoted,
  type Written,
} from "../read/typed-dicts";
import { Names } from "../read/types/names";
import { TypeReader } from "../read/types/reader";
import { typeVariablesOf } from "../read/types/variables";
import { supply } from "./helpers";
import { endOfPreamble, endOfStatement, removeImports } from "./imports";

interface Site {
  project: Project;
  typedDict: TypedDict;
  className: string;
  names: Names;
  dialect: PythonDialect;
}

export function typeSite(revision: Revision, file: string, name: string, settings: Settings): TypeSite {
  const project = new Project(revision);
  const tree = project.tree(file);
  const all = typedDictsIn(project, tree);
  const typedDict = all.find((each) => each.name === name);
  if (!typedDict) {
    const rest =
      all.length > 0
        ? ` It has ${listed(
            all.map((each) => each.name),
            "and",
            50,
          )}.`
        : "";
    throw new JsonClassError(`${path.basename(file)} has no TypedDict ${name} at its top level.${rest}`);
  }
  const keys = keysOf(project, typedDict);
  if (keys.length === 0) throw cannotConvert(name, "it has no keys", "Convert a TypedDict that has some.");

  const user = fileNaming(project, typedDict);
  return {
    obstacle: user && `code in ${path.basename(user)} names it and may need a dict`,
    declare: (trial, isBeside) => declareClass(trial, project, typedDict, isBeside, settings),
    finish(trial, _, isBeside) {
      if (!isBeside) dropTypingImports(trial, file);
      return { warnings: [] };
    },
  };
}

function declareClass(
  revision: Revision,
  project: Project,
  typedDict: TypedDict,
  isBeside: boolean,
  settings: Settings,
): DeclaredType {
  const [
    {
      name,
      statement: { tree },
    },
    keys,
  ] = [typedDict, keysOf(project, typedDict)];
  const [{ file }, spelling] = [tree, spellingOf(project, tree)];
  const className = isBeside ? firstFree(`${name}Class`, (each) => spelling.names.has(each)) : name;
  const [dialect, names] = [spelling.newDialect(), new Names(project, typedDict.node)];
  const { code, fields } = printClass({ project, typedDict, className, names, dialect }, keys, settings);
  const lineEnd = lineEndOf(tree.text) ?? "\n";
  const end = endOfStatement(typedDict.statement);
  const top = endOfPreamble(tree);
  const imports = [...names.imports.values()].map((line) => (top > 0 ? lineEnd + line : line + lineEnd)).join("");
  revision.edit(file, [
    ...(imports === "" ? [] : [insertion(top, imports)]),
    isBeside
      ? paragraph(tree.text, { start: end, end }, code, lineEnd, 2)
      : { start: typedDict.statement.start, end, text: withLineEnds(code, lineEnd) },
  ]);
  supply(revision, { spelling, dialect, helpersModule: settings.helpersModule });
  const hints = new Map(keys.map(({ key }, index) => [`${className}.${fields[index] ?? ""}`, key]));
  return { root: className, classes: [className], keys: hints, warnings: [] };
}

/** No checker says whether a use survives, so any mention counts, in a string too. */
function fileNaming(project: Project, { name, statement }: TypedDict): string | undefined {
  const { files } = project;
  const { file, text } = statement.tree;
  const word = new RegExp(String.raw`(?<!\p{ID_Continue})${name}(?!\p{ID_Continue})`, "u");
  const comments = statement.tree.comments.filter(({ start, end }) => end <= statement.start || start >= statement.end);
  if (
    word.test(
      applyEdits(
        text,
        [...comments, statement.span].map((span) => ({ ...span, text: " " })),
      ),
    )
  ) {
    return file;
  }
  return ownFiles(project, file).find(
    (other) => files.realPath(other) !== files.realPath(file) && word.test(files.read(other) ?? ""),
  );
}

function printClass(site: Site, keys: Key[], settings: Settings): { code: string; fields: string[] } {
  const { project, typedDict, className, dialect } = site;
  const { node } = typedDict;
  const hints = keys.map((key) => hintOf(site, key));
  const naming = settings.builtinFields === "plain" ? plainNaming(PYTHON_NAMING) : PYTHON_NAMING;
  // A field would hide a type of its name from the annotations after it.
  const taken = new Set(keys.flatMap(({ annotation }) => namesIn(site, annotation)));
  const fields = nameFields(
    keys.map(({ key }) => key),
    naming,
    settings.fieldCase,
    taken,
  );
  const members = keys.map(({ above, after, docstring, optional }, index) => ({
    optional,
    lines: [...above, `${fields[index] ?? ""}: ${hints[index] ?? ""}${after}`, ...docstringLines(docstring)],
  }));
  // Without kw_only, a field with a default must come after those without.
  if (!dialect.isAtLeast(10)) members.sort((a, b) => Number(a.optional) - Number(b.optional));
  const options = [
    ...(keys.every(({ readonly }) => readonly) ? ["frozen=True"] : []),
    ...(dialect.isAtLeast(10) ? ["kw_only=True"] : []),
  ];
  const variables = node.get("type_parameters") ? [] : typeVariablesOf(project, node);
  const generic = basesOf(node).find((base) => project.externalName(headOf(base)) === "typing.Generic");
  const base = (): string =>
    generic ? headOf(generic).text : site.names.of({ kind: "external", name: "typing.Generic" });
  const parameters =
    variables.length > 0 ? `(${base()}[${variables.join(", ")}])` : (node.get("type_parameters")?.text ?? "");
  const body = spaced([docstringLines(docstringAt(bodyOf(node)[0])), members.flatMap(({ lines }) => lines)]);
  const decorator = `@${dialect.imported("dataclass")}${options.length > 0 ? `(${options.join(", ")})` : ""}`;
  return { code: dialect.render([[decorator, block(`class ${className}${parameters}:`, body, "")]]), fields };
}

function docstringLines(docstring: string | undefined): string[] {
  const [first, ...rest] = docstring?.split(/\r?\n/) ?? [];
  const margin = Math.min(
    ...rest.filter((line) => line.trim() !== "").map((line) => line.length - line.trimStart().length),
  );
  return first === undefined ? [] : [first, ...rest.map((line) => line.slice(margin))];
}

/** The annotation and the default. As in a paste, None stands for a missing key unless it can be the value. */
function hintOf(site: Site, { annotation, optional }: Key): string {
  const { project, typedDict, dialect } = site;
  const reader = new TypeReader(project, new Names(project, typedDict.node), () => ({ kind: "object", members: [] }));
  const type = ifItHasJsonForm(() => reader.read(annotation.node));
  const isOpen = type?.kind === "unknown" && /^(?:\w+\.)?(?:Any|object)$/.test(annotation.node.text);
  const needsMark = optional && type !== undefined && (type.kind === "unknown" || includesKind(type, "null"));
  const found = { isLate: false };
  const also = !optional || isOpen ? "" : needsMark ? dialect.helper("Absent") : "None";
  const text = unionText([spelt(site, annotation, found), also]);
  const hint =
    found.isLate || (also !== "" && !dialect.isAtLeast(10))
      ? dialect.deferred(
          text.replace(/\s+/g, " ").replaceAll(dialect.style.quote, dialect.style.quote === '"' ? "'" : '"'),
        )
      : text;
  return optional ? `${hint} = ${needsMark ? dialect.helper("ABSENT") : "None"}` : hint;
}

/** An annotation as this file writes it. Quotes inside it move to the whole, since a string cannot be joined with `|`. */
function spelt(site: Site, { node, variables }: Written, found: { isLate: boolean }, isValue = false): string {
  const { project, typedDict, className, names } = site;
  const inner = isValue ? undefined : unquoted(project, node);
  found.isLate ||= inner !== undefined || project.places.has(node.tree);
  if (inner) return spelt(site, { node: inner, variables }, found);
  if (/^(?:identifier|attribute|member_type)$/.test(node.type)) {
    const [given, meaning] = [variables.get(node.text), project.resolve(node)];
    if (given) return spelt(site, given, found);
    if (meaning && "node" in meaning && meaning.node === typedDict.node) return className;
    const isHere = (project.places.get(node.tree) ?? node).tree === typedDict.node.tree;
    const isBuiltIn = meaning?.kind === "external" && meaning.name.startsWith("builtins.");
    return isHere || isBuiltIn || !meaning || meaning.kind === "module" ? node.text : names.of(meaning, node);
  }
  // The strings in Literal["a"] and in the notes of Annotated are no types.
  const owner = node.type === "type_parameter" ? node.parent : node;
  const head = owner && headOf(owner) !== owner ? project.externalName(headOf(owner)) : undefined;
  const firstValue = head === "typing.Literal" ? 0 : head === "typing.Annotated" ? 1 : Infinity;
  const skipped = node.type === "type_parameter" ? 0 : 1;
  const edits = node.children
    .filter((child) => child.field !== "name")
    .map((child, index) => ({
      start: child.start - node.start,
      end: child.end - node.start,
      text: spelt(site, { node: child, variables }, found, isValue || index - skipped >= firstValue),
    }));
  return applyEdits(node.text, edits);
}

function namesIn(site: Site, { node }: Written): string[] {
  const names = (root: Node): string[] => root.find("identifier").map(({ text }) => text);
  return names(unquoted(site.project, node) ?? node);
}

function dropTypingImports(revision: Revision, file: string): void {
  const tree = new Project(revision).tree(file);
  const isUnused = (name: string): boolean =>
    /^(?:TypedDict|(?:Not)?Required|ReadOnly)$/.test(name) &&
    tree.text.match(new RegExp(`\\b${name}\\b`, "g"))?.length === 1;
  revision.edit(file, removeImports(tree, isUnused));
}
