// The statements of fromDict, toDict and updateFromDict.
import { conversionOf, type KeyConversion, keyConversionOf } from "../../../methods/conversions";
import { uncheckedKey } from "../../../methods/unchecked";
import { type Argument, type ClassModel, type Field, type FieldArgument, isWritable } from "../../../model/classes";
import { knownKeysOf } from "../../../model/mappings";
import { type Alias, localFunctionFor, type Type, typesWithin } from "../../../model/types";
import { withoutKind } from "../../../model/unions";
import { capitalised } from "../../../model/words";
import { call, type Code, commaList, filledList, parts, tallList } from "../../layout";
import { cellAssignment, cellValue, needsNarrowing, signalLocal } from "./cells";
import type { Dialect } from "./dialect";
import {
  backReferences,
  flattening,
  graphOpening,
  idEntry,
  nested,
  restoredCheck,
  selfAsRestored,
  writtenCheck,
} from "./mappings";
import { readerOf, readKey, readValue, valueAt, whenPresent } from "./readers";
import { trustedValueAt, trustKey } from "./trusting";
import { typeText } from "./type-text";
import { writeKey, writeValue } from "./writers";

/** The names that a method has for its variables. With `result`, fromDict keeps the new object in one. */
export interface Locals {
  value: string;
  dict: string;
  changes: string;
  result?: string | undefined;
  /** The parameter that a static method has in place of `this`. */
  self?: string | undefined;
}

export const LOCALS: Readonly<Locals> = { value: "value", dict: "dict", changes: "changes" };

/** The method that is being printed. */
export interface Scope extends Locals {
  model: ClassModel;
  dialect: Dialect;
  self: string;
  /** It checks nothing. */
  trusts: boolean;
  /** The parameters that convert the values of type parameters. */
  converters: string[];
}

export function selfType({ name, typeParameters }: ClassModel): string {
  return typeParameters.length > 0 ? `${name}<${typeParameters.map((parameter) => parameter.name).join(", ")}>` : name;
}

export function fromDictBody(scope: Scope): Code[] {
  const { model, dialect } = scope;
  const { construction, fields } = model;
  const { end } = dialect;
  const callee = `new ${selfType(dialect.typed ? model : { ...model, typeParameters: [] })}`;
  const given =
    construction.kind === "constructor" && construction.arguments.map((argument) => printArgument(argument, scope));
  const created = given
    ? { ...call(callee, ...given), ...(scope.trusts && given.length > 1 && { fills: true, hugs: false }) }
    : dialect.cast(`${dialect.global("Object")}.create(${model.name}.prototype)`, selfType(model));
  const passed = new Set(construction.kind === "constructor" ? construction.arguments.flatMap(fieldsIn) : []);
  const assigned = fields.filter((field) => field.role !== "tag" && !passed.has(field));
  const checks = fields
    .filter((field) => field.role === "tag" && !scope.trusts)
    .map((tag) => [readField(tag, true, scope), end]);
  const start = [...graphOpening("fromDict", scope), ...opening(fields, scope, restoredCheck(scope)), ...checks];
  const result = scope.result ?? "result";
  const rest = [
    ...restoredCheck(scope, result),
    ...assigned.map((field) => assignment(field, result, scope)),
    ...backReferences(scope, result, (field) => fieldOf(result, field, dialect)),
  ];
  if (rest.length === 0 && scope.result === undefined) return [...start, ["return ", created, end]];
  return [...start, [`const ${result} = `, created, end], ...rest, `return ${result}${end}`];
}

function fieldsIn(argument: Argument): Field[] {
  if (argument.kind === "object") return argument.members.flatMap(({ value }) => fieldsIn(value));
  return argument.kind === "field" ? [argument.field] : [];
}

/** The statements that come before `fields` are read. `onId` are those that look at the id of the dict. */
function opening(fields: Field[], scope: Scope, onId: Code[]): Code[] {
  const { model, dialect, value, dict, trusts } = scope;
  const { end } = dialect;
  const rejects = model.unknownKeys === "reject";
  const check = (): string =>
    `${fields.length > 0 || rejects || model.identity ? `const ${dict} = ` : ""}${dialect.helper("asDict")}(${value})${end}`;
  const readers = typesWithFunctions(fields.filter((field) => !field.ownRead)).flatMap((alias) => {
    const signature = {
      head: `function read${capitalised(alias.name)}`,
      parameters: [{ name: "value", type: "unknown" }],
      returns: aliasText(alias, dialect),
    };
    return dialect.define(signature, [["return ", readValue(conversionOf(alias.type), dialect), end]]);
  });
  return [
    ...readers,
    ...flattening(scope),
    ...(trusts ? [] : [check()]),
    ...onId,
    ...(rejects ? [[call(dialect.helper("rejectOtherKeys"), dict, knownKeys(model, dialect)), end]] : []),
    ...(model.otherValues ? [checkOfOthers(model, model.otherValues, dict, dialect)] : []),
  ];
}

