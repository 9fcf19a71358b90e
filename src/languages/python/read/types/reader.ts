// From an annotation to a type.
import { type ConverterChoice, NO_CONVERTERS } from "../../../../fields/converters";
import { inMember, NoJsonForm, Unresolved } from "../../../../fields/refusals";
import { alternativesOf, type Member, type ObjectType, type Type, type WrappedType } from "../../../../model/types";
import { unionOf } from "../../../../model/unions";
import { pythonHelperIn } from "../../print/helpers";
import { PYTHON_BUILTINS } from "../../print/names";
import { converterName } from "../../print/readers";
import { type Binding, bindingsOf } from "../bindings";
import { basesOf, headOf, type Lineage, lineageOf, typeArgumentsOf } from "../classes";
import { alternativesIn, convertedType, type SourceConverter, unconvertedType } from "../converters";
import { makerOf, markerOf } from "../parameters";
import { parseExpression } from "../parser";
import type { Meaning, Project } from "../project";
import { argumentsOf, keywordIn, literalOf, nameOf, type Node, oneLine, stringOf, unwrap } from "../syntax";
import { libraryType } from "./libraries";
import type { Names } from "./names";
import { shortName, standardType, UNKNOWN } from "./standard";

/** These say something about a field, and their first argument is its type. */
const QUALIFIERS =
  /^(?:Annotated|Final|ClassVar|Required|NotRequired|ReadOnly|dataclasses\.InitVar|sqlalchemy\.[\w.]*\bMapped)$/;
const COLLECTION_ALIASES: ReadonlyMap<string, string> = new Map([
  ["typing.Deque", "collections.deque"],
  ["typing.OrderedDict", "collections.OrderedDict"],
  ["typing.Counter", "collections.Counter"],
]);
/** Aliases that each name the last one twice would otherwise take for ever. */
const MAX_STEPS = 5000;

export class TypeReader {
  /** The aliases and TypedDicts that are being read. One that holds itself is passed on unchecked there. */
  readonly #open = new Set<Node>();
  #steps = 0;
  /** What each type variable stands for. */
  variables: ReadonlyMap<string, Type> = new Map();
  /** Those of the field that is being read. */
  converters: ConverterChoice<SourceConverter> = NO_CONVERTERS;

  constructor(
    readonly project: Project,
    readonly names: Names,
    private readonly hold: (held: Node, given: Type[], written: Node | undefined) => Type,
  ) {}

  read(annotation: Node | undefined): Type {
    const hasConverters = this.converters.named !== undefined || this.converters.tagged.length > 0;
    const converted = hasConverters ? this.converted(alternativesIn(this.project, annotation)) : undefined;
    if (converted) return converted;
    if (!annotation) return UNKNOWN;
    if (this.#open.size === 0) this.#steps = 0;
    if (this.#steps++ > MAX_STEPS) throw new NoJsonForm("a type that is too large to spell out");
    const node = unwrap(annotation);
    const text = stringOf(node);
    if (text !== undefined) return this.#quoted(text, node);
    if (node.type === "none") return { kind: "null" };
    if (node.type === "union_type" || node.operator === "|") {
      return merged(node.children.map((part) => this.read(part)));
    }
    const head = node.type === "call" ? node : headOf(node);
    const variable = this.variables.get(head.text);
    const meaning = this.project.resolve(head);
    if (variable) return variable;
    if (!meaning && !/^(?:identifier|attribute)$/.test(head.type)) {
      throw new NoJsonForm(`${oneLine(node)}, which is no type`);
    }
    if (!meaning) throw new Unresolved(`Import or declare ${oneLine(head)}.`);
    try {
      return this.of(meaning, typeArgumentsOf(node), head);
    } catch (error) {
      if (error instanceof NoJsonForm && !error.unconverted && error.path.length === 0 && !error.inner) {
        error.unconverted = unconvertedType(meaning, node);
      }
      throw error;
    }
  }

  /** The type with these alternatives, if a converter of the field takes it. */
  converted(alternatives: readonly string[]): Type | undefined {
    return convertedType(this.names, this.converters, alternatives);
  }

  of(meaning: Meaning, given: Node[], written?: Node): Type {
    if (meaning.kind === "external") return this.#external(meaning, given, written);
    if (meaning.kind === "module" || meaning.kind === "function") {
      throw new NoJsonForm(`${written?.text ?? "a function"}, which is no type`);
    }
    if (this.#open.has(meaning.node)) return UNKNOWN;
    if (meaning.kind === "class") {
      const lineage = lineageOf(this.project, meaning.node);
      return (
        this.#special(meaning.node, lineage, written) ??
        this.hold(
          meaning.node,
          given.map((each) => this.read(each)),
          written,
        )
      );
    }
    return this.#inside(meaning.node, () =>
      meaning.node.type === "call"
        ? this.#made(meaning as Meaning & { kind: "value" }, written)
        : this.read(meaning.node),
    );
  }

  #inside(node: Node, read: () => Type): Type {
    this.#open.add(node);
    try {
      return read();
    } finally {
      this.#open.delete(node);
    }
  }

  #quoted(text: string, at: Node): Type {
    const inner = parseExpression(text);
    if (!inner) throw new NoJsonForm(`${oneLine(at)}, which is no type`);
    this.project.places.set(inner.tree, this.project.places.get(at.tree) ?? at);
    return this.read(inner);
  }

