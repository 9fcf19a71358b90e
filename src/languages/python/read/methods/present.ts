// What the methods that a class has already say about it.
import type { Conversion, KeyConversion } from "../../../../methods/conversions";
import type { Change, Present, Read, Write } from "../../../../methods/present";
import { READS_OWN_NOTE } from "../../../../methods/writing";
import type { JsonKind } from "../../../../model/unions";
import type { Code } from "../../../layout";
import { type Absence, printTrustingRead, printWrite } from "../../print/entries";
import { PYTHON_HELPERS, type PythonHelper } from "../../print/helper-table";
import { NEW_CLASS, type Surroundings } from "../../print/methods";
import { readerOf } from "../../print/readers";
import { methodNamed } from "../classes";
import { type Parameter, parametersOf } from "../parameters";
import { parseExpression } from "../parser";
import type { Spelling } from "../spelling";
import { argumentsOf, bodyOf, expressionOf, fingerprint, type Node, stringOf, unwrap } from "../syntax";
import {
  assignmentIn,
  attributesIn,
  dictIn,
  type FromDict,
  fromDictOf,
  helperFinder,
  type HelperOf,
  KEY_HELPERS,
  keysRead,
  keywordOf,
  keyWritten,
  passedBy,
} from "./anatomy";
import { guessReader, guessTrusted } from "./conversions";
import { localConversions } from "./local-functions";
import { mappingsIn } from "./mappings";

export interface PresentMethods extends Present {
  fromDict: Node | undefined;
  toDict: Node | undefined;
  /** The parts of a from_dict that has the generated form. */
  parts: FromDict | undefined;
  locals: Surroundings["locals"];
  helperOf: HelperOf;
  /** Those of `functions` that the user has not edited. */
  generatedFunctions: ReadonlySet<string>;
  /** What an entry of update_from_dict makes of a key of the dict `data`. */
  changeOf(entry: Node, key: string, data: string): Change;
}

/** What only an analysis of the class can tell. */
export interface Knowledge {
  parameters(): readonly Parameter[];
  /** The JSON types of a field's values. */
  jsonKindsOf(name: string): JsonKind[];
}

const ABSENCES: readonly Absence[] = ["None", "ABSENT", "unset"];