function checkOfOthers(model: ClassModel, type: Type, dict: string, dialect: Dialect): Code {
  const others = call(dialect.helper("otherKeys"), dict, knownKeys(model, dialect));
  return [readerOf({ kind: "record", item: conversionOf(type) }, dialect), "(", others, ")", dialect.end];
}

function knownKeys(model: ClassModel, dialect: Dialect): Code {
  return commaList(
    "[",
    knownKeysOf(model).map((key) => dialect.quote(key)),
    "]",
  );
}

function conversionFor(field: Field, { trusts }: Scope): KeyConversion {
  return trusts ? uncheckedKey(keyConversionOf(field)) : keyConversionOf(field);
}

function rawValue({ key }: Field, { dict, dialect, trusts }: Scope): string {
  return (trusts ? trustedValueAt : valueAt)(dict, key, dialect);
}

/** Unchecked entries are short, so several share a line. */
function objectOf(entries: Code[], { trusts }: Scope): Code {
  return (trusts ? filledList : tallList)("{ ", entries, " }");
}

function readField(field: Field, optional: boolean, scope: Scope): Code {
  const { model, dialect, dict, trusts } = scope;
  if (field.role === "unknownKeys") return call(dialect.helper("otherKeys"), dict, knownKeys(model, dialect));
  return (
    field.ownRead?.join(dict) ??
    (trusts ? trustKey : readKey)(dict, { ...conversionFor(field, scope), optional }, dialect)
  );
}

function printArgument(argument: Argument, scope: Scope): Code {
  const { dialect, dict } = scope;
  if (argument.kind === "absent") return "undefined";
  if (argument.kind === "own") return argument.code;
  if (argument.kind === "holder") return `${dialect.helper("setByHolder")}()`;
  if (argument.kind === "field") return fieldArgument(argument, argument.optional, scope);
  const properties = argument.members.map(({ name, value }): Code => {
    const head = `${dialect.propertyName(name)}: `;
    if (value.kind !== "field" || !value.optional || !value.omitWhenAbsent) {
      return [head, printArgument(value, scope)];
    }
    const { field, nullAsUndefined } = value;
    const given = nullAsUndefined ? { ...value, nullAsUndefined: false, type: withoutKind(field.type, "null") } : value;
    const property = [head, fieldArgument(given, false, scope)];
    return whenPresent(rawValue(field, scope), property, nullAsUndefined);
  });
  const object = objectOf([...(argument.spreadsDict ? [`...${dict}`] : []), ...properties], scope);
  return argument.cast === undefined ? object : dialect.cast(object, dialect.mention(argument.cast));
}

function fieldArgument(argument: FieldArgument, optional: boolean, scope: Scope): Code {
  const { field, type = field.type } = argument;
  const read = readField({ ...field, type }, optional, scope);
  if (argument.spread) return ["...", read];
  return argument.nullAsUndefined && field.ownRead === undefined ? [read, " ?? undefined"] : read;
}

/** Where the constructor gave a value, an absent key leaves it, unless absent is how toDict writes undefined. */
function assignment(field: Field, result: string, scope: Scope): Code {
  const { dialect } = scope;
  const mayBeUndefined = field.optional || field.type.kind === "unknown";
  const guarded = field.role !== "unknownKeys" && (mayBeUndefined ? !field.takesUndefined : field.defaulted);
  const read = readField(field, field.optional && !guarded, scope);
  const statement = field.readonly
    ? call(
        `${dialect.global("Object")}.assign`,
        result,
        commaList("{ ", [[`${dialect.propertyName(field.name)}: `, read]], " }"),
      )
    : cellAssignment(memberOf(result, field, dialect), field.cell, read);
  return guarded ? whenDefined(rawValue(field, scope), [statement, dialect.end]) : [statement, dialect.end];
}

/** Linters ask for braces around a statement that does not fit on the line of its `if`. */
function whenDefined(value: string, statement: Code): Code {
  const head = `if (${value} !== undefined) `;
  return { ...parts(head, [statement], ""), whenBroken: [`${head}{`, "}"] };
}

