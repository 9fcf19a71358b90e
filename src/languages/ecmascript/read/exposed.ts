// @Expose({ name: "user_name" }) get name() { return this._name; }   ──▶   the key of the field _name
// @Expose() get initial() { return this.name[0]; }                   ──▶   an entry that only toDict has
import ts from "typescript";
import type { ClassFacts } from "../../../fields/facts";
import { remembered } from "../../../model/memo";
import { wordsOf } from "../../../model/words";
import { ownAccesses } from "./changes";
import { decoratorHints, isExposed } from "./decorators";
import { type ClassNode, isStatic } from "./find";
import { resultOf } from "./methods/fingerprint";
import { accessedName, nameText, unwrap } from "./syntax";
import { isPlainType } from "./types/union-parts";

/** By the name of the field that each stands for. The others are under undefined. */
export function exposedAccessors(classes: readonly ClassNode[]): Map<string | undefined, ts.AccessorDeclaration[]> {
  const accessors = classes.flatMap(({ members }) => members.filter(ts.isAccessor)).filter((each) => !isStatic(each));
  const byField = new Map<string | undefined, ts.AccessorDeclaration[]>();
  for (const accessor of accessors.filter(isExposed)) {
    const getter = accessors.find((each) => ts.isGetAccessor(each) && nameText(each.name) === nameText(accessor.name));
    if (!getter?.body) continue;
    const result = resultOf(getter.body);
    const access = ownAccesses(getter).find((each) => result && each === unwrap(result));
    const field = access && accessedName(access);
    const isAlias = field !== undefined && wordsOf(field).join() === wordsOf(nameText(accessor.name) ?? "").join();
    remembered(byField, isAlias ? field : undefined, () => []).push(accessor);
  }
  return byField;
}

export function exposedGetters(
  checker: ts.TypeChecker,
  accessors: readonly ts.AccessorDeclaration[],
): NonNullable<ClassFacts["exposedGetters"]> {
  return accessors.flatMap((accessor) => {
    const [name, { wireKey, transformedBy }] = [nameText(accessor.name), decoratorHints(accessor)];
    const isPlain = !transformedBy && isPlainType(checker.getTypeAtLocation(accessor));
    return name === undefined ? [] : [{ name, key: wireKey ?? name, isPlain }];
  });
}
