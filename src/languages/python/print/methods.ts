// from_dict, to_dict and update_from_dict, for a pasted class and an existing one alike.
import { type Conversion, conversionOf } from "../../../methods/conversions";
import { READS_OWN_NOTE } from "../../../methods/writing";
import { type Argument, type ClassModel, type Field, isWritable } from "../../../model/classes";
import { knownKeysOf } from "../../../model/mappings";
import { block, type Code, commaList, tallList } from "../../layout";
import type { PythonDialect } from "./dialect";
import {
  absenceOf,
  conversionFor,
  type Entry,
  loadsNullAsNone,
  printIfPresent,
  printRead,
  printTrustingRead,
  printWrite,
} from "./entries";
import { allConversionsOf, localReader, localWriter, sharedIn } from "./local-functions";
import { MappingPrinter } from "./mappings";
import { converterName, readerOf } from "./readers";

/** What a class that exists has already. */
export interface Surroundings {
  /** The names of the methods' variables. */
  locals: Record<"cls" | "self" | "value" | "data" | "result", string>;
  /** The import for each name that the file lacks at run time. Inside a method, it closes no circle. */
  imports: ReadonlyMap<string, string>;
  /** The names that the class body binds, which hide builtins from its signatures. */
  members: ReadonlySet<string>;
}

export const NEW_CLASS: Surroundings = {
  locals: { cls: "cls", self: "self", value: "value", data: "data", result: "result" },
  imports: new Map(),
  members: new Set(),
};

export const SUMMARIES = {
  fromDict: "Load from parsed JSON.",
  toDict: "Return the JSON form.",
  updateFromDict: "Set the fields whose keys are given.",
};

export class MethodPrinter {
  readonly #keyed: Field[];
  readonly #mappings: MappingPrinter;

  constructor(
    private readonly model: ClassModel,
    private readonly dialect: PythonDialect,
    private readonly around = NEW_CLASS,
  ) {
    this.#mappings = new MappingPrinter(model, dialect, around.locals);
    this.#keyed = model.fields.filter(({ role }) => role !== "unknownKeys");
  }