function fieldOf(object: string, field: Field, dialect: Dialect): string {
  return cellValue(memberOf(object, field, dialect), field.cell);
}

function memberOf(object: string, field: Field, dialect: Dialect): string {
  const { hidden, isPrivateName, path: [name = field.name, ...inner] = [] } = field;
  const own = isPrivateName
    ? `${object}.${name}`
    : hidden
      ? dialect.privateAccess(object, name, needsNarrowing(keyConversionOf(field)))
      : dialect.access(object, name);
  return inner.reduce((holder, part) => dialect.access(holder, part), own);
}

export function toDictBody(scope: Scope): Code[] {
  const { model, dialect, self } = scope;
  const own = model.fields.filter((field) => !field.viaSuper);
  const narrowed = own.filter(
    (field) => field.cell === "signal" && !field.ownWrite && needsNarrowing(conversionFor(field, scope)),
  );
  const valueOf = (field: Field): string =>
    narrowed.includes(field) ? signalLocal(field.name) : fieldOf(self, field, dialect);
  const entries = [
    ...idEntry(scope),
    ...own.filter((field) => field.role === "unknownKeys").map((field) => `...${fieldOf(self, field, dialect)}`),
    ...(own.length < model.fields.length ? [`...super.toDict(${model.isStatic ? self : ""})`] : []),
    ...(model.typeTag ? [`${dialect.propertyName(model.typeTag.key)}: ${dialect.quote(model.typeTag.value)}`] : []),
    ...own
      .filter((field) => field.role !== "unknownKeys")
      .map((field) => field.ownWrite ?? writeKey(conversionFor(field, scope), valueOf(field), dialect)),
    ...(model.extraWrites ?? [])
      .filter(({ key }) => key !== model.typeTag?.key)
      .map(
        (extra) =>
          `${dialect.propertyName(extra.key)}: ${"code" in extra ? extra.code : dialect.access(self, extra.member)}`,
      ),
  ];
  const writers = typesWithFunctions(own.filter((field) => !field.ownWrite)).flatMap((alias) => {
    const parameters = [{ name: "value", type: aliasText(alias, dialect) }];
    const signature = { head: `function write${capitalised(alias.name)}`, parameters, returns: "unknown" };
    return dialect.define(signature, [
      ["return ", writeValue(conversionOf(alias.type), "value", dialect), dialect.end],
    ]);
  });
  const locals = narrowed.map((field) => `const ${valueOf(field)} = ${fieldOf(self, field, dialect)}${dialect.end}`);
  const literal = nested(objectOf(entries, scope), scope);
  return [
    ...graphOpening("toDict", scope),
    ...writtenCheck(scope),
    ...writers,
    ...locals,
    ["return ", literal, dialect.end],
  ];
}

/** All values are read before any is assigned, so that a wrong one changes nothing. */
export function updateBody(scope: Scope): Code[] {
  const { model, dialect, dict, changes, self } = scope;
  const { end } = dialect;
  const fields = model.fields.filter(isWritable);
  const properties = fields.map((field): Code => {
    const head = `${dialect.propertyName(field.key)}: `;
    if (field.ownRead === undefined) return [head, readField(field, true, scope)];
    return [head, `${rawValue(field, scope)} === undefined ? undefined : `, field.ownRead.join(dict)];
  });
  const assignments = fields.map((field) => {
    const change = dialect.access(changes, field.key);
    return whenDefined(change, [cellAssignment(memberOf(self, field, dialect), field.cell, change), end]);
  });
  return [
    ...graphOpening("updateFromDict", scope),
    ...opening(fields, scope, selfAsRestored(scope)),
    [`const ${changes} = `, objectOf(properties, scope), end],
    ...assignments,
    ...backReferences(scope, self, (field) => fieldOf(self, field, dialect)),
  ];
}

export function typesWithFunctions(fields: Field[]): Alias[] {
  const found = new Set<Alias>();
  const visit = (root: Type): void => {
    for (const type of typesWithin(root)) {
      const alias = localFunctionFor(type);
      if (!alias || found.has(alias)) continue;
      found.add(alias);
      visit(alias.type);
    }
  };
  for (const field of fields) visit(field.type);
  return [...found];
}

function aliasText(target: Alias, dialect: Dialect): string {
  return typeText({ kind: "alias", target }, dialect);
}
