// Declares the class for an interface or an object type, and finds out what that breaks.
import path from "pathe";
import ts from "typescript";
import { NoJsonForm } from "../../../fields/refusals";
import type { Revision } from "../../../files/revision";
import { cannotConvert, listed, positionAt } from "../../../model/errors";
import type { Settings } from "../../../model/options";
import type { DeclaredType, TypeSite } from "../../language";
import { helperNamed } from "../print/helper-names";
import { findClass } from "../read/find";
import { openProject, type Project } from "../read/service";
import { findType, type TypeDeclaration } from "../read/shapes/declarations";
import { findAll, nodeAt, parse } from "../read/syntax";
import { Users } from "../read/users";
import { newErrors } from "./methods/verify";
import { TypeClasses } from "./type-classes";

export function typeSite(revision: Revision, file: string, name: string, settings: Settings): TypeSite {
  findType(parse(file, revision.text(file)), name);
  const ambient = unresolvedIn(openProject(revision, file), name) !== undefined;
  const project = openProject(revision, file, { ambient });
  const unresolved = ambient ? unresolvedIn(project, name) : undefined;
  if (unresolved) throw cannotConvert(name, `${unresolved.getText()} cannot be found`, "Import or declare it first.");
  const node = findType(project.source, name);

  const isMerged = (project.checker.getSymbolAtLocation(node.name)?.declarations?.length ?? 0) > 1;
  return {
    obstacle: isMerged ? "its name is declared more than once" : undefined,
    declare: (trial, isBeside) => declareClasses(trial, project, node, isBeside, settings),
    finish(trial, { root, classes }, isBeside) {
      const source = parse(file, trial.text(file));
      const also = isBeside ? [] : new Users(trial, file).of(classes.map((each) => findClass(source, each)));
      const errorWith = (all: boolean): ts.DiagnosticWithLocation | undefined =>
        newErrors(trial, file, (error) => !isAwaitingUse(error, [root, ...classes]), { ambient: all, also })[0];
      const first = errorWith(ambient);
      const error = first && !ambient && isBeside ? errorWith(true) : first;
      return {
        warnings: castWarnings(trial, also, [root, ...classes]),
        error: error && { place: quoted(error), message: messageOf(error) },
      };
    },
  };
}

function declareClasses(
  revision: Revision,
  project: Project,
  node: TypeDeclaration,
  isBeside: boolean,
  settings: Settings,
): DeclaredType {
  try {
    return new TypeClasses(revision, project, node, isBeside).declare(settings.helpersModule);
  } catch (error) {
    if (!(error instanceof NoJsonForm)) throw error;
    throw cannotConvert(node.name.text, `it holds ${error.message}`, "Then try again.");
  }
}

/** A base that cannot be found has no properties, so the class would lack them without a word. */
function unresolvedIn({ checker, source }: Project, name: string): ts.Node | undefined {
  const pending = new Set<ts.Node>([findType(source, name)]);
  const isReference = (node: ts.Node): node is ts.TypeReferenceNode | ts.ExpressionWithTypeArguments =>
    ts.isTypeReferenceNode(node) || ts.isExpressionWithTypeArguments(node);
  for (const declaration of pending) {
    for (const reference of findAll(declaration, isReference, (node) => !ts.isTypeElement(node))) {
      const written = ts.isTypeReferenceNode(reference) ? reference.typeName : reference.expression;
      const symbol = checker.getSymbolAtLocation(written);
      const target = symbol && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
      if (!target?.declarations?.length) return written;
      for (const each of target.declarations) if (!each.getSourceFile().isDeclarationFile) pending.add(each);
    }
  }
  return undefined;
}

function isAwaitingUse({ file, start, reportsUnnecessary }: ts.DiagnosticWithLocation, names: string[]): boolean {
  const word = reportsUnnecessary === undefined ? "" : nodeAt(file, start).getText();
  return names.includes(word) || helperNamed(word) !== undefined;
}

/** `JSON.parse(text) as User` compiles as before, and now promises methods that the value lacks. */
function castWarnings(revision: Revision, files: string[], names: string[]): string[] {
  const casting = files.filter((file) =>
    findAll(parse(file, revision.text(file)), ts.isAssertionExpression).some(({ type }) =>
      findAll(type, ts.isIdentifier).some(({ text }) => names.includes(text)),
    ),
  );
  const where = listed(casting.map((file) => path.basename(file)));
  return casting.length > 0 ? [`A cast to ${names[0] ?? ""} in ${where} gives no instance. Use fromDict there.`] : [];
}

/** The code says more than its line number, which the edits move. */
function quoted({ file, start }: ts.DiagnosticWithLocation): string {
  const line = file.text.split("\n")[positionAt(file.text, start).line - 1] ?? "";
  return `\`${line.trim().slice(0, 80)}\` in ${path.basename(file.fileName)}`;
}

function messageOf({ messageText }: ts.Diagnostic): string {
  return (typeof messageText === "string" ? messageText : messageText.messageText).replace(/\.$/, "");
}
