// Gives a file the helpers and imports that new code has named.
import path from "pathe";
import { lineEndOf, paragraph, removal } from "../../../files/lines";
import type { Revision } from "../../../files/revision";
import { missingAmong } from "../../../methods/overwriting";
import { JsonClassError } from "../../../model/errors";
import type { TextEdit } from "../../../model/text-edit";
import { type Code, commaList } from "../../layout";
import { type HelperSearch, helpersModuleOf } from "../../shared-helpers";
import type { PythonDialect } from "../print/dialect";
import { EARLY_HELPERS, type PythonHelper } from "../print/helper-table";
import { importsByModule, isHelper, printPythonHelpers } from "../print/helpers";
import { bindingsOf } from "../read/bindings";
import { parse } from "../read/parser";
import { Project, projectRoot } from "../read/project";
import { helpersIn, type Spelling, spellingOf } from "../read/spelling";
import { isScope, type Node, startWithComments, statementAround, type Tree } from "../read/syntax";
import { moduleName } from "../read/types/names";
import { addImport, endOfStatement } from "./imports";

export interface Supply {
  /** The file as it was when `dialect` printed for it. */
  spelling: Spelling;
  dialect: PythonDialect;
  helpersModule: string | undefined;
  lineEnd?: string | undefined;
  /** Where the first helpers of a file go, in place of its end. */
  near?: number;
}

export function supply(revision: Revision, request: Supply): void {
  const { spelling, dialect } = request;
  const { file } = spelling.tree;
  const tree = (): Tree => parse(file, revision.read(file) ?? "");
  const lineEnd = lineEndOf(tree().text) ?? request.lineEnd ?? "\n";
  const missing = [...dialect.usedHelpers].filter((name) => !spelling.helpers.has(name));
  const shared = missing.length > 0 ? sharedFile(revision, request) : undefined;
  const printed = printPythonHelpers(dialect, (name) => shared !== undefined || spelling.helpers.has(name));
  checkBuiltins(dialect, spelling);
  for (const isEarly of [false, true]) {
    const own = [...printed].filter(([name]) => EARLY_HELPERS.includes(name) === isEarly).map(([, lines]) => lines);
    revision.edit(file, placed(tree(), own, isEarly, { ...request, lineEnd }));
  }
  const imports = [...dialect.usedImports].filter((name) => spelling.present(name) === undefined);
  for (const wanted of importsByModule(imports, (name) => spelling.localName(name))) {
    revision.edit(file, addImport(revision, tree(), wanted, dialect, lineEnd));
  }
  if (shared === undefined) return;
  const theirs = share(revision, shared, missing, lineEnd);
  const names = missing
    .map((name) => [...new Set([theirs.localName(name), spelling.localName(name)])].join(" as "))
    .sort();
  const module = moduleName(new Project(revision), file, shared);
  revision.edit(file, addImport(revision, tree(), [module, names], dialect, lineEnd));
}

/** The helpers that `methods` need and their file lacks. `dialect` notes them, so that they are supplied. */
export function missingHelpers(methods: Node[], dialect: PythonDialect): string[] {
  const root = methods[0]?.tree.root;
  if (!root) return [];
  const bindings = bindingsOf(root);
  const namesIn = (node: Node): string[] =>
    node.find("identifier").flatMap(({ text, field }) => (field === "attribute" || field === "name" ? [] : text));
  const usedBy = (name: string): string[] | undefined => {
    const [binding] = isHelper(name) ? (bindings.get(name) ?? []) : [];
    return binding && binding.kind !== "import" ? namesIn(binding.node) : undefined;
  };
  // A star import may bring any name.
  const isMissing = (name: string): boolean =>
    isHelper(name) && !bindings.has(name) && root.find("wildcard_import").length === 0 && dialect.helper(name) === name;
  return missingAmong(methods.flatMap(namesIn), usedBy, isMissing);
}

/** The signatures of the methods name some builtins too. */
function checkBuiltins({ usedBuiltins }: PythonDialect, { names, tree }: Spelling): void {
  const used = [...usedBuiltins, ...(usedBuiltins.has("classmethod") ? ["dict", "str", "object"] : [])];
  const hidden = used.find(
    (name) =>
      names.has(name) &&
      !bindingsOf(tree.root)
        .get(name)
        ?.every((each) => each.kind === "import" && each.module === "builtins"),
  );
  if (hidden) {
    throw new JsonClassError(
      `${path.basename(tree.file)} gives the name ${hidden} a meaning of its own, and the classes need the builtin. Rename it first.`,
    );
  }
}

