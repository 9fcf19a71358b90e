// What a class that a field holds has already.
import ts from "typescript";
import { NoJsonForm, withoutPair } from "../../../fields/refusals";
import type { ClassReference, Type } from "../../../model/types";
import { ECMASCRIPT_WORDS } from "../words";
import { classNameOf, type ClassNode, isAbstract, memberNamed } from "./find";
import { isAmbient, lineageOf, staticTypeOf } from "./lineage";
import { sourceOfBuilt } from "./modules";
import type { Project } from "./service";
import { isForeign } from "./source-files";
import { accessedName, findAll, isAccess, unwrap } from "./syntax";
import type { CodeSite } from "./types/type-code";

/** The pair of conversion methods that a class has without our help, if any. */
export function ownMethodsOf({ checker }: Project, node: ClassNode): ClassReference["methods"] {
  const { instance } = lineageOf(checker, node);
  for (const [read, write] of [
    ["fromDict", "toDict"],
    ["fromJSON", "toJSON"],
  ] as const) {
    const reader = staticTypeOf(checker, node).getProperty(read);
    const [signature] = reader ? checker.getTypeOfSymbol(reader).getCallSignatures() : [];
    const [parameter] = signature?.parameters ?? [];
    // One that is inherited would make an instance of the base.
    const isOwn =
      reader?.declarations?.some((declaration) => ts.findAncestor(declaration, ts.isClassLike) === node) ?? false;
    const needsMore = signature?.declaration?.parameters
      .slice(1)
      .some((other) => ts.isParameter(other) && !checker.isOptionalParameter(other));
    if (
      !parameter ||
      !isOwn ||
      needsMore ||
      !(instance.getProperty(write) ?? (write === "toDict" && memberNamed(node, write, true)))
    ) {
      continue;
    }
    return {
      read,
      write,
      typed: !(checker.getTypeOfSymbol(parameter).flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown)),
    };
  }
  return undefined;
}

/** A class whose source is not ours and that has no methods is a plain value, or has no JSON form. */
export function foreignValueOf({ project, names, scope }: CodeSite, node: ClassNode): Type | undefined {
  const { fileName } = node.getSourceFile();
  if (!(isAmbient(node) || isForeign(fileName)) || isAbstract(node) || ownMethodsOf(project, node)) return undefined;
  const kind = isAmbient(node) ? wrappedKindOf(project, node) : undefined;
  if (kind) {
    return {
      kind: "wrapped",
      name: names.of(lineageOf(project.checker, node).instance.symbol, "value", scope),
      base: { kind },
    };
  }
  const written = sourceOfBuilt(project.files, fileName);
  if (written === undefined) throw withoutPair(classNameOf(node), ECMASCRIPT_WORDS);
  throw new NoJsonForm(
    `${classNameOf(node)}, whose package is built without fromDict and toDict (add them in ${written}, and build it again)`,
  );
}

/** Whether it has a toJSON, of its own or from a base, that does not call the object's toDict. */
export function hasOwnToJSON({ checker }: Project, node: ClassNode): boolean {
  const [toJSON] = lineageOf(checker, node).instance.getProperty("toJSON")?.declarations ?? [];
  const isSelf = (each: ts.Expression): boolean => ["this", "super"].includes(unwrap(each).getText());
  const callsToDict = ({ expression, arguments: given }: ts.CallExpression): boolean =>
    isAccess(expression) && accessedName(expression) === "toDict" && [expression.expression, ...given].some(isSelf);
  return toJSON !== undefined && !findAll(toJSON, ts.isCallExpression).some(callsToDict);
}

/** The JSON type of a library's value, if its constructor takes what its toJSON gives, as for ObjectId and Decimal. */
function wrappedKindOf({ checker }: Project, node: ClassNode): "string" | "number" | undefined {
  const toJson = lineageOf(checker, node).instance.getProperty("toJSON");
  const json = toJson && checker.getTypeOfSymbol(toJson).getCallSignatures()[0]?.getReturnType();
  if (!json || isAbstract(node)) return undefined;
  const takesIt = ({ parameters: [first], declaration }: ts.Signature): boolean =>
    first !== undefined &&
    declaration !== undefined &&
    !(ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.NonPublicAccessibilityModifier) &&
    declaration.parameters.slice(1).every((other) => ts.isParameter(other) && checker.isOptionalParameter(other)) &&
    checker.isTypeAssignableTo(json, checker.getTypeOfSymbol(first));
  if (!staticTypeOf(checker, node).getConstructSignatures().some(takesIt)) return undefined;
  return json.flags & ts.TypeFlags.String ? "string" : json.flags & ts.TypeFlags.Number ? "number" : undefined;
}