  fromDict(): Code[] {
    const [{ model, dialect }, { cls, result }] = [this, this.around.locals];
    const { fields, construction } = model;
    const given = construction.kind === "constructor" ? construction.arguments : [];
    const passed = new Set(given.flatMap((argument) => (argument.kind === "field" ? [argument.field] : [])));
    const others = fields.filter((field) => !passed.has(field));
    const rest = [
      ...this.#mappings.restoredCheck(result),
      ...others.filter(({ role }) => role !== "tag").map((field) => this.#assignment(field)),
      ...this.#mappings.backReferences(result, (field) => this.#attribute(result, field)),
    ];
    const head = rest.length > 0 ? `${result} = ${cls}` : `return ${cls}`;
    const body = [
      ...(model.readsOwnFormat ? [`"""${READS_OWN_NOTE}"""`] : dialect.requiredDocstring(SUMMARIES.fromDict)),
      ...this.#opening("from_dict", this.#keyed),
      ...this.#localReaders(this.#keyed, given),
      ...this.#mappings.restoredCheck(),
      ...(model.unknownKeys === "reject" ? [this.#withKnownKeys("_reject_other_keys")] : []),
      ...(model.otherValues
        ? [
            [
              readerOf({ kind: "record", item: conversionOf(model.otherValues) }, dialect),
              "(",
              this.#withKnownKeys("_other_keys"),
              ")",
            ],
          ]
        : []),
      ...others.filter(({ role }) => role === "tag").map((field) => this.#read(field)),
      construction.kind === "prototype"
        ? `${head}.__new__(${cls})`
        : tallList(
            `${head}(`,
            given.flatMap((argument) => this.#argument(argument, given)),
            ")",
          ),
      ...rest,
      ...(rest.length > 0 ? [`return ${result}`] : []),
    ];
    const returns = dialect.isAtLeast(11) ? dialect.imported("Self") : dialect.deferred(this.#ownType());
    return [
      `@${dialect.builtin("classmethod")}`,
      this.#definition("from_dict", [cls, this.#input(), ...this.#converters("read")], returns, body),
    ];
  }

  toDict(): Code[] {
    const { model, dialect } = this;
    const entries = model.fields
      .toSorted((a, b) => Number(b.role === "unknownKeys") - Number(a.role === "unknownKeys"))
      .map((field): Code => {
        const value = this.#attribute(this.around.locals.self, field);
        if (field.role === "unknownKeys") return `**(${value} or {})`;
        return field.ownWrite ?? printWrite(this.#entry(field), value, field.name, dialect);
      });
    const tag = model.typeTag ? [`${dialect.quote(model.typeTag.key)}: ${dialect.quote(model.typeTag.value)}`] : [];
    // Only a choice names a class, to test for it, and only a converter is called by its name.
    const tested = this.#keyed.filter(({ type }) => allConversionsOf(type).some(({ kind }) => kind === "byType"));
    const writers = sharedIn(this.#keyed.map(({ type }) => type)).map((alias) => localWriter(alias, dialect));
    const head = [...dialect.requiredDocstring(SUMMARIES.toDict), ...this.#imports(tested, this.#keyed)];
    const body = [
      ...head,
      ...(writers.length > 0 && head.length > 0 && head.at(-1) !== "" ? [""] : []),
      ...writers.flatMap((writer) => [writer, ""]),
      ...this.#mappings.graphOpening("to_dict"),
      ...this.#mappings.writtenCheck(),
      ["return ", this.#mappings.nested(tallList("{", [...this.#mappings.idEntry(), ...tag, ...entries], "}"))],
    ];
    return [
      this.#definition(
        "to_dict",
        [this.around.locals.self, ...this.#converters("write")],
        this.#hint("dict[str, object]"),
        body,
      ),
    ];
  }

  /** All values are read before any is set. */
  updateFromDict(): Code[] {
    const [{ dialect }, { self, data }] = [this, this.around.locals];
    const fields = this.#keyed.filter(isWritable);
    const changes = fields.map((field): Code => {
      const entry = { ...this.#entry(field), item: conversionOf(field.type) };
      if (!field.ownRead) return printIfPresent(entry, field.name, data, dialect);
      const own = field.ownRead.join(data);
      return own.startsWith("**")
        ? own
        : `**({${dialect.quote(field.name)}: ${own}} if ${dialect.quote(field.key)} in ${data} else {})`;
    });
    const body = [
      ...dialect.requiredDocstring(SUMMARIES.updateFromDict),
      ...this.#opening("update_from_dict", fields),
      ...this.#localReaders(fields),
      ...this.#mappings.selfAsRestored(),
      tallList("changes = {", changes, "}"),
      block("for name, change in changes.items():", [`${dialect.builtin("setattr")}(${self}, name, change)`], ""),
      ...this.#mappings.backReferences(self, (field) => this.#attribute(self, field)),
    ];
    return [this.#definition("update_from_dict", [self, this.#input(), ...this.#converters("read")], "None", body)];
  }

  #localReaders(fields: Field[], given: readonly Argument[] = []): Code[] {
    const types = [
      ...fields.map(({ type }) => type),
      ...given.flatMap((each) => (each.kind === "field" ? each.type : undefined) ?? []),
    ];
    return sharedIn(types).map((alias) => localReader(alias, this.dialect));
  }

  #definition(name: string, parameters: string[], returns: string, body: Code[]): Code {
    return [commaList(`def ${name}(`, parameters, ")"), block(` -> ${returns}:`, body, "")];
  }

  #hint(code: string): string {
    return code.match(/\w+/g)?.some((name) => this.around.members.has(name)) ? this.dialect.deferred(code) : code;
  }

  #ownType(): string {
    const { name, typeParameters } = this.model;
    return typeParameters.length > 0 ? `${name}[${typeParameters.map((each) => each.name).join(", ")}]` : name;
  }

  #input(): string {
    const { value, data } = this.around.locals;
    return this.model.checks === "none"
      ? `${data}: ${this.dialect.imported("Any")}`
      : `${value}: ${this.#hint("object")}`;
  }

  #converters(verb: "read" | "write"): string[] {
    return this.model.typeParameters.map(({ name }) => {
      const signature = verb === "read" ? `[object], ${name}` : `[${name}], object`;
      return `${converterName(verb, name)}: ${this.dialect.imported("Callable")}[${signature}]`;
    });
  }

  #opening(method: "from_dict" | "update_from_dict", fields: Field[]): Code[] {
    const { value, data } = this.around.locals;
    return [
      ...this.#imports([...fields, ...(this.model.backReferences ?? []).map(({ field }) => field)]),
      ...this.#mappings.graphOpening(method),
      ...this.#mappings.flattening(),
      ...(this.model.checks === "none" ? [] : [`${data} = ${this.dialect.helper("_as_dict")}(${value})`]),
    ];
  }

  /** Of the fields in `converted`, only the converters are named. */
  #imports(fields: Field[], converted: Field[] = []): string[] {
    const { imports } = this.around;
    const within = (some: Field[]): Conversion[] =>
      imports.size > 0 ? some.flatMap(({ type }) => allConversionsOf(type)) : [];
    const all = [...within(fields), ...within(converted).filter(({ kind }) => kind === "converted")];
    const names = all.flatMap((each) => ("name" in each ? (each.name.match(/(?<![\w.])\w+/g) ?? []) : []));
    const lines = [...new Set(names.flatMap((name) => imports.get(name) ?? []))].sort();
    return lines.length > 0 ? [...lines, ""] : [];
  }

  #entry(field: Field, type = field.type): Entry {
    const item = conversionFor(type, this.model.checks);
    return { key: field.key, item, absence: absenceOf(field), takesNull: loadsNullAsNone(field) };
  }

  #read(field: Field, entry = this.#entry(field)): Code {
    const [{ dialect }, { data }] = [this, this.around.locals];
    if (field.role === "unknownKeys") return this.#withKnownKeys("_other_keys");
    if (field.ownRead) return field.ownRead.join(data);
    if (this.model.checks === "none") return printTrustingRead(entry, data, dialect);
    // A type checker takes the type of an attribute with no annotation from its first value.
    const isInferred = field.role === "assigned" && entry.item.kind === "unknown";
    return printRead(entry, data, dialect, isInferred ? dialect.helper("_as_any") : undefined);
  }

  #withKnownKeys(helper: "_other_keys" | "_reject_other_keys"): Code {
    const keys = knownKeysOf(this.model).map((key) => this.dialect.quote(key));
    const known = keys.length > 0 ? commaList("{", keys, "}") : `${this.dialect.builtin("set")}()`;
    return commaList(`${this.dialect.helper(helper)}(`, [this.around.locals.data, known], ")");
  }

  #argument(argument: Argument, all: readonly Argument[]): Code[] {
    if (argument.kind === "holder") {
      return [
        `${argument.keyword === undefined ? "" : `${argument.keyword}=`}${this.dialect.helper("_set_by_holder")}()`,
      ];
    }
    if (argument.kind !== "field") return argument.kind === "own" ? [argument.code] : [];
    const { field, optional, omitWhenAbsent, keyword, spread, type } = argument;
    const absence = optional ? (absenceOf(field) === "ABSENT" ? "ABSENT" : "None") : undefined;
    const entry: Entry = { ...this.#entry(field, type), absence };
    if (field.ownRead?.[0]?.startsWith("**")) return [this.#read(field)];
    if (optional && omitWhenAbsent && keyword !== undefined && !field.ownRead) {
      return [
        printIfPresent(
          { ...entry, item: conversionOf(type ?? field.type) },
          keyword,
          this.around.locals.data,
          this.dialect,
        ),
      ];
    }
    if (argument.orEmpty && !field.ownRead && this.model.checks !== "none") {
      const given = [this.around.locals.data, this.dialect.quote(entry.key), readerOf(entry.item, this.dialect)];
      return [commaList(`**${this.dialect.helper("_or_empty")}(`, given, ")")];
    }
    // A type checker matches the values of a spread dict with each parameter that no keyword names.
    if (
      spread &&
      keyword !== undefined &&
      all.some((each) => each.kind === "field" && each.optional && each.omitWhenAbsent)
    ) {
      return [commaList(`**${this.dialect.helper("_as_any")}(`, [this.#read(field, entry)], ")")];
    }
    return [
      [
        spread ? (keyword === undefined ? "*" : "**") : keyword === undefined ? "" : `${keyword}=`,
        this.#read(field, entry),
      ],
    ];
  }

  /** A field with a first value, or that may be unset, stays so when its key is missing. */
  #assignment(field: Field): Code {
    const [{ dialect }, { result, data }] = [this, this.around.locals];
    const hasOwnValue = field.defaulted === true && !loadsNullAsNone(field);
    const isKept = field.role !== "unknownKeys" && (hasOwnValue || field.mayBeUnset === true);
    const value = this.#read(field, { ...this.#entry(field), ...(isKept && { absence: undefined }) });
    const statement = field.readonly
      ? commaList(`${dialect.builtin("object")}.__setattr__(`, [result, dialect.quote(field.name), value], ")")
      : [`${this.#attribute(result, field)} = `, value];
    return isKept ? block(`if ${dialect.quote(field.key)} in ${data}:`, [statement], "") : statement;
  }

  /** Its own class writes `_Order__id` as `__id`. */
  #attribute(holder: string, { name }: Field): string {
    const prefix = `_${this.model.name.replace(/^(?:.*\.)?_*/, "")}__`;
    return `${holder}.${name.startsWith(prefix) ? name.slice(prefix.length - 2) : name}`;
  }
}
