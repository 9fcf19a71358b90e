// Follows a call: into a method or a function of the project, or by what is known of the standard library.
import { tidied } from "../../../../fields/tidying";
import {
  computed,
  type Computed,
  type Layer,
  mayBeNull,
  plainTest,
  slotsOf,
  type Value,
  waysOf,
} from "../../../../fields/values";
import { bindingsOf } from "../bindings";
import { definitionsOf, hasDecorator, lineageOf, mangled } from "../classes";
import { type Constructor, constructorIn, type Parameter, parametersOf } from "../parameters";
import { argumentsOf, bodyOf, nameOf, type Node, oneLine, stringOf } from "../syntax";
import { entryOf, layersOf, without } from "./dicts";
import { attributeOf, evaluate, used } from "./expressions";
import { callLibrary, callMethodOfValue } from "./library";
import { choice, type Frame, joined, literal, type Machine, restOf, takeFrom, THIS } from "./machine";
import { execute, setAttribute } from "./statements";
import { isEnum } from "./tidying";

export interface Arguments {
  items: Value[];
  /** What is spread behind the items, whose length is not known. */
  rest?: Value | undefined;
  layers: Layer[];
}

const MAX_CALL_DEPTH = 12;

export function evaluateCall(frame: Frame, call: Node): Value {
  const { machine } = frame;
  const { project, lineage } = machine;
  const callee = call.get("function");
  const [object, written] = [callee?.get("object"), callee?.get("attribute")?.text ?? ""];
  const given = evaluateArguments(frame, call);
  const name = mangled(written, frame.owner);
  const withThis = { ...given, items: [THIS, ...given.items] };

  if (object?.type === "call" && object.get("function")?.text === "super") {
    const named = project.resolve(argumentsOf(object)[0]);
    const level = named?.kind === "class" ? named.node : frame.owner;
    const after = lineage.classes.slice(lineage.classes.findIndex((each) => each === level) + 1);
    return callOn(frame, after, written, withThis, call);
  }
  if (written === "update" && isOwnDict(frame, object)) {
    setAll(frame, { kind: "object", layers: [...given.items.flatMap(layersOf), ...given.layers] }, call);
    return computed();
  }
  const receiver = object && evaluate(frame, object);
  if (receiver === THIS) {
    const isField = machine.fields.has(name) && definitionsOf(lineage.classes, written).length === 0;
    return isField
      ? computed(attributeOf(frame, name), valueOf(given))
      : callOn(frame, lineage.classes, written, withThis, call);
  }

  const isLocal = frame.locals.has(callee?.find("identifier")[0]?.text ?? "");
  const [owner, meaning] = isLocal ? [] : [project.resolve(object), project.resolve(callee)];
  if (
    given.items[0] === THIS &&
    (owner?.kind === "class" || (owner?.kind === "external" && written.startsWith("__")))
  ) {
    const classes = owner.kind === "class" ? lineageOf(project, owner.node).classes : [];
    return callOn(frame, classes, written, given, call);
  }
  if (written === "__new__") return THIS;
  if (meaning?.kind === "function" && !meaning.node.within("class_definition")) {
    const result = run(machine, meaning.node, given);
    return waysOf(result).length > 0 ? result : { ...computed(result, valueOf(given)), mayBeNull: mayBeNull(result) };
  }
  if (meaning?.kind === "class" && isEnum(project, meaning.node) && given.items.length === 1) {
    return tidied(valueOf(given), given.items[0], { kind: "other" });
  }
  if (meaning?.kind === "external") return callLibrary(frame, meaning.name, given, call);
  return object && receiver
    ? callMethodOfValue(frame, call, used(receiver), given)
    : computed(evaluate(frame, callee), valueOf(given));
}

export function valueOf({ items, rest, layers }: Arguments): Computed {
  return computed(...items, rest, { kind: "object", layers });
}

function evaluateArguments(frame: Frame, call: Node): Arguments {
  const given: Arguments = { items: [], layers: [] };
  for (const node of argumentsOf(call)) {
    const isSpread = node.type.endsWith("_splat");
    const value = evaluate(
      frame,
      node.type === "keyword_argument" ? node.get("value") : isSpread ? node.children[0] : node,
    );
    if (node.type === "keyword_argument") given.layers.push({ name: nameOf(node), value });
    else if (node.type === "dictionary_splat") given.layers.unshift(...layersOf(value));
    else if (given.rest) given.rest = computed(given.rest, value);
    else if (isSpread && value.kind !== "arguments") given.rest = value;
    else given.items.push(...(isSpread && value.kind === "arguments" ? value.items : [value]));
  }
  return given;
}

/** Calls the first method of that name among `classes`. */
function callOn(frame: Frame, classes: readonly Node[], name: string, given: Arguments, call: Node): Value {
  const { machine } = frame;
  const constructor = name === "__init__" ? constructorIn(machine.project, classes) : undefined;
  const method = definitionsOf(classes, name).at(-1);
  if (constructor) return construct(machine, constructor, given);
  if (method) {
    return run(
      machine,
      method,
      hasDecorator(method, "staticmethod") ? { ...given, items: given.items.slice(1) } : given,
    );
  }
  if (name === "__new__") return THIS;
  const key = name === "__setattr__" ? stringOf(argumentsOf(call).at(-2)) : undefined;
  const { opaque } = machine.lineage;
  if (key !== undefined) machine.fields.set(key, given.items.at(-1) ?? computed());
  else if (opaque) machine.unfollowed.push({ what: `${opaque}.${name}`, slots: slotsOf(valueOf(given)), isBase: true });
  else if (name === "__init__") for (const slot of slotsOf(valueOf(given))) machine.forwarded.add(slot);
  return computed(valueOf(given));
}

