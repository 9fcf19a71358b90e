// The helpers of one file: which it has, what to call new ones, and where they come from.
import path from "pathe";
import ts from "typescript";
import { paragraph, removal } from "../../../files/lines";
import { packageRoot } from "../../../files/packages";
import type { Revision } from "../../../files/revision";
import { missingAmong } from "../../../methods/overwriting";
import { JsonClassError } from "../../../model/errors";
import type { Style } from "../../../model/style";
import { firstFree } from "../../../model/words";
import { render, spaced } from "../../layout";
import { type HelperSearch, helpersModuleOf } from "../../shared-helpers";
import { Dialect } from "../print/dialect";
import { HELPER_NAMES, type HelperName, helperNamed } from "../print/helper-names";
import { calleesFirst, helperMarks, helpersNeeded, printEveryVersion, printHelpers } from "../print/helpers";
import { hasOldLibrary, libraryYear } from "../read/compiler-defaults";
import { configFor } from "../read/config";
import { globalNamesAround } from "../read/global-scope";
import { hasLinter, isInUnlintedPackage, lintersAgainstAny, requires } from "../read/linters";
import { fingerprint } from "../read/methods/fingerprint";
import { resolveImport } from "../read/modules";
import { referencedNames, topLevelNames } from "../read/scope";
import { isDeclarationFile, isForeign, isSourcePath, isTyped } from "../read/source-files";
import { findAll, parse } from "../read/syntax";
import { exportNames } from "./commonjs";
import { styleOf } from "./file-style";
import { addImports, endWithComment, type Import, importsOf, removeImported } from "./imports";
import { placeAboveCode } from "./lint/helpers-first";
import { specifierFor } from "./specifiers";

export interface PresentHelper {
  /** Its name in the file, which has a number where the user had the plain name first. */
  local: string;
  origin: ts.FunctionDeclaration | Import;
}

/** The helpers that `source` declares, or imports from a file that declares them. */
export function helpersIn(source: ts.SourceFile, revision: Revision): Map<HelperName, PresentHelper> {
  const helpers = declaredHelpers(source);
  for (const found of importsOf(source)) {
    const elements: readonly (ts.ImportSpecifier | ts.BindingElement)[] = found.list?.elements ?? [];
    const named = elements.map((element) => ({
      local: element.name.getText(),
      exported: (element.propertyName ?? element.name).getText(),
    }));
    const candidates = named.filter(({ exported }) => helperNamed(exported));
    if (candidates.length === 0) continue;
    const module = resolveImport(revision, source.fileName, found.specifier);
    const theirs = module === undefined ? undefined : declaredHelpers(parse(module, revision.text(module)));
    for (const { local, exported } of candidates) {
      const name = helperNamed(exported);
      if (name && theirs?.get(name)?.local === exported) helpers.set(name, { local, origin: found });
    }
  }
  return helpers;
}

export function declaredHelpers(source: ts.SourceFile): Map<HelperName, PresentHelper> {
  const helpers = new Map<HelperName, PresentHelper>();
  for (const origin of source.statements.filter(ts.isFunctionDeclaration)) {
    const local = origin.name?.text ?? "";
    const name = helperNamed(local);
    if (name && isHelper(name, origin)) helpers.set(name, { local, origin });
  }
  return helpers;
}

function isHelper(name: HelperName, declaration: ts.FunctionDeclaration): boolean {
  const { parameters, mentions } = helperMarks(name);
  const mentioned = new Set(findAll(declaration, ts.isIdentifier).map(({ text }) => helperNamed(text) ?? text));
  const hasParameters =
    declaration.parameters.map((parameter) => parameter.name.getText()).join() === parameters.join();
  return hasParameters && mentions.every((mention) => mentioned.has(mention));
}

