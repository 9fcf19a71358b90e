// How the classes in source must change to be what a schema states. They are compared by keys, and keep their names.
import type { ClassModel, Declarations, Field } from "../../model/classes";
import { listed } from "../../model/errors";
import { isNested, knownKeysOf, parentsOf } from "../../model/mappings";
import { remembered } from "../../model/memo";
import type { NamedType } from "../../model/named-type";
import type { Settings } from "../../model/options";
import { type Alias, type Type, typesWithin } from "../../model/types";
import { includesKind } from "../../model/unions";
import { tolerantField } from "../../samples/types/tolerance";
import { type Growth, isOptionalArgument } from "../../samples/update/widen";
import { Adoption } from "./adoption";
import type { Existing } from "./existing";
import { type Following, TypeFollower } from "./follow-type";
import { keyedFieldsOf, statedFields } from "./likeness";
import { type Claim, NamedTypes } from "./named-types";
import { Pairs } from "./pairs";

export interface Followers {
  growths: Map<ClassModel, Growth>;
  /** By file: what it must declare anew, and its named types that change. */
  additions: Map<string, { classes: ClassModel[]; aliases: Alias[]; redefined: Alias[] }>;
  warnings: string[];
}

export type FollowSettings = Pick<Settings, "dates"> & { hasIntegers: boolean };

/** What the user asked about, and the class or the union of the schema that it stands for. */
export type Start = { own: ClassModel; stated: ClassModel } | { own: Alias; stated: Alias; named: NamedType };

export function followSchema(
  start: Start,
  schema: Declarations,
  existing: Existing,
  settings: FollowSettings,
): Followers {
  const growths = new Map<ClassModel, Growth>();
  const reached = new Set<ClassModel>();
  const pairs = new Pairs(existing, schema.classes);
  const following: Following = { pairs, names: new NamedTypes(schema.aliases), reach: (model) => reached.add(model) };
  const declarations = new Set([...schema.classes, ...schema.aliases]);
  const adoptions = new Map<string, Adoption>();
  const adoptionIn = (file: string): Adoption =>
    remembered(adoptions, file, () => new Adoption(existing.scopeOf(file), following, declarations));
  const redefined = new Map<Claim, Alias>();
  const warnings: string[] = [];
  if ("named" in start) {
    const { own, stated, named } = start;
    const site = { label: own.name, namedTypes: [named], keepsNull: false, showsIntegers: false, hidesDates: false };
    const follower = new TypeFollower(following, site);
    pairs.startWithin(own.type, stated.type);
    follower.follow(own.type, { kind: "alias", target: stated });
    warnings.push(...follower.warnings);
  } else {
    pairs.start(start.own, start.stated);
    reached.add(start.own);
  }

  // All that is there is claimed before anything is declared anew, and what is adopted may reach further classes.
  const unadopted = (): Claim[] => following.names.claims.filter((each) => each.definition && !redefined.has(each));
  while (growths.size < reached.size || unadopted().length > 0) {
    const fresh: [ClassModel, Growth][] = [];
    for (const model of reached) {
      if (growths.has(model)) continue;
      const growth = followClass(model, pairs.statedFor(model) ?? model, { existing, following, settings });
      growths.set(model, growth);
      fresh.push([model, growth]);
    }
    for (const [model, { retyped, added }] of fresh) {
      for (const each of [...retyped.values(), ...added]) {
        each.type = adoptionIn(existing.fileOf(model)).adopt(each.type);
      }
    }
    for (const claim of unadopted()) {
      const { named, definition } = claim;
      const type = definition && adoptionIn(named.declared.file).adopt(definition.type, true);
      if (type) redefined.set(claim, { ...definition, type });
    }
  }

  const additions: Followers["additions"] = new Map();
  for (const [file, { classes, aliases }] of adoptions) {
    const own = [...redefined].filter(([{ named }]) => named.declared.file === file).map(([, alias]) => alias);
    additions.set(file, { classes, aliases, redefined: own });
  }
  return { growths, additions, warnings: [...warnings, ...[...growths.values()].flatMap((each) => each.warnings)] };
}

interface Context {
  existing: Existing;
  following: Following;
  settings: FollowSettings;
}