/** `given` starts with the object. */
export function construct(machine: Machine, constructor: Constructor, given: Arguments): Value {
  if ("method" in constructor) return run(machine, constructor.method, given);
  const { owner, fields, kind } = constructor;
  const parameters = fields.filter(({ isParameter }) => isParameter);
  const frame = frameFor(machine, owner, parameters, { ...given, items: given.items.slice(1) });
  for (const { name, attribute, isParameter, fallback, isFactory } of fields) {
    const initial = (): Value =>
      isFactory && fallback
        ? callLibrary(frame, machine.project.externalName(fallback) ?? "", { items: [], layers: [] }, fallback)
        : evaluate({ ...frame, locals: new Map() }, fallback);
    const value = isParameter ? frame.locals.get(name) : fallback && initial();
    if (attribute !== undefined && value) setAttribute(frame, attribute, value);
  }
  const after = { dataclass: "__post_init__", attrs: "__attrs_post_init__", pydantic: "model_post_init", tuple: "" }[
    kind
  ];
  const method = definitionsOf(machine.lineage.classes, after).at(-1);
  const extra = parameters.flatMap(({ name, attribute }) =>
    attribute === undefined ? (frame.locals.get(name) ?? []) : [],
  );
  return method ? run(machine, method, { items: [THIS, ...extra], layers: [] }) : computed();
}

export function run(machine: Machine, definition: Node, given: Arguments): Value {
  const { running } = machine;
  if (running.includes(definition) || running.length > MAX_CALL_DEPTH) return valueOf(given);
  machine.visited.add(definition);
  running.push(definition);
  const frame = frameFor(machine, definition.within("class_definition"), parametersOf(definition), given);
  const before = machine.fields;
  machine.fields = new Map(before);
  const reachesEnd = execute(frame, bodyOf(definition));
  running.pop();
  // A function that only raises is one for a subclass to replace.
  const last = reachesEnd
    ? { fields: machine.fields, value: literal("None") }
    : (frame.exits.pop() ?? { fields: before, value: computed() });
  let { fields, value } = last;
  for (const exit of frame.exits.toReversed()) {
    fields = joined(exit.test, exit.fields, fields, machine.partial);
    value = choice(exit.test, exit.value, value) ?? value;
  }
  machine.fields = fields;
  return value;
}

function frameFor(machine: Machine, owner: Node | undefined, parameters: Parameter[], given: Arguments): Frame {
  const frame: Frame = { machine, owner, locals: new Map(), exits: [], test: plainTest([]) };
  const items = [...given.items];
  const rest = given.rest && restOf(machine, given.rest, "rest");
  const keywords = given.layers.flatMap((layer) =>
    "spread" in layer ? (restOf(machine, layer.spread, "keywords") ?? []) : [],
  );
  const valueFor = (parameter: Parameter): Value | undefined => {
    const { passing } = parameter;
    if (passing === "rest") {
      if (!given.rest) return { kind: "arguments", items: items.splice(0) };
      return items.length > 0 ? computed(...items, given.rest) : given.rest;
    }
    if (passing === "keywords") {
      return without(
        given.layers,
        parameters.map(({ name }) => name),
      );
    }
    const item = passing === "keyword" ? undefined : items.shift();
    const entry = item ?? (passing === "position" ? undefined : entryOf(machine, given.layers, parameter, false));
    if (entry || passing === "keyword" || !given.rest) return entry;
    return rest ? takeFrom(machine, rest, { ...parameter, passing: "position" }, false) : computed(given.rest);
  };
  for (const parameter of parameters) {
    frame.locals.set(
      parameter.name,
      valueFor(parameter) ?? evaluate({ ...frame, locals: new Map() }, parameter.fallback),
    );
  }
  if (machine.running.length > 1) for (const slot of [rest ?? [], keywords].flat()) machine.forwarded.add(slot);
  return frame;
}

/** `self.__dict__` or `vars(self)`. */
export function isOwnDict(frame: Frame, node: Node | undefined): boolean {
  const [given] = node?.get("function")?.text === "vars" ? argumentsOf(node) : [];
  const owner = node?.get("attribute")?.text === "__dict__" ? node.get("object") : given;
  return owner !== undefined && evaluate(frame, owner) === THIS;
}

/** Each entry of a dict becomes an attribute. Of **kwargs, those are known that the class declares or has set. */
export function setAll(frame: Frame, dict: Value, at: Node): void {
  const { machine } = frame;
  for (const layer of layersOf(dict)) {
    if ("name" in layer) {
      if (layer.value !== THIS) machine.fields.set(layer.name, layer.value);
      continue;
    }
    machine.unfollowed.push({ what: oneLine(at), slots: slotsOf(layer.spread) });
    if (!restOf(machine, layer.spread, "keywords")) continue;
    const declared = machine.lineage.classes.flatMap((level) => [...bindingsOf(level).values()].flat());
    const annotated = declared.flatMap((each) => (each.kind === "assignment" && each.annotation ? [each] : []));
    const unset = [...machine.fields].filter(([, value]) => slotsOf(value).length === 0).map(([name]) => name);
    for (const name of new Set([...annotated.map((each) => each.name), ...unset])) {
      const { annotation, value, node = at } = annotated.find((each) => each.name === name) ?? {};
      const fallback = (value ?? unset.includes(name)) ? at : undefined;
      const entry = entryOf(machine, [layer], { name, passing: "keyword", node, annotation, fallback }, false);
      if (entry) machine.fields.set(name, entry);
    }
  }
}
