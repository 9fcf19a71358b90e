// What the functions and methods of the standard library do with a value.
import { tidied } from "../../../../fields/tidying";
import { computed, settled, slotsOf, type Value, withDefault } from "../../../../fields/values";
import { argumentsOf, type Node, oneLine, stringOf } from "../syntax";
import { type Arguments, valueOf } from "./calls";
import { entryOf, layersOf, without } from "./dicts";
import { attributeOf, copyOf } from "./expressions";
import { type Frame, THIS } from "./machine";
import { absorb, assign, setAttribute } from "./statements";
import { asTidyingFunction, stepOfMethod } from "./tidying";

/** These give an equal value when they get their own result, so a field that holds one can be passed back. */
const CONVERSIONS =
  /^(?:builtins\.(?:list|tuple|set|frozenset|dict|int|float|str|bool|bytes)|pathlib\.\w*Path|decimal\.Decimal|collections\.(?:deque|OrderedDict))$/;
const COPIES = /^(?:copy\.(?:deep)?copy|os\.fspath|sys\.intern|operator\.index)$/;
const VARYING =
  /^(?:datetime\.date(?:time)?\.(?:now|utcnow|today)|time\.(?:time|monotonic|perf_counter)(?:_ns)?|uuid\.uuid[1467]|(?:random|secrets)\.[a-z_]+|os\.urandom|builtins\.next)$/;
const LOOK_UP = /^(?:os\.getenv|builtins\.getattr)$|\.get$/;
/** What may be given the object without setting anything in it. */
const HARMLESS = /^(?:builtins\.|weakref\.|functools\.|logging\.|typing\.)|\.[A-Z]\w*$/;

export function callLibrary(frame: Frame, name: string, given: Arguments, call: Node): Value {
  const [first, second, third] = given.items;
  const key = stringOf(argumentsOf(call)[1]);
  const isAlone = first && !second && given.layers.length === 0;
  if (name === "builtins.locals" || (name === "builtins.vars" && !first)) {
    return { kind: "object", layers: [...frame.locals].map(([local, value]) => ({ name: local, value })) };
  }
  if (name === "builtins.dict" && !isAlone) {
    return { kind: "object", layers: [...given.items.flatMap(layersOf), ...given.layers] };
  }
  if (name === "typing.cast" && second) return second;
  if (first === THIS && name === "builtins.getattr" && key !== undefined) return attributeOf(frame, key);
  if (first === THIS && name === "builtins.setattr" && key !== undefined && third) setAttribute(frame, key, third);
  else if (given.items.includes(THIS) && (name === "builtins.setattr" || !HARMLESS.test(name))) {
    frame.machine.unfollowed.push({ what: oneLine(call), slots: slotsOf(valueOf(given)) });
  }
  if (isAlone && CONVERSIONS.test(name)) return copyOf(first, name.replace("builtins.", ""));
  if (isAlone && COPIES.test(name)) return copyOf(first);
  if (VARYING.test(name)) return { ...computed(valueOf(given)), varying: oneLine(call) };
  return LOOK_UP.test(name) ? { ...valueOf(given), mayBeNull: true } : asTidyingFunction(name, given);
}

export function callMethodOfValue(frame: Frame, call: Node, receiver: Value, given: Arguments): Value {
  const callee = call.get("function");
  const [object, name = ""] = [callee?.get("object"), callee?.get("attribute")?.text];
  const [[keyNode, fallback], [first]] = [argumentsOf(call), given.items];
  const key = stringOf(keyNode);
  if (receiver.kind === "object" && key !== undefined && /^(?:get|pop|setdefault)$/.test(name)) {
    const wanted = {
      name: key,
      passing: "keyword",
      node: call,
      fallback: name === "pop" ? fallback : (fallback ?? call),
    } as const;
    const entry = entryOf(frame.machine, receiver.layers, wanted, name !== "pop");
    if (name === "pop") assign(frame, object, without(receiver.layers, [key]));
    return entry ?? given.items[1] ?? { ...computed(), mayBeNull: true };
  }
  if (name === "copy") return copyOf(receiver);
  const step = stepOfMethod(name, argumentsOf(call));
  if (step) return tidied(computed(receiver, valueOf(given)), receiver, step, [valueOf(given)]);
  const fillsEmpty =
    /^(?:extend|update)$/.test(name) && first && slotsOf(receiver).length === 0 && settled(first).kind === "held";
  if (fillsEmpty) assign(frame, object, withDefault(copyOf(first), computed(), "nothing"));
  else if (name === "update" && receiver.kind === "object") {
    assign(frame, object, {
      kind: "object",
      layers: [...receiver.layers, ...given.items.flatMap(layersOf), ...given.layers],
    });
  } else if (call.parent?.type === "expression_statement") absorb(frame, object, valueOf(given));
  return { ...computed(receiver, valueOf(given)), mayBeNull: name === "get" };
}
