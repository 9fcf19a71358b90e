// Reads the fromDict and toDict that a class has already.
import ts from "typescript";
import { isGeneratedWrite } from "../../../../methods/ownership";
import type { ArgumentPath, Present, Read } from "../../../../methods/present";
import { READS_OWN_NOTE } from "../../../../methods/writing";
import type { Analysis } from "../analyse";
import { type ClassNode, innerNameOf, isAbstract, isStatic, methodNamed } from "../find";
import type { Project } from "../service";
import { accessedName, findAll, isAccess, unwrap } from "../syntax";
import {
  assignmentIn,
  commentsOn,
  type Creation,
  creationIn,
  dictLiteralIn,
  type Entry,
  entryOf,
  type Guard,
  helperCalled,
  isMethod,
  isReader,
  keysRead,
  type Method,
  trustsInput,
} from "./anatomy";
import { conversionRead, functionsIn } from "./conversions";
import { cellIn, readOf, type SourceRead, type SourceWrite, writeOf } from "./entries";
import { resultOf } from "./fingerprint";
import { isIdEntry, mappingsIn } from "./mappings";

export interface PresentMethods extends Present {
  fromDict: ts.ClassElement | undefined;
  toDict: ts.ClassElement | undefined;
  creation: Creation | undefined;
  /** All the entries of toDict. */
  entries: Entry[];
  reads: Map<string, SourceRead>;
}

/** Without a project, this needs only the syntax. */
export function presentMethods(node: ClassNode, project?: Project): PresentMethods {
  const [fromDict, toDict, toJSON] = (["fromDict", "toDict", "toJSON"] as const).map((name) => methodNamed(node, name));
  const literal = isMethod(toDict) ? dictLiteralIn(toDict) : undefined;
  const entries = literal?.properties.map(entryOf) ?? [];
  const readKeys = new Set(fromDict ? keysRead(fromDict) : []);
  const writes = new Map<string, SourceWrite>();
  for (const entry of entries) {
    const [member, second] = entry.members;
    if (entry.key === undefined || member === undefined || second !== undefined) continue;
    // Of two entries for one field, the field's is the one that is read back, or else the plain one.
    const rank = (write: SourceWrite): number =>
      Number(readKeys.has(write.key)) * 2 + Number(isGeneratedWrite(write, undefined));
    const [write, rival] = [writeOf(entry, entry.key, project), writes.get(member)];
    if (!rival || rank(write) > rank(rival)) writes.set(member, write);
  }

  const reader = isReader(fromDict) ? fromDict : undefined;
  const creation = reader && creationIn(reader, innerNameOf(node));
  const listing = reader && listingIn(reader);
  const unknownKeys = !listing ? "ignore" : helperCalled(listing) === "otherKeys" ? "keep" : "reject";
  const spreads = entries.filter(({ key }) => key === undefined);

  const reads = reader && creation ? readsIn(reader, creation, writes, project) : new Map<string, SourceRead>();

  // toDict alone gets a partner when it only lists fields, as then it is clear how to read them.
  const listsFields = (): boolean =>
    entries.every(
      (entry) =>
        entry.key === undefined || isIdEntry(entry.node) || isGeneratedWrite(writeOf(entry, entry.key), undefined),
    );
  const keepsToDict =
    toDict !== undefined &&
    creation !== undefined &&
    reader !== undefined &&
    commentsOn(reader).includes(READS_OWN_NOTE);
  const isGenerated = fromDict
    ? creation && (keepsToDict || (literal ?? !toDict))
    : literal && hasOurReturnType(toDict) && (isAbstract(node) || listsFields());
  return {
    origin: !fromDict && !toDict ? "none" : isGenerated ? "generated" : "handwritten",
    fromDict,
    toDict,
    creation,
    hasFromDict: fromDict !== undefined,
    hasToDict: toDict !== undefined,
    keepsToDict,
    isStatic: toDict !== undefined && isStatic(toDict),
    entryCount: entries.length,
    constants: new Map(
      entries.flatMap(({ key, value }) =>
        key !== undefined && value && ts.isStringLiteralLike(value) ? [[key, value.text]] : [],
      ),
    ),
    hasToJSON: isMethod(toJSON) && isToDictCall(resultOf(toJSON.body)),
    skipsConstructor: creation !== undefined && !ts.isNewExpression(creation.call),
    functions: functionsIn(reader),
    entries,
    writes,
    reads,
    checks:
      reader && trustsInput(reader)
        ? "none"
        : unknownKeys === "keep" && [...reads.values()].every(isTolerant)
          ? "tolerant"
          : "strict",
    mentionedKeys: new Set([...entries.flatMap(({ key }) => key ?? []), ...readKeys]),
    ownArgument: (path) => usersCodeOf(argumentAt(creation, path)),
    passesObjectAt: (path) => objectIn(argumentAt(creation, path)) !== undefined,
    unknownKeys,
    unknownKeysField:
      unknownKeys === "keep" ? spreads.find(({ members }) => members.length === 1)?.members[0] : undefined,
    knownKeys: reader ? knownKeysIn(reader) : [],
    mappings: mappingsIn(toDict),
    spreadsSuper: spreads.some(({ value }) => isToDictCall(value, ts.SyntaxKind.SuperKeyword)),
  };
}

