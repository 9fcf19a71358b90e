// Gives each body of an operation an export of its name, whatever type it has:
//
//   an object of its own    class AddLampRequest { … }
//   a definition            const AddLampResponse = Lamp
//   a list of one           const ListLampsResponse = { fromDict, toDict }
import { firstFreeIn, withEnding } from "../model/class-pattern";
import type { Companion, Model } from "../model/classes";
import { declarationsIn } from "../model/order";
import { alternativesOf, type Type } from "../model/types";
import { withoutKind } from "../model/unions";
import {
  type Collected,
  companionSuffix,
  isUnavailable,
  loaderOf,
  type Surroundings,
  withNames,
} from "../samples/model";
import { tolerantType } from "../samples/types/tolerance";

/** In place of `assemble`, which names one root. The first of `wanted` is the root here. */
export function assembleBodies(
  collected: Collected,
  wanted: readonly { name: string; type: Type }[],
  surroundings: Surroundings,
): { model: Model; warnings: string[] } {
  const { classPattern: pattern } = collected.settings;
  for (const body of wanted) yieldName(collected, body);
  const declarations = withNames(collected, "", surroundings);
  const used = new Set([...declarations.classes, ...declarations.aliases].map(({ name }) => name));
  const isTaken = (name: string): boolean => used.has(name) || isUnavailable(name, surroundings, true);
  const companions: Companion[] = [];
  const warnings: string[] = [];

  const exportFor = (name: string, type: Type): string => {
    const inner = declarationsIn(type);
    const isLoader = loaderOf(type, surroundings) !== undefined;
    const own = inner.find((each) => each.name === name);
    if (own && isLoader) return own.name;
    const fitting = own ? withEnding(pattern, own.name, companionSuffix(type)) : name;
    const free = firstFreeIn(pattern, fitting, isTaken);
    if (free !== fitting) warnings.push(`The name ${fitting} is taken, so ${free} is used.`);
    used.add(free);
    // A union type with a companion would be taken for the type of every field that has its members.
    companions.push({ name: free, type, form: isLoader ? "synonym" : type.kind === "union" ? undefined : "typed" });
    return free;
  };
  const [root = { name: "", type: { kind: "unknown" } as const }] = wanted.map(({ name, type: given }) => {
    const type = collected.settings.checks === "tolerant" ? tolerantType(given) : given;
    return { name: exportFor(name, type), type };
  });
  return { model: { ...declarations, root, companions }, warnings };
}

/** Of a body that is an object or a list, the object would load only half of what comes, so the name is for the whole. */
function yieldName({ places, settings }: Collected, { name, type }: Pick<Companion, "name" | "type">): void {
  const members = alternativesOf(withoutKind(type, "null"));
  const parts =
    members.length > 1 ? members.flatMap((member) => ("target" in member ? declarationsIn(member) : [])) : [];
  for (const place of parts.flatMap((part) => places.get(part) ?? [])) {
    if (place.name === name) place.name = withEnding(settings.classPattern, name, "Object");
  }
}
