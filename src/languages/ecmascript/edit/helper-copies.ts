// The helpers that a file declares, where a shared module could serve.
import ts from "typescript";
import { removal } from "../../../files/lines";
import type { Revision } from "../../../files/revision";
import type { HelperCopies } from "../../language";
import type { HelperName } from "../print/helper-names";
import { referencedNames } from "../read/scope";
import { parse } from "../read/syntax";
import { declaredHelpers, dialectFor, isAsPrinted, sharedFileFor, supplyHelpers } from "./helpers";
import { endWithComment } from "./imports";
import { prune } from "./methods/prune";

export function helperCopies(
  revision: Revision,
  file: string,
  helpersModule: string | undefined,
): HelperCopies | undefined {
  const source = parse(file, revision.text(file));
  const own = declarationsIn(source);
  if (own.length === 0) return undefined;
  const dialect = dialectFor(source, revision);
  const shared = sharedFileFor(source, dialect, revision, helpersModule);
  if (shared === undefined) return undefined;
  const theirs = parse(shared, revision.read(shared) ?? "");
  const theirDialect = dialectFor(theirs, revision);
  const differing = declarationsIn(theirs)
    .filter(({ name, node }) => !isAsPrinted(name, node, theirDialect))
    .map(({ name }) => name);
  return {
    shared,
    copies: own.map(({ name, local, node }) => ({
      name: local,
      mark: { start: (node.name ?? node).getStart(source), end: (node.name ?? node).end },
      mustStay: isExported(node) || differing.includes(name) || !isAsPrinted(name, node, dialect),
      uses: referencedNames(node),
    })),
    replace(locals) {
      const gone = own.filter(({ local }) => locals.includes(local));
      for (const local of locals) {
        // One at a time, since each takes the blank lines around it.
        const now = parse(file, revision.text(file));
        const spans = declarationsIn(now)
          .filter((each) => each.local === local)
          .map(({ node }) => removal(now.text, { start: node.getStart(now, true), end: endWithComment(node) }));
        revision.edit(file, spans);
      }
      const rest = parse(file, revision.text(file));
      const used = referencedNames(rest);
      for (const { name, local } of gone) if (used.has(local)) dialect.helper(name);
      supplyHelpers(rest, dialect, revision, shared);
      prune(revision, source);
    },
  };
}

function isExported({ modifiers }: ts.FunctionDeclaration): boolean {
  return modifiers?.some(({ kind }) => kind === ts.SyntaxKind.ExportKeyword) ?? false;
}

function declarationsIn(source: ts.SourceFile): { name: HelperName; local: string; node: ts.FunctionDeclaration }[] {
  return [...declaredHelpers(source)].flatMap(([name, { local, origin }]) =>
    "specifier" in origin ? [] : [{ name, local, node: origin }],
  );
}
