// interface User { id: number }  ──▶  class User { id: number; … }
//
// Where some code needs the type as it is, as `const user: User = { id: 1 }` does:
//
// interface User { id: number }  ──▶  interface User { id: number }
//                                     class UserClass implements User { id: number; … }
import path from "pathe";
import ts from "typescript";
import { NoJsonForm, refusingAsType } from "../../../fields/refusals";
import type { Revision } from "../../../files/revision";
import type { Added } from "../../../methods/update";
import { listed, positionAt } from "../../../model/errors";
import type { Settings } from "../../../model/options";
import { helperNamed } from "../print/helper-names";
import { findClass } from "../read/find";
import { openProject, type Project } from "../read/service";
import { cannotConvert, findType, type TypeDeclaration } from "../read/shapes/declarations";
import { findAll, nodeAt, parse } from "../read/syntax";
import { Users } from "../read/users";
import { addMethods } from "./methods/add";
import { newErrors } from "./methods/verify";
import { type Declared, TypeClasses } from "./type-classes";

interface Trial {
  added: Added;
  root: string;
  error: ts.DiagnosticWithLocation | undefined;
}

export function typeToClass(revision: Revision, file: string, name: string, settings: Settings): Added {
  findType(parse(file, revision.text(file)), name);
  const ambient = unresolvedIn(openProject(revision, file), name) !== undefined;
  const project = openProject(revision, file, { ambient });
  const unresolved = ambient ? unresolvedIn(project, name) : undefined;
  if (unresolved) throw cannotConvert(name, `${unresolved.getText()} cannot be found`, "Import or declare it first.");
  const node = findType(project.source, name);

  const attempt = (isBeside: boolean): Trial =>
    revision.attempt(
      (trial) => {
        const { root, classes, keys, warnings } = declareClasses(trial, project, node, isBeside, settings);
        // In the type's place, uses that break call for the other place, and not for static methods.
        const added = trial.attempt((inner) =>
          refusingAsType(name, () => addMethods(inner, file, classes, settings, { keys, retyped: !isBeside })),
        );
        const source = parse(file, trial.text(file));
        const also = isBeside ? [] : new Users(trial, file).of(classes.map((each) => findClass(source, each)));
        const errorWith = (all: boolean): Trial["error"] =>
          newErrors(trial, file, (error) => !isAwaitingUse(error, [root, ...classes]), { ambient: all, also })[0];
        const first = errorWith(ambient);
        const error = first && !ambient && isBeside ? errorWith(true) : first;
        const casts = castWarnings(trial, also, [root, ...classes]);
        return { root, error, added: { ...added, warnings: [...warnings, ...casts, ...added.warnings] } };
      },
      ({ error }) => !error,
    );

  const isMerged = (project.checker.getSymbolAtLocation(node.name)?.declarations?.length ?? 0) > 1;
  const inPlace = isMerged ? undefined : attempt(false);
  if (inPlace && !inPlace.error) return inPlace.added;
  const { added, root, error } = attempt(true);
  if (error) {
    throw cannotConvert(name, `its class would not compile (${messageOf(error)})`, "Simplify that type first.");
  }
  const reason = inPlace?.error
    ? `as a class, it would break ${quoted(inPlace.error)}: ${messageOf(inPlace.error)}`
    : "its name is declared more than once";
  return { ...added, warnings: [`${name} stays, and ${root} is beside it, because ${reason}.`, ...added.warnings] };
}

function declareClasses(
  revision: Revision,
  project: Project,
  node: TypeDeclaration,
  isBeside: boolean,
  settings: Settings,
): Declared {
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
