// What the methods that a class has already say about it: its keys, the earlier choices, and the user's own code.
import ts from "typescript";
import type { UnknownKeys } from "../../../../model/options";
import type { Analysis } from "../analyse";
import { type ClassNode, innerNameOf, isAbstract, memberNamed } from "../find";
import { findAll } from "../syntax";
import {
  assignmentIn,
  type Creation,
  creationIn,
  dictLiteralIn,
  type Entry,
  entryOf,
  isDictStatement,
  isMethod,
  keysRead,
  type Method,
} from "./anatomy";
import { bare, helperCalled, isGeneratedRead, isGeneratedWrite } from "./vocabulary";

export interface Write extends Entry {
  key: string;
  isOwn: boolean;
}

export interface Read {
  value: ts.Expression;
  isOwn: boolean;
  /** What takes the value: a field that it is assigned to, or a parameter's position and then the names of options. */
  receiver: string | (string | number)[];
}

export interface Present {
  origin: "none" | "generated" | "handwritten";
  fromDict: ts.ClassElement | undefined;
  toDict: ts.ClassElement | undefined;
  creation: Creation | undefined;
  /** All the entries of toDict, and those that write one member, by its name. */
  entries: Entry[];
  writes: Map<string, Write>;
  /** By key. */
  reads: Map<string, Read>;
  unknownKeys: UnknownKeys;
  /** The field that keeps unknown keys, and the keys that count as known. */
  keeper: string | undefined;
  knownKeys: string[];
  spreadsSuper: boolean;
}

export function presentMethods(node: ClassNode): Present {
  const [fromDict, toDict] = [memberNamed(node, "fromDict", true), memberNamed(node, "toDict")];
  const literal = isMethod(toDict) ? dictLiteralIn(toDict) : undefined;
  const entries = literal?.properties.map(entryOf) ?? [];
  const readKeys = fromDict ? keysRead(fromDict) : [];
  const writes = new Map<string, Write>();
  for (const entry of entries) {
    const {
      key,
      value,
      members: [member, second],
    } = entry;
    if (key === undefined || member === undefined || second !== undefined) continue;
    const isOwn = !entry.isRegular || !value || !isGeneratedWrite(value);
    // Of two entries for one field, the field's is the one that is read back, or else the plain one.
    const rank = (write: Pick<Write, "key" | "isOwn">): number =>
      Number(readKeys.includes(write.key)) * 2 + Number(!write.isOwn);
    const rival = writes.get(member);
    if (!rival || rank({ key, isOwn }) > rank(rival)) writes.set(member, { ...entry, key, isOwn });
  }

  const reader = isMethod(fromDict) && fromDict.body.statements.some(isDictStatement) ? fromDict : undefined;
  const creation = reader && creationIn(reader, innerNameOf(node));
  const calls = reader ? findAll(reader.body, ts.isCallExpression) : [];
  const listing = calls.find((call) => helperCalled(call) === "otherKeys" || helperCalled(call) === "rejectOtherKeys");
  const unknownKeys = !listing ? "ignore" : helperCalled(listing) === "otherKeys" ? "keep" : "reject";
  const spreads = entries.filter(({ key }) => key === undefined);

  // toDict alone counts as generated when it only lists fields: adding to it then takes nothing away.
  const isPlainList = entries.every(
    (entry) => entry.key === undefined || (entry.isRegular && entry.value && isGeneratedWrite(entry.value)),
  );
  const isGenerated = fromDict ? creation && (literal ?? !toDict) : literal && (isPlainList || isAbstract(node));
  return {
    origin: !fromDict && !toDict ? "none" : isGenerated ? "generated" : "handwritten",
    fromDict,
    toDict,
    creation,
    entries,
    writes,
    reads: reader && creation ? readsIn(reader, creation, writes) : new Map<string, Read>(),
    unknownKeys,
    keeper: unknownKeys === "keep" ? spreads.find(({ members }) => members.length === 1)?.members[0] : undefined,
    knownKeys: listing?.arguments[1]
      ? findAll(listing.arguments[1], ts.isStringLiteralLike).map(({ text }) => text)
      : [],
    spreadsSuper: spreads.some(({ value }) => value?.getText().startsWith("super.toDict(")),
  };
}

function readsIn(method: Method, { call, variable }: Creation, writes: Map<string, Write>): Map<string, Read> {
  const written = new Set([...writes.values()].map(({ key }) => key));
  const reads = new Map<string, Read>();
  const add = (value: ts.Expression, receiver: Read["receiver"]): void => {
    const keys = keysRead(value);
    const key = keys.find((candidate) => written.has(candidate) && !reads.has(candidate)) ?? keys[0];
    if (key !== undefined && !reads.has(key)) reads.set(key, { value, isOwn: !isGeneratedRead(value), receiver });
  };
  const addArgument = (argument: ts.Expression, path: (string | number)[]): void => {
    const node = bare(argument);
    if (!ts.isObjectLiteralExpression(node)) add(ts.isSpreadElement(node) ? node.expression : argument, path);
    else for (const { key, value } of node.properties.map(entryOf)) if (value) addArgument(value, [...path, key ?? ""]);
  };
  if (ts.isNewExpression(call)) call.arguments?.forEach((argument, position) => addArgument(argument, [position]));
  for (const statement of method.body.statements) {
    const assignment = assignmentIn(statement, variable);
    if (
      assignment &&
      (keysRead(assignment.value).some((key) => written.has(key)) || isGeneratedRead(assignment.value))
    ) {
      add(assignment.value, assignment.field);
    }
  }
  return reads;
}

/** Adds the fields that toDict writes through a getter, a method or several members. fromDict shows whose key it is. */
export function withIndirectWrites(present: Present, { fields, flow, lineage }: Analysis): Present {
  const writes = new Map(present.writes);
  for (const [key, { receiver }] of present.reads) {
    const [position, ...options] = typeof receiver === "string" ? [] : receiver;
    let slot = typeof position === "number" ? flow.parameters[position]?.slot : undefined;
    for (const option of options) slot = slot?.children.get(String(option));
    const field = fields.find(
      ({ name, value }) => name === receiver || (value?.kind === "held" && value.slot === slot),
    );
    const entry = present.entries.find((candidate) => candidate.key === key);
    const isTaken = fields.some(({ name }) => writes.get(name)?.key === key);
    if (!field || !entry || isTaken || writes.has(field.name)) continue;
    if (!entry.members.every((member) => lineage.instance.getProperties().some(({ name }) => name === member))) {
      continue;
    }
    for (const [member, write] of writes) if (write.key === key) writes.delete(member);
    writes.set(field.name, { ...entry, key, isOwn: true });
  }
  return { ...present, writes };
}

/** The user's own argument at `path` (a position, then names of options), if it does not come from the dict. */
export function ownArgument(
  { creation }: Present,
  [position, ...names]: [number, ...string[]],
): ts.Expression | undefined {
  let node = creation && ts.isNewExpression(creation.call) ? creation.call.arguments?.[position] : undefined;
  for (const name of names) {
    node =
      node && ts.isObjectLiteralExpression(node)
        ? node.properties.map(entryOf).find(({ key }) => key === name)?.value
        : undefined;
  }
  const isOwn = node && !ts.isObjectLiteralExpression(node) && !isGeneratedRead(node) && keysRead(node).length === 0;
  return isOwn ? node : undefined;
}