export function presentMethods(node: Node, spelling: Spelling, knowledge?: Knowledge): PresentMethods {
  const helperOf = helperFinder(spelling.localName, Object.keys(PYTHON_HELPERS) as PythonHelper[]);
  const [fromDict, toDict] = [methodNamed(node, "from_dict"), methodNamed(node, "to_dict")];
  const [parts, dict] = [fromDictOf(fromDict, helperOf), dictIn(toDict, helperOf)];
  const isSame = (code: Code, written: Node, wrap = (text: string): string => text): boolean => {
    const printed = parseExpression(wrap(spelling.newDialect().renderLines([code])));
    const inner = written.parent?.type === "dictionary" ? printed?.children[0] : printed;
    return inner !== undefined && fingerprint(inner) === fingerprint(written);
  };
  const context: Context = { spelling, helperOf, isSame };

  const given = argumentsOf(parts?.call);
  const reads = new Map<string, Read>();
  for (const { value, receiver } of parts ? piecesOf(parts, given, helperOf) : []) {
    const [key, second] = keysRead(value, parts?.data ?? "", helperOf);
    if (parts && key !== undefined && second === undefined && !reads.has(key)) {
      reads.set(key, readOf(context, parts, key, value, receiver));
    }
  }
  const writes = new Map<string, Write>();
  const entries = dict?.children ?? [];
  // Of two entries for one field, the one that is read back is its own.
  for (const entry of entries.toSorted(
    (a, b) => Number(reads.has(keyWritten(b) ?? "")) - Number(reads.has(keyWritten(a) ?? "")),
  )) {
    const [key, [name, second]] = [keyWritten(entry), attributesIn(entry)];
    if (key === undefined || name === undefined || second !== undefined || writes.has(name)) continue;
    const write = writeOf(context, entry, key, name);
    // No compiler says that a line has gone wrong, but a generated half of a pair shows the type that it was made for.
    const showsType = (): boolean =>
      reads.get(key)?.conversion !== undefined ||
      write.isPrintOf({ item: { kind: "string" }, optional: write.isConditional });
    writes.set(name, { ...write, jsonKinds: () => (showsType() ? (knowledge?.jsonKindsOf(name) ?? []) : []) });
  }

  const calls = fromDict?.find("call") ?? [];
  const listing = calls.find((call) => helperOf(call)?.endsWith("_other_keys"));
  const spread = entries.find((entry) => keyWritten(entry) === undefined && isOrEmpty(unwrap(passedBy(entry))));
  const keepsToDict =
    !!parts && !!toDict && stringOf(expressionOf(bodyOf(fromDict)[0]))?.includes(READS_OWN_NOTE) === true;
  const isGenerated = fromDict
    ? parts && (keepsToDict || !toDict || dict)
    : dict && toDict?.get("return_type")?.text === "dict[str, object]";
  return {
    origin: isGenerated ? "generated" : (fromDict ?? toDict) ? "handwritten" : "none",
    hasFromDict: fromDict !== undefined,
    hasToDict: toDict !== undefined,
    keepsToDict,
    isStatic: false,
    spreadsSuper: false,
    entryCount: entries.length,
    constants: new Map(
      entries.flatMap((entry) => {
        const [key, value] = [stringOf(entry.get("key")), stringOf(entry.get("value"))];
        return key !== undefined && value !== undefined ? [[key, value]] : [];
      }),
    ),
    hasToJSON: false,
    checks: parts && !parts.opening ? "none" : isTolerant(reads, listing) ? "tolerant" : "strict",
    skipsConstructor: parts?.call.get("function")?.type === "attribute",
    writes,
    reads,
    mentionedKeys: new Set([
      ...(parts ? keysRead(parts.method, parts.data, helperOf) : []),
      ...entries.flatMap((entry) => keyWritten(entry) ?? []),
    ]),
    ownArgument([index]) {
      const name = knowledge?.parameters()[index]?.name;
      const isPositional = given[index] && !/keyword_argument|dictionary_splat/.test(given[index].type);
      const argument =
        given.find((each) => keywordOf(each, helperOf) === name) ?? (isPositional ? given[index] : undefined);
      const [key = "", second] = argument && parts ? keysRead(argument, parts.data, helperOf) : [];
      const isOurs =
        (second === undefined && reads.get(key)?.conversion !== undefined) ||
        (argument && ["_other_keys", "_set_by_holder"].includes(helperOf(passedBy(argument)) ?? ""));
      return isOurs ? undefined : argument?.text;
    },
    ...localConversions(
      isGenerated ? [fromDict, toDict, methodNamed(node, "update_from_dict")] : [],
      helperOf,
      (written, print) => isSame(print(spelling.newDialect()), written),
    ),
    passesObjectAt: () => false,
    mappings: mappingsIn(toDict, helperOf),
    unknownKeys: listing ? (helperOf(listing) === "_other_keys" ? "keep" : "reject") : "ignore",
    unknownKeysField: spread && attributesIn(spread)[0],
    knownKeys: argumentsOf(listing)[1]?.children.flatMap((key) => stringOf(key) ?? []) ?? [],
    fromDict,
    toDict,
    parts,
    helperOf,
    changeOf: (entry, key, data) => changeOf(context, entry, key, data, reads.get(key)),
    locals: {
      ...NEW_CLASS.locals,
      ...(parts && {
        cls: parts.first,
        value: parts.value,
        data: parts.data,
        result: parts.result ?? NEW_CLASS.locals.result,
      }),
      ...(dict && toDict && { self: parametersOf(toDict)[0]?.name ?? "self" }),
    },
  };
}

interface Context {
  spelling: Spelling;
  helperOf: HelperOf;
  isSame: (code: Code, written: Node, wrap?: (text: string) => string) => boolean;
}

/** Each value that from_dict passes, assigns or only checks. */
function piecesOf(parts: FromDict, given: Node[], helperOf: HelperOf): { value: Node; receiver: Read["receiver"] }[] {
  const statements = bodyOf(parts.method).flatMap((statement) => {
    const [assignment, check] = [assignmentIn(statement, parts), expressionOf(statement)];
    if (assignment) return [{ value: assignment.value, receiver: assignment.name }];
    return check?.type === "call" && helperOf(check) === "_field" ? [{ value: check, receiver: "" }] : [];
  });
  const bare = (value: Node): Node => (helperOf(value) === "_as_any" ? argumentsOf(value)[0] : undefined) ?? value;
  return [
    ...given.map((argument, index) => ({ value: bare(passedBy(argument)), receiver: [index] as const })),
    ...statements,
  ];
}