  #external(meaning: Meaning & { kind: "external" }, given: Node[], written: Node | undefined): Type {
    const name = shortName(meaning.name);
    const all = (): Type[] => given.filter(({ text }) => text !== "...").map((each) => this.read(each));
    if (QUALIFIERS.test(name)) return this.read(given[0]);
    if (name === "Optional") return merged([...all(), { kind: "null" }]);
    if (name === "Union") return merged(all());
    if (name === "Literal") return merged(given.map((each) => this.#literal(each)));
    const owner =
      name === "Self"
        ? written && (this.project.places.get(written.tree) ?? written).within("class_definition")
        : undefined;
    if (owner) return this.hold(owner, [], undefined);
    if (/^tuple$/i.test(name) && given.length > 0 && given.at(-1)?.text !== "...") {
      return { kind: "tuple", items: given[0]?.text === "()" ? [] : all() };
    }
    const collection = COLLECTION_ALIASES.get(meaning.name);
    // An alias of typing is named in annotations only, and the class that it stands for makes the value.
    if (collection) return this.#external({ kind: "external", name: collection }, given, undefined);
    const library = libraryType(meaning.name, this.names, written);
    if (library) return library;
    const make = standardType(meaning.name);
    if (make) return make(all(), () => this.names.of(meaning, written));
    if (meaning.name.startsWith("builtins.") && !PYTHON_BUILTINS.has(name) && !/(?:Error|Warning)$/.test(name)) {
      throw new Unresolved(`Import or declare ${name}.`);
    }
    throw new NoJsonForm(name === "Callable" ? "a function" : `${name}, which has no JSON form`);
  }

  /** A member of an enum stands for any of them. */
  #literal(wrapped: Node): Type {
    const [node, value] = [unwrap(wrapped), literalOf(wrapped)];
    if (value === undefined) return this.read(node.get("object") ?? node);
    if (value === null) return { kind: "null" };
    return typeof value === "boolean" ? { kind: "boolean", only: value } : { kind: "literal", values: [{ value }] };
  }

  /** `NewType(…)`, `TypeVar(…)` and `TypedDict(…)`. */
  #made(meaning: Meaning & { kind: "value" }, written: Node | undefined): Type {
    const [maker, given] = [this.project.externalName(headOf(meaning.node)), argumentsOf(meaning.node)];
    if (maker === "typing.TypeVar") return UNKNOWN;
    if (maker === "typing.NewType") {
      return { kind: "wrapped", form: "call", name: this.names.of(meaning, written), base: this.read(given[1]) };
    }
    if (maker !== "typing.TypedDict") {
      throw new NoJsonForm(`${meaning.name}, which is made by a call that is not followed`);
    }
    const members = (given[1]?.children ?? []).map((pair) =>
      this.#member(stringOf(pair.get("key")) ?? "", pair.get("value"), given),
    );
    return { kind: "object", members, declared: this.#declared(meaning.name, meaning, written) };
  }