function hasOurReturnType(toDict: ts.ClassElement | undefined): boolean {
  const type = isMethod(toDict) ? (toDict.type ?? ts.getJSDocReturnType(toDict)) : undefined;
  // A tree that was parsed without its comments has no JSDoc.
  return /Record<string,\s*unknown>/.test(type?.getText() ?? (isMethod(toDict) ? commentsOn(toDict) : ""));
}

function isToDictCall(node: ts.Node | undefined, on?: ts.SyntaxKind): boolean {
  const callee = node && ts.isCallExpression(node) ? node.expression : undefined;
  return !!callee && isAccess(callee) && accessedName(callee) === "toDict" && (!on || callee.expression.kind === on);
}

/** The user's own conversions say nothing against it. */
function isTolerant({ conversion }: SourceRead): boolean {
  return (
    !conversion || conversion.item.kind === "unknown" || (conversion.optional && conversion.item.kind === "nullable")
  );
}

function listingIn({ body }: Method): ts.CallExpression | undefined {
  return findAll(body, ts.isCallExpression).find((call) =>
    ["otherKeys", "rejectOtherKeys"].includes(helperCalled(call) ?? ""),
  );
}

export function knownKeysIn(method: Method): string[] {
  const list = listingIn(method)?.arguments[1];
  return list ? findAll(list, ts.isStringLiteralLike).map(({ text }) => text) : [];
}

function readsIn(
  method: Method,
  { call, variable }: Creation,
  writes: Map<string, SourceWrite>,
  project?: Project,
): Map<string, SourceRead> {
  const written = new Set([...writes.values()].map(({ key }) => key));
  const reads = new Map<string, SourceRead>();
  const add = (value: ts.Expression, receiver: Read["receiver"], guard?: Guard): void => {
    const keys = keysRead(value);
    const key = keys.find((candidate) => written.has(candidate) && !reads.has(candidate)) ?? keys[0];
    if (key !== undefined && !reads.has(key)) reads.set(key, readOf(value, receiver, guard, project));
  };
  const addArgument = (argument: ts.Expression, path: ArgumentPath, guard?: Guard): void => {
    const node = unwrap(argument);
    if (!ts.isObjectLiteralExpression(node)) add(ts.isSpreadElement(node) ? node.expression : argument, path, guard);
    for (const entry of ts.isObjectLiteralExpression(node) ? node.properties.map(entryOf) : []) {
      if (entry.value) addArgument(entry.value, [...path, entry.key ?? ""], entry.guard);
    }
  };
  if (ts.isNewExpression(call)) call.arguments?.forEach((argument, position) => addArgument(argument, [position]));
  for (const statement of method.body.statements) {
    const { field = "", value, guard } = assignmentIn(statement, variable, (member) => cellIn(member, project)) ?? {};
    if (value && (keysRead(value).some((key) => written.has(key)) || conversionRead(value))) {
      add(value, field, guard === "null" ? "own" : guard);
    }
  }
  return reads;
}

/** Adds the fields that toDict writes through a getter, a method or another member. fromDict shows whose key it is. */
export function withIndirectWrites(
  present: PresentMethods,
  { fields, parameters, members }: Analysis,
  project: Project,
): PresentMethods {
  const writes = new Map(present.writes);
  for (const [key, { receiver }] of present.reads) {
    const [position, ...options] = typeof receiver === "string" ? [] : receiver;
    let slot = position === undefined ? undefined : parameters[position]?.slot;
    for (const option of options) slot = slot?.children.get(option);
    const field = fields.find(
      ({ name, value }) => name === receiver || (value?.kind === "held" && value.slot === slot),
    );
    const entry = present.entries.find((candidate) => candidate.key === key);
    const isTaken = fields.some(({ name }) => writes.get(name)?.key === key);
    if (!field || !entry || isTaken || writes.has(field.name)) continue;
    if (!entry.members.every((member) => members.has(member))) continue;
    for (const [member, write] of writes) if (write.key === key) writes.delete(member);
    const write = writeOf(entry, key, project, true);
    writes.set(field.name, field.path ? write : { ...write, isPrintOf: () => false });
  }
  return { ...present, writes };
}

function argumentAt(creation: Creation | undefined, [position, ...names]: ArgumentPath): ts.Expression | undefined {
  const argument = creation && ts.isNewExpression(creation.call) ? creation.call.arguments?.[position] : undefined;
  return names.reduce(
    (node, name) =>
      objectIn(node)
        ?.properties.map(entryOf)
        .find(({ key }) => key === name)?.value,
    argument,
  );
}

/** The object literal that an expression is, perhaps behind a cast. */
export function objectIn(node: ts.Node | undefined): ts.ObjectLiteralExpression | undefined {
  const inner = node && ts.isExpression(node) ? unwrap(node) : undefined;
  return inner && ts.isObjectLiteralExpression(inner) ? inner : undefined;
}

function usersCodeOf(node: ts.Expression | undefined): string | undefined {
  return node && !objectIn(node) && !isGeneratedArgument(node) && keysRead(node).length === 0
    ? node.getText()
    : undefined;
}

export function isGeneratedArgument(node: ts.Expression): boolean {
  return (
    node.getText() === "undefined" ||
    ["otherKeys", "setByHolder"].includes(helperCalled(node) ?? "") ||
    conversionRead(node) !== undefined
  );
}
