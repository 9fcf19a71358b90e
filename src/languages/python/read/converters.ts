// The user's converters, and the annotations that each of them takes.
import { type Converter, type ConverterChoice, soleConverter } from "../../../fields/converters";
import type { Unconverted } from "../../../fields/refusals";
import { converterNamesIn } from "../../../fields/tags";
import { shipsWith } from "../../../files/packages";
import { remembered } from "../../../model/memo";
import type { Type } from "../../../model/types";
import { unionOf } from "../../../model/unions";
import { PYTHON_WORDS } from "../words";
import { isTaggedConverter, statementOf } from "./attributes";
import { bindingsOf } from "./bindings";
import { definitionsOf, hasDecorator, headOf, lineageOf, methodNamed, typeArgumentsOf } from "./classes";
import { parametersOf } from "./parameters";
import { parseExpression } from "./parser";
import { type Meaning, ownFiles, type Project, projectRoot } from "./project";
import { bodyOf, locationOf, nameOf, type Node, oneLine, stringOf, unwrap } from "./syntax";
import type { Names } from "./types/names";

const NONE = "None";
const OPEN = /^(?:typing\.Any|builtins\.object)$/;
const NOT_CONVERTIBLE = /^(?:typing|collections\.abc)\.|^builtins\.(?:list|dict|set|frozenset|tuple)$/;
const MAX_DEPTH = 8;

export interface SourceConverter extends Converter {
  meaning: Exclude<Meaning, { kind: "module" }>;
  /** What its from_dict returns, as `alternativesIn` gives it. Empty if it does not say. */
  returns: string[];
}

export interface UnconvertedType extends Unconverted {
  annotation: Node;
}

/** Gives one object for each converter, so that they can be compared. */
export class Converters {
  readonly #byNode = new Map<Node, SourceConverter>();
  readonly #byRoot = new Map<string, SourceConverter[]>();
  readonly #byFile = new Map<string, SourceConverter[]>();

  constructor(private readonly project: Project) {}

  around({ tree: { file } }: Node): SourceConverter[] {
    const { project } = this;
    return remembered(this.#byFile, file, () => {
      const root = projectRoot(project.files, file);
      const inPackage = remembered(this.#byRoot, root ?? project.rootsOf(file)[0] ?? "", () => {
        const modules = ownFiles(project, file).filter((other) => other.endsWith(".py"));
        return this.#declaredIn(modules, (other) => projectRoot(project.files, other) === root);
      });
      const shipped = inPackage.filter(({ location }) => shipsWith(project.files, location.file, file));
      // A notebook, or a file that was never saved, is not among the modules.
      return [...new Set([...this.#declaredIn([file], () => true), ...shipped])];
    });
  }

  /** `name` may have dots. The methods may import it themselves. */
  at(node: Node, name: string): SourceConverter | undefined {
    const { project } = this;
    const [first = "", ...members] = name.split(".");
    let meaning = project.lookUp(first, bodyOf(methodNamed(node, "to_dict")).at(-1) ?? node);
    for (const member of members) meaning = meaning && project.member(meaning, member);
    return this.#of(meaning);
  }

  #declaredIn(modules: readonly string[], isOwn: (file: string) => boolean): SourceConverter[] {
    const { project } = this;
    const textOf = (file: string): string => project.files.read(file) ?? "";
    const tagged = new Set(modules.filter((file) => textOf(file).includes("@jsonConverter")));
    const names = [...new Set([...tagged].flatMap((file) => converterNamesIn(textOf(file))))];
    return modules
      .filter(
        (file) => (tagged.has(file) || names.some((name) => textOf(file).includes(`class ${name}`))) && isOwn(file),
      )
      .flatMap((file) => [...bindingsOf(project.tree(project.files.realPath(file)).root).values()].flat())
      .filter(
        ({ kind, name, node }) =>
          kind !== "import" && (names.includes(name) || isTaggedConverter(statementOf({ node }))),
      )
      .flatMap((binding) => this.#of(project.meaningOf(binding)) ?? []);
  }

  #of(meaning: Meaning | undefined): SourceConverter | undefined {
    if (!meaning || meaning.kind === "module" || meaning.kind === "external") return undefined;
    const { node } = meaning;
    return remembered(this.#byNode, node, () => {
      const classes = meaning.kind === "class" ? lineageOf(this.project, node).classes : [];
      const [read, write] = ["from_dict", "to_dict"].map((name) => definitionsOf(classes, name).at(-1));
      // Without a from_dict, the parameter of to_dict still shows which fields it is meant for.
      const annotation = read ? read.get("return_type") : write && parametersOf(write).at(-1)?.annotation;
      const alternatives = alternativesIn(this.project, annotation);
      const isKnown = annotation !== undefined && !alternatives.some((each) => OPEN.test(each));
      return {
        name: meaning.kind === "value" ? meaning.name : nameOf(node),
        location: locationOf(node),
        isTagged: isTaggedConverter(statementOf({ node })),
        typeCode: isKnown ? (stringOf(annotation) ?? oneLine(annotation)) : undefined,
        lacks: [
          ...(takesValue(read) ? [] : (["fromDict"] as const)),
          ...(takesValue(write) ? [] : (["toDict"] as const)),
        ],
        meaning,
        returns: isKnown ? alternatives : [],
      };
    });
  }
}

