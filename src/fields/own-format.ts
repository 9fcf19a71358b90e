// toJSON() { return { key_type: this.keyType }; }   ──▶   fromDict and toDict use "key_type", and no other field
//
// The project has stored its data in that format, and what the format leaves out may be a secret.
import { conversionOf } from "../methods/conversions";
import { isReadBy, keysByField, type Writing, type WrittenValue } from "../methods/writing";
import { argumentsIn, type Construction, type ExtraWrite, type Field } from "../model/classes";
import { listed } from "../model/errors";
import { typesWithin } from "../model/types";
import { includesKind } from "../model/unions";
import { wordsOf } from "../model/words";
import type { Draft } from "./draft";
import type { ClassFacts, FieldFacts } from "./facts";
import { isPassedConstant } from "./kinds";
import type { FieldsPlan } from "./plan";
import { Refusal } from "./refusals";
import { isLeftOutByTag } from "./tags";

export interface OwnFormat {
  writing: Writing;
  /** The name of the method, and the class that has it. */
  method: string;
  owner: ClassFacts;
  /** It is the class's own toDict, which stays as it is. Otherwise toDict is generated. */
  isKept: boolean;
  /** The key of each field that it writes. */
  keys: Map<FieldFacts, string>;
  hidden: Set<FieldFacts>;
}

/** `owner` is the class itself or a base. The fields that a subclass adds follow the usual rules. */
export function ownFormatOf(draft: Draft, writing: Writing, owner: ClassFacts): OwnFormat {
  const { subject, present } = draft;
  const { entries } = writing;
  const method = writing.method === "toDict" ? subject.words.toDict : writing.method;
  const isKept = writing.method === "toDict" && owner === subject;
  const format: OwnFormat = { writing, method, owner, isKept, keys: new Map(), hidden: new Set() };
  if (!entries && isKept) {
    throw new Refusal(
      subject,
      `its ${method} is hand-written, and its keys cannot be told`,
      `Write ${subject.words.fromDict} by hand, or rename ${method} to get both methods.`,
    );
  }
  if (!entries) return format;
  const known = keysByField(entries);
  for (const facts of subject.fields) {
    const isLeftToBase = present.spreadsSuper && facts.inheritedFrom !== undefined;
    const key = known.get(facts.name) ?? keyNamedAfter(facts, entries);
    const value = key === undefined ? undefined : entries.get(key);
    if (key !== undefined && value && (isKept || !mayBeMasked(draft, facts, value))) {
      format.keys.set(facts, key);
    } else if (!isLeftToBase && owner.fields.some(({ name }) => name === facts.name) && !isNestedIn(format, facts)) {
      format.hidden.add(facts);
    }
  }
  return format;
}

/** `created_at` for `createdAt`, where the value does not show what it is made from. */
function keyNamedAfter(facts: FieldFacts, entries: ReadonlyMap<string, WrittenValue>): string | undefined {
  const kinds = facts.kind === "constant" ? ["constant"] : ["other", "object"];
  const words = wordsOf(facts.writtenName ?? facts.name).join();
  return [...entries].find(([key, { kind }]) => kinds.includes(kind) && wordsOf(key).join() === words)?.[0];
}

/** As in `token: mask(this.token)`, `user: { id: this.user.id }` or `if (isAdmin) json.token = this.token`. */
function mayBeMasked({ types }: Draft, facts: FieldFacts, value: WrittenValue): boolean {
  if (value.kind === "field" || value.kind === "constant") return value.isGated === true;
  const type = types.peek(facts, "assigned")?.type;
  return !type || typesWithin(type).some(({ kind }) => ["string", "unknown", "class", "object"].includes(kind));
}

/** As in `position: { x: this.x }`, which hides nothing. */
function isNestedIn({ writing, isKept }: OwnFormat, { name }: FieldFacts): boolean {
  const holds = (value: WrittenValue): boolean =>
    value.kind === "object"
      ? [...value.entries.values()].some(holds)
      : value.kind === "field" && value.name === name && !value.isGated;
  return !isKept && [...(writing.entries?.values() ?? [])].some(holds);
}

/** The format writes a field that no constructor parameter sets. Generated methods that are there keep their fields. */
export function asksForMoreFields({ format, present }: Draft): boolean {
  const asked = format && (format.isKept || !present.hasToDict) ? [...format.keys.keys()] : [];
  return asked.some(({ kind, tag }) => !tag && (kind === "transient" || kind === "derived"));
}

/** `hints` with the keys of the format, by `Class.field`. */
export function withFormatKeys({ subject, format }: Draft, hints: ReadonlyMap<string, string>): typeof hints {
  const own = [...(format?.keys ?? [])].map(([{ name }, key]) => [`${subject.name}.${name}`, key] as const);
  return own.length > 0 ? new Map([...hints, ...own]) : hints;
}

