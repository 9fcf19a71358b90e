// The order of declarations, for code in which a name must be defined before it is used.
import type { ClassModel, Companion, Declarations, Model } from "./classes";
import { enumsOf, isNamedEnum, wholeEnumOf } from "./enums";
import { type Alias, type Type, typesWithin } from "./types";
import { withoutKind } from "./unions";

export type Declaration = ClassModel | Alias;

/** The declaration that is all of `type`. An enum counts beside null too, since its definition may list that. */
export function declarationOf(type: Type): Declaration | undefined {
  return "target" in type ? (type.target as Declaration) : wholeEnumOf(withoutKind(type, "null"));
}

export function declarationsIn(type: Type): Declaration[] {
  return typesWithin(type).flatMap((inner) =>
    inner.kind === "class" || inner.kind === "alias" ? [inner.target as Declaration] : enumsOf(inner),
  );
}

/** A root that is a list, a map or a union with no name needs a companion to load it. */
export function companionsOf(model: Model | Declarations): Companion[] {
  if (!("root" in model)) return [];
  const { root, companions } = model;
  return companions ?? (declarationsIn(root.type).some(({ name }) => name === root.name) ? [] : [root]);
}

/**
 * Each comes after those that it uses, unless they form a circle. Only a class can refer ahead, and never to an enum,
 * so the variants of a union always come before it.
 */
export function inDefinitionOrder(model: Model | Declarations): Declaration[] {
  const own = new Set([...model.classes, ...model.aliases]);
  const seen = new Set<Declaration>();
  const order = new Set<Declaration>();
  const usedBy = (declaration: Declaration): Declaration[] =>
    ("conversion" in declaration ? [declaration] : declaration.fields)
      .flatMap(({ type }) => declarationsIn(type))
      .filter((each) => own.has(each));
  const placed = new Set<Declaration>();
  const place = (declaration: Declaration): void => {
    if (placed.has(declaration)) return;
    placed.add(declaration);
    for (const used of usedBy(declaration)) if ("conversion" in declaration || isNamedEnum(used)) place(used);
    order.add(declaration);
  };
  const visit = (declaration: Declaration): void => {
    if (seen.has(declaration) || !own.has(declaration)) return;
    seen.add(declaration);
    usedBy(declaration).forEach(visit);
    place(declaration);
  };
  [...("root" in model ? declarationsIn(model.root.type) : []), ...own].forEach(visit);
  return [...order];
}
