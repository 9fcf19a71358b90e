// Which subclasses a field of a base class gives back as themselves, and why the others do not come back.
import type { ClassPlan } from "../../fields/plan";
import { TagRefusal } from "../../fields/refusals";
import type { Codebase } from "../../languages/codebase";
import { conversionsWithin, outcomesOf } from "../../methods/conversions";
import { constantsOf } from "../../methods/writing";
import { listed, type Tagging } from "../../model/errors";
import { remembered } from "../../model/memo";
import type { ClassId, ClassReference, Type, TypeTag } from "../../model/types";
import type { Planner } from "./planner";

export interface Family {
  /** The classes that the holder's fromDict can make. */
  members: ClassId[];
  losses: Loss[];
  /** For each member, the `@jsonType` values of the lost subclasses that are nearest to it. */
  standIns: Map<ClassId | undefined, string[]>;
}

interface Loss {
  /** As the end of a sentence. */
  problem: string;
  warning: string;
  tagging?: Tagging;
}

export function familyOf(planner: Planner, holder: ClassId, base: ClassId): Family {
  const { code } = planner;
  const [head, scope] = [code.headOf(base), code.headOf(holder)];
  // These files do not depend on where the job started, so every job plans a class alike.
  const files = (): string[] => [
    head.file,
    scope.file,
    ...code.importsOf(scope.file),
    ...code.filesExtending(base, scope.file),
  ];
  const subclasses = head.hasSource
    ? planner.subclasses.of(base, files()).filter((id) => !code.headOf(id).isAbstract)
    : [];
  const isNamedInMethods = code.writesThroughBase || !head.isAbstract;
  const obstacleToAll =
    subclasses.length > 0 && isNamedInMethods ? obstacleInItself(planner, base, head.name) : undefined;

  const byObstacle = new Map<string | undefined, ClassId[]>();
  for (const id of subclasses) {
    const obstacle = obstacleToAll ?? obstacleInItself(planner, id, "it") ?? code.obstacleToImport?.(id, holder);
    remembered(byObstacle, obstacle, () => []).push(id);
  }
  const fit = byObstacle.get(undefined) ?? [];
  const told = fit.filter((id) => planner.toldApart(holder, base)?.has(id) ?? true);
  const alike = fit.filter((id) => !told.includes(id));
  const namesOf = (ids: ClassId[], conjunction: string): string =>
    listed(
      ids.map((id) => code.headOf(id).name),
      conjunction,
    );
  const outcome = head.isAbstract
    ? "is rejected on loading, or comes back as another subclass"
    : `comes back as a plain ${head.name}, or as another subclass`;
  const warningOn = (ids: ClassId[], cause: string): string =>
    `${scope.name} holds ${head.name}: ${namesOf(ids, "or")} ${outcome}, since ${cause}.`;

  const losses = [...byObstacle].flatMap(([obstacle, ids]): Loss[] =>
    obstacle === undefined
      ? []
      : [{ problem: `${namesOf(ids, "or")} cannot be loaded, since ${obstacle}`, warning: warningOn(ids, obstacle) }],
  );
  if (alike.length > 0) {
    const isTagged = head.typeKey !== undefined;
    const cause = isTagged
      ? `they do not each write a ${head.typeKey} of their own`
      : "their keys do not tell them apart";
    losses.unshift({
      problem: `its subclasses cannot be loaded, since ${cause}`,
      warning:
        warningOn(alike, cause) + (isTagged ? "" : ` Tag ${head.name} @jsonType to write the class into the dict.`),
      ...(!isTagged && { tagging: { file: head.file, className: head.selector, tag: "jsonType" } }),
    });
  }
  const members = [...(head.isAbstract ? [] : [base]), ...told];
  const standIns = new Map<ClassId | undefined, string[]>();
  for (const tag of subclasses.flatMap((id) => (members.includes(id) ? [] : (typeTagOf(code, id) ?? [])))) {
    remembered(
      standIns,
      tag.lineage.find((level) => members.includes(level)),
      () => [],
    ).push(tag.value);
  }
  return { members, losses, standIns };
}

function obstacleInItself(planner: Planner, id: ClassId, subject: string): string | undefined {
  const { code } = planner;
  const [{ isNamed, isGeneric, isAbstract }, refusal] = [code.headOf(id), planner.refusalOf(id)];
  if (!isNamed) return `${subject} has no name`;
  if (isGeneric) return `${subject} is generic`;
  if (refusal) return refusal.problem;
  const { origin, hasFromDict } = code.presentOf(id);
  const lacksPair = origin === "handwritten" && hasFromDict && !planner.hasGeneratedPair(id) && !code.ownMethodsOf(id);
  return lacksPair && !isAbstract
    ? `${subject} has only one of ${code.words.fromDict} and ${code.words.toDict}`
    : undefined;
}

/**
 * The part of a family to go on with once its members have turned out to look alike. A holder that reads some of them
 * keeps to those. A new one does without the subclasses that add no key, which come back as their base with all their data.
 */
export function fewerOf(code: Codebase, { present }: ClassPlan, base: ClassId, members: Type[]): Set<ClassId> {
  const classes = members.flatMap((type) => (type.kind === "class" ? [type.target] : []));
  const [read] = [...present.reads.values()]
    .flatMap(({ core }) => (core ? conversionsWithin(core.item) : []))
    .map((conversion) => outcomesOf(conversion).flatMap((each) => (each.kind === "class" ? [each.name] : [])))
    .map((names) => classes.filter(({ name }) => names.includes(name)))
    .filter((some) => some.some(({ id }) => id === base || code.headOf(base).isAbstract))
    .sort((a, b) => b.length - a.length);
  const addsNoKey = ({ id, fields }: ClassReference): boolean =>
    classes.some(
      (other) =>
        id &&
        other.id &&
        code.headOf(id).lineage.indexOf(other.id) > 0 &&
        fields.every(({ key }) => other.fields.some((field) => field.key === key)),
    );
  const kept = read ?? classes.filter((each) => !addsNoKey(each));
  return new Set(kept.length < classes.length ? kept.flatMap(({ id }) => id ?? []) : []);
}

/** The value is the class's name when first written, and then stays, since stored dicts have it. */
export function typeTagOf(code: Codebase, id: ClassId): TypeTag | undefined {
  const { name, typeKey: key, isAbstract, lineage } = code.headOf(id);
  return key === undefined || isAbstract
    ? undefined
    : {
        key,
        value: code.presentOf(id).constants.get(key) ?? constantsOf(code.writingOf(id, "toJSON")).get(key) ?? name,
        lineage,
      };
}

export function checkTypeKey({ model, analysis, present }: ClassPlan): void {
  const { typeTag } = model;
  if (typeTag && present.keepsToDict && !present.constants.has(typeTag.key)) {
    const lack = `@jsonType needs the key "${typeTag.key}", which its hand-written ${analysis.words.toDict} does not write`;
    throw new TagRefusal(analysis, lack, `Add it there, with the value "${typeTag.value}".`);
  }
  const field = model.fields.find(({ key, parents }) => (parents?.[0] ?? key) === model.typeTag?.key);
  if (!field) return;
  const problem = `@jsonType needs the key "${model.typeTag?.key ?? ""}", which the field "${field.name}" has`;
  throw new TagRefusal(analysis, problem, "Name another key, as in @jsonType kind.", field.name);
}
