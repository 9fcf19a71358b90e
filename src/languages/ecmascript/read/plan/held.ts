// What a class that is held by a field, or extended, has already.
import ts from "typescript";
import type { ClassReference, Member } from "../../../../model/types";
import type { Analysis } from "../analyse";
import { isForeign } from "../source-files";
import { classesIn, classNameOf, type ClassNode, isAbstract, memberNamed } from "../find";
import { nodeOf } from "../flow/origins";
import { baseOf, lineageOf, staticTypeOf } from "../lineage";
import type { PresentMethods } from "../methods/present";
import type { Project } from "../service";
import { unionParts } from "../types/union-parts";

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

/** Its typings declare a class that the package does not export. */
const NOT_CONSTRUCTIBLE = new Set(["Dayjs"]);

/** The JSON type of a library's value, if its constructor takes what its toJSON gives, as for ObjectId and Decimal. */
export function wrappedKindOf({ checker }: Project, node: ClassNode): "string" | "number" | undefined {
  const toJson = lineageOf(checker, node).instance.getProperty("toJSON");
  const json = toJson && checker.getTypeOfSymbol(toJson).getCallSignatures()[0]?.getReturnType();
  if (!json || isAbstract(node) || NOT_CONSTRUCTIBLE.has(classNameOf(node))) return undefined;
  const takesIt = ({ parameters: [first], declaration }: ts.Signature): boolean =>
    first !== undefined &&
    declaration !== undefined &&
    !(ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.NonPublicAccessibilityModifier) &&
    declaration.parameters.slice(1).every((other) => ts.isParameter(other) && checker.isOptionalParameter(other)) &&
    checker.isTypeAssignableTo(json, checker.getTypeOfSymbol(first));
  if (!staticTypeOf(checker, node).getConstructSignatures().some(takesIt)) return undefined;
  return json.flags & ts.TypeFlags.String ? "string" : json.flags & ts.TypeFlags.Number ? "number" : undefined;
}

/** The keys that the present toDict of a class writes, with the values of its tags. `presents` follow its lineage. */
export function writtenMembers({ checker }: Project, { fields }: Analysis, presents: PresentMethods[]): Member[] {
  const reach = presents.findIndex(({ spreadsSuper }) => !spreadsSuper);
  const writes = presents.slice(0, reach === -1 ? undefined : reach + 1).flatMap((present) => [...present.writes]);
  return writes.map(([name, write]): Member => {
    const facts = fields.find((field) => field.name === name);
    const literal = facts?.kind === "constant" ? nodeOf(facts.value) : undefined;
    const type = literal ? checker.getTypeAtLocation(literal) : facts && checker.getTypeOfSymbol(facts.symbol);
    // What tells classes apart is what they declare.
    const isLoose =
      facts?.mayBeUnset === true &&
      type !== undefined &&
      !unionParts(type).some(({ flags }) => flags & ts.TypeFlags.Undefined);
    const optional = write.isConditional && !isLoose;
    const parts =
      type && write.isPrintOf({ item: { kind: "string" }, optional: write.isConditional }) ? unionParts(type) : [];
    const values = parts.flatMap((part) =>
      part.isStringLiteral() || part.isNumberLiteral() ? [{ value: part.value }] : [],
    );
    return {
      name,
      key: write.key,
      parents: facts?.parents,
      optional,
      type: values.length > 0 && values.length === parts.length ? { kind: "literal", values } : { kind: "string" },
    };
  });
}

/** The classes in `files` that extend `base`, however indirectly. */
export function subclassesOf({ checker }: Project, base: ClassNode, files: ts.SourceFile[]): ClassNode[] {
  return [...new Set(files)]
    .flatMap(classesIn)
    .filter((node) => node !== base && baseOf(node) && lineageOf(checker, node).classes.includes(base));
}

/** The project's own files that `source` imports directly. */
export function importedFiles({ checker }: Project, source: ts.SourceFile): ts.SourceFile[] {
  return source.statements
    .filter(ts.isImportDeclaration)
    .flatMap(
      ({ moduleSpecifier }) =>
        checker.getSymbolAtLocation(moduleSpecifier)?.declarations?.filter(ts.isSourceFile) ?? [],
    )
    .filter(({ fileName }) => !isForeign(fileName));
}