/** Whether it can be called on its class, with one value. */
function takesValue(method: Node | undefined): boolean {
  const isOnClass = method !== undefined && hasDecorator(method, "classmethod");
  if (!method || !(isOnClass || hasDecorator(method, "staticmethod"))) return false;
  const [first, ...others] = parametersOf(method).slice(isOnClass ? 1 : 0);
  return (
    first !== undefined &&
    others.every(({ fallback, passing }) => fallback ?? (passing === "rest" || passing === "keywords"))
  );
}

/** The type with these alternatives as one of the converters reads it, if one does. None stays apart, unless it returns that too. */
export function convertedType(
  names: Names,
  { named, tagged }: ConverterChoice<SourceConverter>,
  alternatives: readonly string[],
): Type | undefined {
  const present = alternatives.filter((each) => each !== NONE);
  const fits = ({ returns }: SourceConverter): boolean => {
    const given = returns.filter((each) => each !== NONE);
    // `ndarray` stands for an ndarray of any items.
    const takes = (each: string): boolean => given.some((own) => each === own || each.startsWith(`${own}[`));
    return present.length > 0 && present.length === given.length && present.every(takes);
  };
  const isOpen = alternatives.length === 0 || alternatives.some((each) => OPEN.test(each));
  const isNamed = named !== undefined && (isOpen || named.returns.length === 0 || fits(named));
  const converter = soleConverter(isNamed ? [named] : tagged.filter(fits), PYTHON_WORDS);
  if (!converter) return undefined;
  const type: Type = { kind: "converted", name: names.of(converter.meaning), code: converter.typeCode ?? "object" };
  return alternatives.includes(NONE) && !converter.returns.includes(NONE) ? unionOf([type, { kind: "null" }]) : type;
}

/** The alternatives of an annotation, each as a text that is the same however a file spells the type. */
export function alternativesIn(project: Project, annotation: Node | undefined, depth = 0): string[] {
  if (!annotation || depth > MAX_DEPTH) return [];
  const node = unwrap(annotation);
  const inner = (part: Node | undefined): string[] => alternativesIn(project, part, depth + 1);
  const text = stringOf(node);
  if (text !== undefined) {
    const quoted = parseExpression(text);
    if (quoted) project.places.set(quoted.tree, project.places.get(node.tree) ?? node);
    return inner(quoted);
  }
  if (node.type === "none") return [NONE];
  if (node.type === "union_type" || node.operator === "|") {
    return [...new Set(node.children.flatMap((part) => alternativesIn(project, part, depth)))];
  }
  const [meaning, given] = [project.resolve(headOf(node)), typeArgumentsOf(node)];
  if (meaning?.kind === "value" && meaning.node.type !== "call") return inner(meaning.node);
  const head = meaning ? keyOf(meaning) : node.text;
  const owner = (project.places.get(node.tree) ?? node).within("class_definition");
  if (head === "typing.Self" && owner) return [keyOf({ kind: "class", node: owner })];
  if (head === "typing.Optional") return [...new Set([...given.flatMap(inner), NONE])];
  if (head === "typing.Union") return [...new Set(given.flatMap(inner))];
  if (head === "typing.Annotated" || head === "typing.Final") return inner(given[0]);
  const items = given.map((each) => (head === "typing.Literal" ? each.text : inner(each).sort().join("|")));
  return [items.every((item) => item === "typing.Any") ? head : `${head}[${items.join()}]`];
}

export function keyOf(meaning: Meaning): string {
  if (meaning.kind === "module") return meaning.file;
  if (meaning.kind !== "external") return `${meaning.node.tree.file}:${meaning.node.start}`;
  return meaning.name
    .replace(/^typing\.(List|Dict|Set|FrozenSet|Tuple)$/, (_, name: string) => `builtins.${name.toLowerCase()}`)
    .replace(/^typing\.(?=Pattern$)/, "re.");
}

/** No converter brings back a function, and one for a whole list of them would not either. */
export function unconvertedType(meaning: Meaning, annotation: Node): UnconvertedType | undefined {
  const isNamed = meaning.kind === "class" || (meaning.kind === "external" && !NOT_CONVERTIBLE.test(keyOf(meaning)));
  return isNamed ? { name: oneLine(annotation), annotation } : undefined;
}