/** Completes a model with the entries of the format that are no fields. Refuses or warns where the two differ. */
export function followFormat(draft: Draft, model: FieldsPlan["model"]): void {
  const { subject, present, format } = draft;
  if (!present.hasToDict) model.extraWrites = extraWrites(draft, model.fields);
  const isNew = !present.hasFromDict && (!present.hasToDict || present.keepsToDict);
  const others = model.unknownKeys === "reject" ? [...(format?.writing.entries?.keys() ?? [])] : [];
  const extra = isNew ? [...others, ...(model.extraWrites ?? []).map(({ key }) => key)] : [];
  const unread = extra.filter((key) => !model.fields.some((field) => field.key === key));
  model.extraKeys = [...new Set([...(model.extraKeys ?? []), ...unread])];
  if (!format || !(isNew || format.isKept)) return;

  const { method, isKept, writing } = format;
  const { fromDict, toDict } = subject.words;
  const name = format.owner === subject ? method : `the ${method} of ${format.owner.name}`;
  const unmatched = [...draft.fields].flatMap(([facts, field]) => {
    const difference = differenceIn(draft, format, facts, field, model.construction);
    if (difference && isKept) {
      throw new Refusal(
        subject,
        `its hand-written ${method} ${difference}`,
        `Write it in the usual form, give it a @jsonConverter, or write ${fromDict} by hand.`,
        facts.name,
      );
    }
    return difference ?? [];
  });
  if (!isNew) return;
  if (!writing.entries) {
    draft.warnings.push(
      `${subject.name} now has two formats, since the keys of ${name} cannot be told: ${fromDict} may not load what that wrote, and ${toDict} may show what it hides. Tag the fields @jsonKey or @transient to match it.`,
    );
  } else if (unmatched.length > 0 && writing.method === "toJSON") {
    draft.warnings.push(
      `${subject.name} now has two formats, since ${name} ${listed(unmatched)}. To load what that wrote, edit those entries of ${fromDict} and ${toDict}.`,
    );
  }
  const lost = lostToFormat(draft);
  if (lost.length > 0) {
    const [are, them] = lost.length > 1 ? ["are", "them"] : ["is", "it"];
    const remedy = isKept ? `write ${them} there` : "use @persist";
    draft.warnings.push(
      `${subject.name}: ${listed(lost, "and", 30)} ${are} left out, as ${name} does not plainly write ${them}. To keep ${them}, ${remedy}.`,
    );
  }
}

/** The names of the fields whose data is not saved, because the format hides or may mask them. */
export function lostToFormat(draft: Draft): string[] {
  return [...(draft.format?.hidden ?? [])].filter((facts) => isLost(draft, facts)).map(({ name }) => name);
}

function isLost({ fields }: Draft, facts: FieldFacts): boolean {
  const isRebuilt = facts.kind === "constant" || (facts.kind === "derived" && facts.changedBy.length === 0);
  return !fields.has(facts) && !isRebuilt && !isLeftOutByTag(facts) && !isPassedConstant(facts);
}

/** Why fromDict would not load a field from the format, as the end of "toJSON …". */
function differenceIn(
  { present }: Draft,
  format: OwnFormat,
  facts: FieldFacts,
  field: Field,
  construction: Construction,
): string | undefined {
  const { writing } = format;
  const key = format.keys.get(facts);
  const value = key === undefined ? undefined : writing.entries?.get(key);
  const read = field.ownRead && present.reads.get(field.key);
  if (field.role === "unknownKeys" || (read && !read.conversion)) return undefined;
  if (!value) return facts.tag ? undefined : `has no key for ${facts.name}`;
  if (key !== field.key) return `has the key "${key ?? ""}" for ${facts.name}`;
  if (value.kind === "constant") return undefined;
  const conversion = read?.conversion?.item ?? conversionOf(field.type);
  const isRead = value.kind === "field" && isReadBy(value.form, conversion, writing);
  // The converter that its tag names is the user's word on the form.
  if (!isRead && facts.converter === undefined) {
    return `writes ${facts.name} in another form than its type gives`;
  }
  if (!value.isConditional && !(value.dropsNull && includesKind(field.type, "null"))) return undefined;
  const argument = argumentsIn(construction).find((each) => each.field === field);
  if (argument ? argument.optional : field.optional || field.defaulted) return undefined;
  if (!argument || !writing.isAbsentNull || !includesKind(field.type, "null")) {
    return `may leave out ${facts.name}, which has no default`;
  }
  argument.optional = true;
  return undefined;
}

/** The constants and getters that the format writes, and the getters that a decorator exposes. */
function extraWrites({ subject, format, warnings }: Draft, fields: Field[]): ExtraWrite[] {
  const written = [...(format?.writing.entries ?? [])].flatMap(([key, value]): ExtraWrite[] => {
    if (value.isConditional) return [];
    if (value.kind === "constant") return [{ key, code: value.code }];
    if (value.kind === "other") return value.getter === undefined ? [] : [{ key, member: value.getter }];
    const facts = value.kind === "field" ? subject.fields.find(({ name }) => name === value.name) : undefined;
    return facts?.kind === "constant" && !facts.tag ? [{ key, member: facts.name }] : [];
  });
  const exposed = (subject.exposedGetters ?? []).flatMap(({ name, key, isPlain }): ExtraWrite[] => {
    if (isPlain) return [{ key, member: name }];
    warnings.push(
      `${subject.name}.${name} is a getter with @Expose, and ${subject.words.toDict} leaves it out. Add its entry by hand.`,
    );
    return [];
  });
  const all = [...written, ...exposed].filter(({ key }) => !fields.some((field) => field.key === key));
  return all.filter(({ key }, index) => all.findIndex((other) => other.key === key) === index);
}