  /** The name is in the form that its local functions give back. */
  #declared(
    own: string,
    meaning: Exclude<Meaning, { kind: "module" }>,
    written: Node | undefined,
  ): Required<ObjectType>["declared"] {
    const functions = [converterName("read", own), converterName("write", own)];
    return {
      name: converterName("read", own).slice("read_".length),
      code: () =>
        functions.some((name) => this.names.isBound(name)) ? undefined : this.names.withoutImport(meaning, written),
    };
  }

  #member(key: string, annotation: Node | undefined, options: Node[]): Member {
    const marker = markerOf(this.project, annotation);
    const optional =
      marker === "typing.NotRequired" ||
      (marker !== "typing.Required" && literalOf(keywordIn(options, "total")) === false);
    return { name: key, key, type: inMember(key, () => this.read(annotation)), optional };
  }

  /** The type of a class that needs no methods of ours. */
  #special(node: Node, lineage: Lineage, written: Node | undefined): Type | undefined {
    const { classes, externals } = lineage;
    const name = (): string => this.names.of({ kind: "class", node }, written);
    const assignments = (level: Node): (Binding & { kind: "assignment" })[] =>
      [...bindingsOf(level).values()].flat().filter((each) => each.kind === "assignment");
    if (pythonHelperIn(node.text, nameOf(node)) === "Absent") return { kind: "undefined" };
    if (isEnum(lineage)) {
      const values = assignments(node).flatMap((each) =>
        each.name.startsWith("_") || !each.value ? [] : [each.value],
      );
      const isText = externals.includes("enum.StrEnum") || values.some((value) => stringOf(value) !== undefined);
      const isPlain = values.every(
        (value) =>
          /^(?:string|number)$/.test(typeof literalOf(value)) || /^(?:[\w.]*auto\(\)|1 << \d+)$/.test(value.text),
      );
      const byValue = isPlain || externals.some((base) => base.endsWith("Flag"));
      const isOpen =
        externals.some((base) => base.endsWith("Flag")) || classes.some((level) => bindingsOf(level).has("_missing_"));
      const literals = values.map(literalOf);
      return {
        kind: "wrapped",
        choices: isPlain && !isOpen && literals.length > 0 && !literals.includes(undefined) ? literals : undefined,
        form: byValue ? "enumValue" : "enumName",
        name: name(),
        base: byValue && !isText ? { kind: "number" } : { kind: "string" },
      };
    }
    if (externals.includes("typing.TypedDict")) {
      return this.#inside(node, () => {
        const members = classes
          .toReversed()
          .flatMap((level) =>
            assignments(level).map((each) =>
              this.#member(each.name, each.annotation, level.get("superclasses")?.children ?? []),
            ),
          );
        const isGeneric =
          node.get("type_parameters") !== undefined || basesOf(node).some((base) => typeArgumentsOf(base).length > 0);
        return {
          kind: "object",
          members: [...new Map(members.map((member) => [member.key, member])).values()],
          ...(!isGeneric && { declared: this.#declared(nameOf(node), { kind: "class", node }, written) }),
        };
      });
    }
    if (makerOf(this.project, node, lineage)?.kind === "pydantic") {
      return { kind: "wrapped", form: "model", name: name(), base: { kind: "record", value: UNKNOWN } };
    }
    if (basesOf(node).some((base) => this.project.externalName(headOf(base)) === "typing.Protocol")) {
      throw new NoJsonForm(`the protocol ${nameOf(node)}, which any class may fit`);
    }
    return undefined;
  }
}

export function isEnum({ externals }: Lineage): boolean {
  return externals.some((name) => name.startsWith("enum."));
}

/** A union without what another of its members takes in: an int beside a float, or a literal beside its type. */
export function merged(types: Type[]): Type {
  const all = withOneText(types.flatMap(alternativesOf));
  const has = (kind: string): boolean => all.some((type) => type.kind === kind);
  const idOf = (type: Type, index: number): unknown => {
    if (type.kind === "class") return type.target.name;
    if (type.kind === "wrapped") return `${type.form ?? ""} ${type.name}`;
    return /^(?:null|string|boolean|number)$/.test(type.kind) ? type.kind : index;
  };
  const flags = new Set(all.flatMap((type) => (type.kind === "boolean" ? [type.only] : [])));
  const kept = all
    .map((type): Type => (type.kind === "boolean" && flags.size > 1 ? { kind: "boolean" } : type))
    .filter((type) => type.kind !== "literal" || !type.values.every(({ value }) => has(typeof value)))
    .sort((a, b) => Number(a.kind === "number" && a.float === true) - Number(b.kind === "number" && b.float === true));
  // to_dict tests for a dict in a choice, which a local function's name would hide.
  const isChoice = kept.filter(({ kind }) => kind !== "null").length > 1;
  const spelt = kept.map((type): Type =>
    isChoice && type.kind === "object" ? { kind: "object", members: type.members } : type,
  );
  return unionOf([...new Map(spelt.map((type, index) => [idOf(type, index), type])).values()]);
}

/** JSON does not tell a str from a Path or a UUID, so `str | Path` is read as a str. */
function withOneText(all: Type[]): Type[] {
  const texts = all.filter(
    (type): type is WrappedType => type.kind === "wrapped" && (type.form === "text" || type.form === "orText"),
  );
  const hasString = all.some(({ kind }) => kind === "string") || texts.some(({ form }) => form === "orText");
  if (texts.length === 0 || !hasString) return all;
  const others = all.filter((type) => type.kind !== "string" && !texts.some((text) => text === type));
  const classes = [
    ...new Set(texts.flatMap(({ form, name }) => (form === "text" ? name : name.slice(1, -1).split(", ").slice(1)))),
  ];
  const caveat = `comes back as a str, also where it held a ${classes.join(" or a ")}`;
  // The name is what isinstance takes.
  const name = `(str, ${classes.join(", ")})`;
  return [{ kind: "wrapped", form: "orText", name, base: { kind: "string" }, caveat }, ...others];
}
