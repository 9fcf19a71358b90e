// What `@jsonPath`, `@backReference` and `@jsonIdentity` add to the methods. Each is a statement or an entry of its own,
// so that an update can add it or take it out, and leave the rest as it is.
import type { Field, MethodName } from "../../../model/classes";
import { ID_KEY, parentsOf, REF_KEY } from "../../../model/mappings";
import { block, call, type Code, commaList } from "../../layout";
import type { Scope } from "./bodies";

/** The outermost call opens the graph that ids are valid in, and starts again inside it. */
export function graphOpening(method: MethodName, scope: Scope): Code[] {
  const { model, dialect, self, converters } = scope;
  if (!model.opensGraph) return [];
  const direction = dialect.quote(method === "toDict" ? "write" : "read");
  const given = [
    ...(method === "fromDict" ? [] : [self]),
    ...(method === "toDict" ? [] : [`${dialect.helper("resolveRefs")}(${inputOf(scope)})`]),
    ...converters,
  ];
  // Through `this`, an override that has called this method would run twice.
  const callee = self === "this" ? `${model.name}.prototype.${method}.call` : `${model.name}.${method}`;
  const { end } = dialect;
  const test = `if (!${dialect.helper("isInGraph")}(${direction})) `;
  const [open, again] = [dialect.helper("inNewGraph"), call(callee, ...given)];
  if (method !== "updateFromDict") return [[test, "return ", call(open, direction, ["() => ", again]), end]];
  // Linters object to returning the result of a void method.
  const run = block(`${open}(${direction}, () => {`, [[again, end]], `})${end}`);
  return [[test, block("{", [run, `return${end}`], "}")]];
}

function inputOf({ trusts, dict, value }: Scope): string {
  return trusts ? dict : value;
}

export function flattening(scope: Scope): Code[] {
  const [parents, input] = [parentList(scope), inputOf(scope)];
  return parents ? [[`${input} = `, call(scope.dialect.helper("flattenKeys"), parents, input), scope.dialect.end]] : [];
}

export function nested(literal: Code, scope: Scope): Code {
  const parents = parentList(scope);
  return parents ? call(scope.dialect.helper("nestKeys"), parents, literal) : literal;
}

function parentList({ model, dialect }: Scope): Code | undefined {
  const parents = parentsOf(model).map((parent) => dialect.quote(parent));
  return parents.length > 0 ? commaList("[", parents, "]") : undefined;
}

/** fromDict gives the instance that an id has already. It asks before it makes one, and again with that `result`. */
export function restoredCheck({ model, dialect, dict }: Scope, result?: string): Code[] {
  if (!model.identity) return [];
  const test =
    result === undefined
      ? `${dialect.helper("isRestored")}(${dict})`
      : `!${dialect.helper("noteRestored")}(${dict}, ${result})`;
  return [`if (${test}) return ${dialect.helper("restoredAs")}(${dict}, ${model.name})${dialect.end}`];
}

/** In updateFromDict, a reference to the dict's own id means the object that is updated. */
export function selfAsRestored({ model, dialect, dict, self }: Scope): Code[] {
  return model.identity ? [`${dialect.helper("noteRestored")}(${dict}, ${self})${dialect.end}`] : [];
}

export function writtenCheck(scope: Scope): Code[] {
  const { model, dialect, self } = scope;
  if (!model.identity) return [];
  return [`if (${dialect.helper("hasGraphId")}(${self})) return { ${idUnder(REF_KEY, scope)} }${dialect.end}`];
}

export function idEntry(scope: Scope): Code[] {
  return scope.model.identity === "own" ? [idUnder(ID_KEY, scope)] : [];
}

function idUnder(key: string, { dialect, self }: Scope): string {
  return `${key}: ${dialect.helper("graphIdOf")}(${self})`;
}

export function backReferences({ model, dialect }: Scope, holder: string, valueOf: (field: Field) => string): Code[] {
  return (model.backReferences ?? []).map(({ field, className, name }) => [
    call(dialect.helper("setBackReference"), valueOf(field), dialect.mention(className), dialect.quote(name), holder),
    dialect.end,
  ]);
}
