// The heads of the methods.
import { READS_OWN_NOTE } from "../../../methods/writing";
import type { ClassModel, MethodName } from "../../../model/classes";
import { typesWithin } from "../../../model/types";
import { type Code, render } from "../../layout";
import { fromDictBody, LOCALS, selfType, toDictBody, typesWithFunctions, updateBody } from "./bodies";
import { type Dialect, docComment, type Parameter } from "./dialect";
import { TRUST_NOTE, withLintersSilenced } from "./trusting";

export function printMethod(name: MethodName, model: ClassModel, dialect: Dialect, locals = LOCALS): Code[] {
  const isStatic = name === "fromDict" || (name !== "toJSON" && model.isStatic === true);
  const self = !isStatic ? "this" : (locals.self ?? (name === "toDict" ? "value" : "target"));
  const trusts = model.checks === "none";
  const converters = model.typeParameters.map((each) =>
    converterName(name === "toDict" ? "write" : "read", each.name, model),
  );
  const scope = { model, dialect, trusts, converters, ...locals, self };
  const isRead =
    model.fields.some(({ role }) => role !== "tag") ||
    model.unknownKeys === "reject" ||
    model.opensGraph === true ||
    locals !== LOCALS;
  const value = trusts
    ? { name: isRead ? locals.dict : `_${locals.dict}`, type: "any" }
    : { name: locals.value, type: "unknown" };
  // A class with no fields has no use for its instance.
  const receiver = isStatic
    ? [
        {
          name:
            model.fields.length > 0 ||
            model.extraWrites?.some((extra) => "member" in extra) ||
            model.opensGraph ||
            locals.self
              ? self
              : `_${self}`,
          type: selfType(model),
        },
      ]
    : [];
  const define = (parameters: Parameter[], returns: string, body: Code[]): Code[] => {
    const head = isStatic ? `static ${name}` : name;
    const note = model.readsOwnFormat && name === "fromDict" ? READS_OWN_NOTE : undefined;
    const summary = trusts && parameters.includes(value) ? TRUST_NOTE : note;
    const override = model.inherited.includes(name);
    const lines = dialect.define(
      { head, typeParameters: isStatic ? model.typeParameters : [], parameters, returns, override, summary },
      body,
    );
    return summary === TRUST_NOTE ? withLintersSilenced(lines, dialect) : lines;
  };
  const { typeParameters } = model;
  // The fromDict of a subclass must be callable as its base's is, with the value alone.
  const unchecked = (type: string): string | undefined =>
    model.inherited.includes("fromDict") ? render([["(value) => ", dialect.cast("value", type)]], "") : undefined;
  const readers = typeParameters.map(({ name }) => ({
    name: converterName("read", name, model),
    type: `(value: unknown) => ${name}`,
    fallback: unchecked(name),
  }));
  switch (name) {
    case "fromDict":
      return define([value, ...readers], selfType(model), fromDictBody(scope));
    case "toDict": {
      const writers = typeParameters.map(({ name }) => ({
        name: converterName("write", name, model),
        type: `(value: ${name}) => unknown`,
        fallback: "(value) => value",
      }));
      return define([...receiver, ...writers], dialect.dictType, toDictBody(scope));
    }
    case "toJSON":
      return define([], dialect.dictType, [
        `return ${model.isStatic ? `${model.name}.toDict(this)` : "this.toDict()"}${dialect.end}`,
      ]);
    case "updateFromDict":
      return define([...receiver, value, ...readers], "void", updateBody(scope));
  }
}

/** The lines that go above the fromDict of a class that gives a generic base its type arguments. */
export function printOverloads(className: string, override: boolean, { typed, end }: Dialect): string[] {
  const reason = "// With two signatures, this can stand in for the generic fromDict of the base class.";
  if (typed) {
    // Linters ask to join two signatures that have one return type.
    const head = `static ${override ? "override " : ""}fromDict(value: unknown`;
    return [reason, `${head}, converter: never): never${end}`, `${head}): ${className}${end}`];
  }
  const overload = (...more: string[]): string[] =>
    docComment(["@overload", "@param {unknown} value", ...more, `@returns {${className}}`]);
  return [reason, ...overload(), ...overload("@param {unknown} converter")];
}

/** A converter that no field needs keeps its place among the parameters, under a name that may go unused. */
function converterName(verb: "read" | "write", parameter: string, { fields }: ClassModel): string {
  const types = [...fields, ...typesWithFunctions(fields)].flatMap(({ type }) => typesWithin(type));
  const isUsed = types.some((type) => type.kind === "parameter" && type.name === parameter);
  return `${isUsed || fields.some(({ ownRead }) => ownRead !== undefined) ? "" : "_"}${verb}${parameter}`;
}