/** A dialect that prints for `source`: in its style, around its names, and with its helpers. */
export function dialectFor(source: ts.SourceFile, revision: Revision, fallback?: Partial<Style>): Dialect {
  const names = new Set(topLevelNames(source).keys());
  const present = helpersIn(source, revision);
  // A script gets helpers of its own, under free names, because no other script need be loaded with it.
  let globals: ReadonlySet<string> | undefined;
  const isTaken = (local: string): boolean =>
    names.has(local) || (globals ??= globalNamesAround(revision, source).declared).has(local);
  const helperName = (name: HelperName): string => present.get(name)?.local ?? firstFree(name, isTaken);
  const { options } = configFor(revision, source.fileName);
  return new Dialect({
    hasOldLibrary: hasOldLibrary(options),
    // Brackets compile under any options, and no minifier renames them, so only a linter is a reason for dots.
    needsBrackets:
      options.noPropertyAccessFromIndexSignature === true || isInUnlintedPackage(revision, source.fileName),
    hasLinter: hasLinter(revision, source.fileName),
    lintersAgainstAny: lintersAgainstAny(revision, source.fileName),
    libraryYear: libraryYear(options),
    isErasable: options.erasableSyntaxOnly === true,
    typed: isTyped(source.fileName),
    style: styleOf(revision, source, fallback),
    names,
    helperName,
  });
}

const helperUses = new WeakMap<ts.SourceFile, Map<string, Set<string>>>();

/** The helpers that `methods` need and their file lacks. `dialect` notes them, so that they are supplied. */
export function missingHelpers(methods: ts.Node[], dialect: Dialect): string[] {
  const source = methods[0]?.getSourceFile();
  if (!source) return [];
  const uses =
    helperUses.get(source) ??
    new Map(
      [...declaredHelpers(source).values()].flatMap(({ local, origin }) =>
        "specifier" in origin ? [] : [[local, referencedNames(origin)] as const],
      ),
    );
  helperUses.set(source, uses);
  const declares = (node: ts.Node): boolean =>
    ts.isVariableDeclaration(node) ||
    ts.isBindingElement(node) ||
    ts.isParameter(node) ||
    ts.isFunctionDeclaration(node);
  const isDeclared = (local: string): boolean =>
    dialect.target.names?.has(local) === true ||
    findAll(source, ts.isIdentifier).some(
      (name) => name.text === local && declares(name.parent) && (name.parent as ts.NamedDeclaration).name === name,
    );
  return missingAmong(
    methods.flatMap((method) => [...referencedNames(method)]),
    (local) => uses.get(local),
    (local) => {
      const name = helperNamed(local);
      return (
        name !== undefined &&
        !isDeclared(local) &&
        dialect.target.helperName?.(name) === local &&
        dialect.helper(name) === local
      );
    },
  );
}

/** Gives `source` the helpers that `dialect` has named: at its end, or from `helpersModule`. `source` may be outdated. */
export function supplyHelpers(
  source: ts.SourceFile,
  dialect: Dialect,
  revision: Revision,
  helpersModule: string | undefined,
): void {
  const file = source.fileName;
  const present = helpersIn(source, revision);
  const missing = HELPER_NAMES.filter((name) => dialect.usedHelpers.has(name) && !present.has(name));
  if (missing.length === 0) return;
  const shared = sharedFileFor(source, dialect, revision, helpersModule);
  if (shared === undefined) {
    appendHelpers(
      file,
      helpersNeeded(missing, (name) => present.has(name)),
      dialect,
      revision,
      false,
    );
    return;
  }
  const exported = shareHelpers(shared, missing, dialect.style, revision);
  const specifier = helpersSpecifier(present) ?? specifierFor(revision, source, shared);
  const names = missing.map((name) => ({ exported: exported.helper(name), local: dialect.helper(name) }));
  revision.edit(file, addImports(parse(file, revision.text(file)), specifier, names, dialect));
}

/** The module that `source` imports helpers from, or would. */
export function sharedFileFor(
  source: ts.SourceFile,
  dialect: Dialect,
  revision: Revision,
  helpersModule: string | undefined,
): string | undefined {
  if (dialect.style.module === "script") return undefined;
  const file = source.fileName;
  const imported = helpersSpecifier(helpersIn(source, revision));
  const shared =
    imported === undefined
      ? sharedFile(file, helpersModuleOf(revision, file, helpersModule, SEARCH), revision)
      : resolveImport(revision, file, imported);
  return shared === file ? undefined : shared;
}

function helpersSpecifier(present: Map<HelperName, PresentHelper>): string | undefined {
  return [...present.values()].flatMap(({ origin }) => ("specifier" in origin ? [origin.specifier] : []))[0];
}