/** Helpers stand before the first code that needs them while the file loads, and those that are there move if they must. */
function placed(
  tree: Tree,
  fresh: Code[][],
  isEarly: boolean,
  { dialect, lineEnd = "\n", near, spelling }: Supply,
): TextEdit[] {
  const { text, root } = tree;
  const helpers = [...helpersIn(undefined, tree)].map(([name, { node }]) => ({
    name,
    statement: statementAround(node),
  }));
  const present = helpers
    .filter(({ name }) => EARLY_HELPERS.includes(name) === isEarly)
    .map(({ statement }) => statement);
  const others = root.children.filter((node) => !helpers.some(({ statement }) => statement === node));
  const earlyNames = EARLY_HELPERS.map((name) => spelling.localName(name));
  // The signatures of the other helpers may name the early ones too.
  const needsEarly = (node: Node): boolean =>
    !present.includes(node) && !node.type.includes("import_") && mentions(node, earlyNames);
  const needing = isEarly ? root.children.find(needsEarly) : others.find(loadsDicts);
  const late = present.filter(({ start }) => needing && start > needing.start);
  const first = others.find((node) => /\b(?:from|to)_dict\b/.test(node.text))?.start ?? Infinity;
  const running = needing ?? others.find((node) => node.start > first && runsOwnCode(node));
  const last = present.findLast((node) => !late.includes(node));
  const limit = running ? startWithComments(running) : text.length;
  const at = last ? endOfStatement(last) : Math.min(limit, isEarly ? limit : (near ?? limit));
  const code = [...late.map((node) => node.text), ...(fresh.length > 0 ? [dialect.render(fresh)] : [])].join("\n\n\n");
  return code === ""
    ? []
    : [paragraph(text, { start: at, end: at }, code, lineEnd, 2), ...late.map((node) => removal(text, node))];
}

function mentions(node: Node, names: string[]): boolean {
  return (
    names.some((name) => node.text.includes(name)) && node.find("identifier").some(({ text }) => names.includes(text))
  );
}

function callsAtLoad(statement: Node): Node[] {
  return statement.type.endsWith("_definition") ? [] : statement.find("call", (node) => !isScope(node));
}

function loadsDicts(statement: Node): boolean {
  return callsAtLoad(statement).some((call) =>
    /^(?:from|to)_dict$/.test(call.get("function")?.get("attribute")?.text ?? ""),
  );
}

/** It may reach the methods, by a class or a function of its file. */
function runsOwnCode(statement: Node): boolean {
  const bindings = bindingsOf(statement.tree.root);
  const isOwn = ({ text }: Node): boolean =>
    bindings.get(text)?.some(({ kind }) => kind === "class" || kind === "function") ?? false;
  return isMainBlock(statement) || callsAtLoad(statement).some((call) => call.find("identifier").some(isOwn));
}

export function isMainBlock(statement: Node): boolean {
  return statement.get("condition")?.children[0]?.text === "__name__";
}

const SEARCH: HelperSearch = {
  rootOf: projectRoot,
  // It lists the helpers for others, and holds no code that uses them.
  isShared: (file, text) =>
    /^__all__\b[^\]]*["']_as_dict["']/m.test(text) &&
    !/\bdef (?:from|to)_dict\b/.test(text) &&
    helpersIn(undefined, parse(file, text)).has("_as_dict"),
};

/** The module that a file imports helpers from, or would. A setting that names no Python file is meant for another language. */
export function sharedFile(
  revision: Revision,
  { spelling: { tree, helpers }, helpersModule: given }: Pick<Supply, "spelling" | "helpersModule">,
): string | undefined {
  const project = new Project(revision);
  const [imported] = [...helpers.values()].flatMap((binding) =>
    binding.kind === "import" ? (project.module(tree.file, binding.module) ?? []) : [],
  );
  if (imported?.kind === "module") return imported.file;
  const canImport = (other: string): boolean => /^\.*[\p{ID_Continue}.]+$/u.test(moduleName(project, tree.file, other));
  const helpersModule = helpersModuleOf(revision, tree.file, given, { ...SEARCH, canImport });
  const root = projectRoot(revision, tree.file) ?? project.rootsOf(tree.file)[0] ?? "";
  const shared = revision.realPath(path.isAbsolute(helpersModule) ? helpersModule : path.join(root, helpersModule));
  if (!helpersModule.endsWith(".py") || shared === tree.file) return undefined;
  if (!canImport(shared) || !shared.startsWith(path.dirname(root))) {
    throw new JsonClassError(
      `Python cannot import ${helpersModule}. Give helpersModule a path in the project such as json_helpers.py.`,
    );
  }
  return shared;
}

/** The names start with an underscore, so only `__all__` tells a type checker that others may import them. */
function share(revision: Revision, file: string, names: PythonHelper[], lineEnd: string): Spelling {
  const spelling = spellingOf(new Project(revision), parse(file, revision.read(file) ?? ""));
  const dialect = spelling.newDialect();
  const locals = names.map((name) => dialect.helper(name));
  supply(revision, { spelling, dialect, helpersModule: "", lineEnd });
  const [summary] = spelling.tree.text === "" ? dialect.requiredDocstring("Helpers for from_dict and to_dict.") : [];
  if (summary !== undefined) revision.edit(file, [{ start: 0, end: 0, text: summary + lineEnd + lineEnd }]);
  const { root, text } = parse(file, revision.text(file));
  const listed = bindingsOf(root).get("__all__")?.[0];
  const list = listed?.kind === "assignment" ? listed.value : undefined;
  const all = [
    ...new Set([...(list?.children.map((item) => item.text) ?? []), ...locals.map((name) => dialect.quote(name))]),
  ].sort();
  const code = dialect.renderLines([commaList("__all__ = [", all, "]")]);
  // A file of the user's with no such list exports all its names, and a new list would end that.
  if (listed && list?.type === "list") revision.edit(file, [paragraph(text, listed.node, code, lineEnd, 2)]);
  else if (spelling.names.size === 0) {
    revision.edit(file, [paragraph(text, { start: text.length, end: text.length }, code, lineEnd, 2)]);
  }
  return spelling;
}