function followClass(model: ClassModel, stated: ClassModel, context: Context): Growth {
  const growth: Growth = { retyped: new Map(), added: [], unions: new Map(), warnings: [] };
  const fields = keyedFieldsOf(model);
  const given = statedFields(stated, model);
  const wanted = staysTolerant(model, given) ? given.map(tolerantField) : given;
  const byKey = new Map(wanted.map((field) => [field.key, field]));
  for (const field of fields) {
    const other = byKey.get(field.key);
    if (other) followField(model, field, other, growth, context);
  }
  keepGoneFields(
    model,
    fields.filter(({ key }) => !byKey.has(key)),
    growth,
  );

  const known = new Set(knownKeysOf(model));
  const data = model.fields.filter(({ role }) => role !== "tag");
  const readonly = data.length > 0 && data.every((each) => each.readonly);
  for (const field of wanted.filter(({ key }) => !known.has(key))) {
    if (isNested(field.key, parentsOf(model))) {
      growth.warnings.push(
        `${model.name} has no field for ${field.key}. To keep it, add one with @jsonPath ${field.key}.`,
      );
      continue;
    }
    const optional = field.optional || !context.existing.canRequire(model);

    growth.added.push({ ...field, name: "", role: "argument", optional, readonly });
  }
  if (model.unknownKeys === "reject" && stated.unknownKeys !== "reject") {
    growth.warnings.push(
      `${model.name} rejects unknown keys, and the schema allows them. Take that check out to load them.`,
    );
  }
  return growth;
}

/** A strict class looks tolerant too if its schema lets each key be missing or null. */
function staysTolerant(model: ClassModel, stated: Field[]): boolean {
  const keys = new Set(knownKeysOf(model));
  const isStrict = ({ key, role, optional, type }: Field): boolean =>
    keys.has(key) && role !== "tag" && type.kind !== "unknown" && !(optional && includesKind(type, "null"));
  return looksTolerant(model) && stated.some(isStrict);
}

export function looksTolerant({ checks, unknownKeys, fields }: ClassModel): boolean {
  const isStrict = (type: Type): boolean =>
    (type.kind === "number" && (type.integer === true || type.float === false)) ||
    (type.kind === "record" && type.value.kind !== "unknown" && !includesKind(type.value, "null"));
  return (
    checks === "tolerant" && unknownKeys === "keep" && !fields.some(({ type }) => typesWithin(type).some(isStrict))
  );
}

function followField(model: ClassModel, field: Field, stated: Field, growth: Growth, context: Context): void {
  const { existing, following, settings } = context;
  const label = `${model.name}.${field.name}`;
  const hasDefault = loadsWhenAbsent(model, field);
  const isFromData = field.role === "tag" || (!hasDefault && existing.canRequire(model, field));
  const follower = new TypeFollower(following, {
    label,
    namedTypes: existing.namedTypesOf(model, field),
    keepsNull: !isFromData,
    showsIntegers: settings.hasIntegers || (model.checks !== "none" && field.ownRead === undefined),
    hidesDates: settings.dates === "string",
  });
  if (field.ownRead !== undefined) {
    // The classes behind the user's conversion follow all the same.
    const declared = existing.declaredType(model, field);
    if (typesWithin(declared).some((type) => "target" in type)) follower.follow(declared, stated.type);
    if (existing.rejects(model, field, stated)) {
      growth.warnings.push(`Your conversion of ${label} stays, and rejects some of what the schema allows. Adapt it.`);
    }
    return;
  }

  const type = follower.follow(field.type, stated.type);
  // Where an unknown value may be undefined, the code does not show whether its key is required.
  const isOpen = type.kind === "unknown" && field.takesUndefined === true;
  const isFree = stated.optional ? !hasDefault : isFromData;
  const optional = isFree && !isOpen ? stated.optional : field.optional;
  growth.warnings.push(...follower.warnings);
  // A read from a sample takes a null that the schema may forbid.
  const isChanged = type !== field.type || optional !== field.optional || field.nullAsAbsent === true;
  if (isChanged) growth.retyped.set(field, { type, optional });
}

/** Stored data and the user's code may still need them. */
function keepGoneFields(model: ClassModel, gone: Field[], { retyped, warnings }: Growth): void {
  if (gone.length === 0) return;
  const keys = listed(gone.map(({ key }) => JSON.stringify(key)));
  warnings.push(
    gone.length > 1
      ? `The schema has no keys ${keys} for ${model.name}. Their fields stay, and are not required. Delete them once nothing needs them.`
      : `The schema has no key ${keys} for ${model.name}. Its field stays, and is not required. Delete it once nothing needs it.`,
  );
  for (const field of gone.filter((each) => !each.optional && each.role !== "tag" && !loadsWhenAbsent(model, each))) {
    if (field.ownRead !== undefined) {
      warnings.push(`Your conversion of ${model.name}.${field.name} stays. Make it cope with a missing key.`);
    } else if (field.type.kind !== "unknown" || field.takesUndefined !== true) {
      retyped.set(field, { type: field.type, optional: true });
    }
  }
}

/** The class has a value of its own for it. */
function loadsWhenAbsent(model: ClassModel, field: Field): boolean {
  return (
    !field.optional && ((field.role === "assigned" && field.defaulted === true) || isOptionalArgument(model, field))
  );
}