const SEARCH: HelperSearch = {
  rootOf: packageRoot,
  // It exports the helpers, and holds no code that uses them.
  isShared(file, text) {
    if (!/function asDict ?\(/.test(text) || /\b(?:from|to)Dict\s*[(:]/.test(text)) return false;
    const isExported = /^export function asDict ?\(|^(?:module\.)?exports\b[^;]*\basDict\b/m.test(text);
    return isExported && !isDeclarationFile(file) && declaredHelpers(parse(file, text)).has("asDict");
  },
};

function sharedFile(file: string, helpersModule: string, revision: Revision): string | undefined {
  if (helpersModule === "") return undefined;
  const root = packageRoot(revision, file) ?? path.dirname(file);
  const given = path.isAbsolute(helpersModule) ? path.normalize(helpersModule) : path.join(root, helpersModule);
  const shared = revision.realPath(isSourcePath(given) ? given : given + path.extname(file).replace(/x$/, ""));
  if (isForeign(shared)) {
    throw new JsonClassError(`helpersModule cannot be ${shared}: that file is not the project's own code.`);
  }
  // TypeScript files import "./helpers.js" for helpers.ts, so the setting may be written that way too.
  return isTyped(file) && revision.read(shared) === undefined ? shared.replace(/js$/, "ts") : shared;
}

/** Makes the shared file export `names`, and gives its dialect. */
function shareHelpers(file: string, names: HelperName[], style: Style, revision: Revision): Dialect {
  const source = parse(file, revision.read(file) ?? "");
  const present = declaredHelpers(source);
  const dialect = dialectFor(source, revision, style.module === "component" ? { ...style, module: "esm" } : style);
  const needed = helpersNeeded(names, (name) => present.has(name));
  appendHelpers(file, needed, dialect, revision, dialect.style.module !== "commonjs");
  if (dialect.style.module === "commonjs" && needed.length > 0) {
    revision.edit(
      file,
      exportNames(
        parse(file, revision.text(file)),
        needed.map((name) => dialect.helper(name)),
        dialect,
      ),
    );
  }
  return dialect;
}

function appendHelpers(
  file: string,
  names: HelperName[],
  dialect: Dialect,
  revision: Revision,
  exported: boolean,
): void {
  if (names.length === 0) return;
  const text = revision.read(file) ?? "";
  const { indent, lineEnd, lineWidth } = dialect.style;
  const source = requires(revision, file, "no-use-before-define") ? parse(file, text) : undefined;
  const code = render(
    spaced(printHelpers(source ? calleesFirst(names) : names, dialect, exported)),
    indent,
    "",
    lineWidth,
  );
  const present = source ? Array.from(declaredHelpers(source).values(), ({ origin }) => origin) : [];
  const at = source ? placeAboveCode(source, present) : text.length;
  revision.edit(file, [paragraph(text, { start: at, end: at }, code, lineEnd)]);
}

/** Removes the helpers that nothing in `file` uses. Those that the user has edited or exported stay, as do those that another script calls. */
export function pruneHelpers(file: string, revision: Revision): void {
  const source = parse(file, revision.text(file));
  const named = helpersIn(source, revision);
  const helpers = [...named.values()];
  const dialect = dialectFor(source, revision);
  const removable = new Map<string, ts.Statement>();
  for (const [name, { local, origin }] of named) {
    if (!("specifier" in origin) && isAsPrinted(name, origin, dialect)) removable.set(local, origin);
  }
  const helperStatements = new Set(removable.values());
  const used = new Set(
    source.statements.flatMap((node) => (helperStatements.has(node) ? [] : [...referencedNames(node)])),
  );
  for (const name of globalNamesAround(revision, source).borrowed) used.add(name);
  for (const name of used) {
    const statement = removable.get(name);
    if (statement) for (const inner of referencedNames(statement)) used.add(inner);
  }
  const unused = new Set(helpers.map(({ local }) => local).filter((local) => !used.has(local)));
  const imports = new Set(helpers.flatMap(({ origin }) => ("specifier" in origin ? [origin] : [])));
  revision.edit(file, [
    ...[...removable]
      .filter(([local]) => unused.has(local))
      .map(([, node]) => removal(source.text, { start: node.getStart(source, true), end: endWithComment(node) })),
    ...[...imports].flatMap((found) => removeImported(found, (local) => unused.has(local))),
  ]);
}

export function isAsPrinted(name: HelperName, declaration: ts.FunctionDeclaration, dialect: Dialect): boolean {
  const code = render(printEveryVersion(name, dialect).flat(), dialect.style.indent);
  const { statements } = ts.createSourceFile(declaration.getSourceFile().fileName, code, ts.ScriptTarget.Latest, true);
  return statements.some((printed) => fingerprint(printed) === fingerprint(declaration));
}