function readOf(
  context: Context,
  { data, opening }: FromDict,
  key: string,
  value: Node,
  receiver: Read["receiver"],
): Read {
  const { spelling, helperOf, isSame } = context;
  const call = value.find("call").find((each) => KEY_HELPERS.includes(helperOf(each)));
  const item = readerIn(context, call);
  let core: KeyConversion | undefined = item && { name: "", key, item, optional: helperOf(call) !== "_field" };
  let conversion = call === unwrap(value) ? core : undefined;

  const [, condition, present] = unwrap(value).type === "conditional_expression" ? unwrap(value).children : [];
  const takesNull = call
    ? helperOf(call) === "_nullable"
    : condition?.children[0]?.get("function")?.text === `${data}.get`;
  const isUncheckedPrintOf = (wanted: Pick<KeyConversion, "item" | "optional">): boolean =>
    (wanted.optional ? ABSENCES : [undefined]).some((absence) =>
      isSame(printTrustingRead({ key, item: wanted.item, absence, takesNull }, data, spelling.newDialect()), value),
    );
  if (!opening && !call) {
    const isGuarded = takesNull || condition?.operator === "not in";
    const guess = {
      name: "",
      key,
      item: guessTrusted(isGuarded ? present : value, helperOf),
      optional: isGuarded || value.get("function")?.text === `${data}.get`,
    };
    core = conversion = isUncheckedPrintOf(guess) ? guess : undefined;
  }
  const isSplat = value.parent?.type === "dictionary_splat";
  return {
    code: [(isSplat ? "**" : "") + value.text],
    usesLocals: false,
    receiver,
    conversion,
    core,
    nullAsAbsent: takesNull,
    isUncheckedPrintOf: opening ? undefined : isUncheckedPrintOf,
    compiles: () => true,
  };
}

/** The conversion that prints as the reader which `call` is given, if one does. */
function readerIn({ spelling, helperOf, isSame }: Context, call: Node | undefined): Conversion | undefined {
  const [, , reader] = argumentsOf(call);
  const item = guessReader(reader, helperOf);
  const isOurs = reader && (helperOf(reader) === "_as_any" || isSame(readerOf(item, spelling.newDialect()), reader));
  return isOurs ? item : undefined;
}

function changeOf(context: Context, entry: Node, key: string, data: string, read: Read | undefined): Change {
  const value = unwrap(passedBy(entry));
  const own = read?.code.join(data) ?? "";
  const inDict = (text: string): string => `{${text}}`;
  const name = entry.find("pair")[0]?.get("key")?.text ?? "";
  const wrapped = own.startsWith("**") ? own : `**({${name}: ${own}} if ${JSON.stringify(key)} in ${data} else {})`;
  return {
    item: context.helperOf(value) === "_if_present" ? readerIn(context, value) : undefined,
    repeatsRead: read !== undefined && context.isSame(wrapped, entry, inDict),
  };
}

/** `x or {}` */
function isOrEmpty({ type, children: [, right] }: Node): boolean {
  return type === "boolean_operator" && right?.type === "dictionary" && right.children.length === 0;
}

function writeOf({ spelling, isSame }: Context, entry: Node, key: string, name: string): Write {
  const method = entry.within("function_definition");
  const self = method && parametersOf(method)[0]?.name;
  const value = entry.find("attribute").find((each) => each.get("object")?.text === self)?.text ?? "";
  const printsAs = (item: Conversion, absence: Absence | undefined): boolean =>
    isSame(printWrite({ key, item, absence }, value, name, spelling.newDialect()), entry, (text) => `{${text}}`);
  const isConditional = entry.type !== "pair";
  return {
    key,
    code: entry.text,
    isConditional,
    converterNames: () =>
      entry.find("call").flatMap((call) => {
        const callee = call.get("function");
        const isWriter = callee?.get("attribute")?.text === "to_dict" && argumentsOf(call).length === 1;
        return (isWriter ? callee.get("object")?.text : undefined) ?? [];
      }),
    // An attribute that may be unset is read under a condition, so its read does not show that it is optional.
    isPrintOf: ({ item, optional }) =>
      (optional ? ABSENCES : ([undefined, "unset", "None", "ABSENT"] as const)).some(
        (absence) => (absence !== undefined) === isConditional && printsAs(item, absence),
      ),
    compiles: () => true,
    jsonKinds: () => [],
    mayBeAbsent: () => false,
  };
}

/** A tolerant paste keeps other keys, and takes null and nothing for each of its own. */
function isTolerant(reads: ReadonlyMap<string, Read>, listing: Node | undefined): boolean {
  const isLoose = ({ core }: Read): boolean =>
    !core ||
    core.item.kind === "oneOf" ||
    (core.optional && (core.item.kind === "nullable" || core.item.kind === "unknown"));
  return (
    listing !== undefined &&
    [...reads.values()].every(isLoose) &&
    [...reads.values()].some(({ core }) => core?.item.kind === "nullable")
  );
}
