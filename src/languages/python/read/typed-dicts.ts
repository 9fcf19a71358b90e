// TypedDicts in both syntaxes, and the keys that one has with those of its bases.
import { cannotConvert } from "../../../model/errors";
import { bindingsOf } from "./bindings";
import { basesOf, headOf, lineageOf, typeArgumentsOf } from "./classes";
import { parseExpression } from "./parser";
import type { Meaning, Project } from "./project";
import {
  argumentsOf,
  bodyOf,
  endOfLine,
  expressionOf,
  keywordIn,
  literalOf,
  type Node,
  oneLine,
  startWithComments,
  stringOf,
  type Tree,
  unwrap,
} from "./syntax";
import { typeVariablesOf } from "./types/variables";

export interface TypedDict {
  name: string;
  /** The class, or the call of TypedDict. */
  node: Node;
  statement: Node;
}

/** An annotation, and what the type variables in it stand for. */
export interface Written {
  node: Node;
  variables: ReadonlyMap<string, Written>;
}

export interface Key {
  key: string;
  /** Without Required, NotRequired and ReadOnly. */
  annotation: Written;
  optional: boolean;
  readonly: boolean;
  /** The comment lines above it, the comment on its line, and the string below it. */
  above: string[];
  after: string;
  docstring: string | undefined;
}

export function typedDictsIn(project: Project, { root }: Tree): TypedDict[] {
  return [...bindingsOf(root)].flatMap(([name, bindings]) => {
    const binding = bindings.at(-1);
    const node = binding?.kind === "class" ? binding.node : binding?.kind === "assignment" ? binding.value : undefined;
    const statement = root.children.find((each) => [binding?.node, binding?.node.parent].includes(each));
    return node && statement && isTypedDict(project, node) ? [{ name, node, statement }] : [];
  });
}

function isTypedDict(project: Project, node: Node): boolean {
  if (node.type === "call") return project.externalName(headOf(node)) === "typing.TypedDict";
  if (node.type !== "class_definition") return false;
  const { classes, externals } = lineageOf(project, node);
  const isCalled = (meaning: Meaning | undefined): boolean =>
    meaning?.kind === "value" && meaning.node.type === "call" && isTypedDict(project, meaning.node);
  return (
    externals.includes("typing.TypedDict") || classes.flatMap(basesOf).some((base) => isCalled(project.resolve(base)))
  );
}

/** Those of the bases first. One that is declared again keeps its place. */
export function keysOf(project: Project, { name, node }: TypedDict): Key[] {
  const keys = new Map<string, Key>();
  const seen = new Set<Node>();
  const collect = (level: Node, variables: Written["variables"]): void => {
    if (seen.has(level)) return;
    seen.add(level);
    for (const base of basesOf(level)) {
      const meaning = project.resolve(headOf(base));
      if (meaning?.kind === "external" && /^typing\.(?:TypedDict|Generic)$/.test(meaning.name)) continue;
      if (meaning?.kind !== "class" && meaning?.kind !== "value") {
        throw cannotConvert(
          name,
          `the source of its base ${oneLine(base)} is not in the project`,
          "Declare those keys in it.",
        );
      }
      const names = typeVariablesOf(project, meaning.node);
      collect(
        meaning.node,
        new Map(typeArgumentsOf(base).map((each, index) => [names[index] ?? "", { node: each, variables }])),
      );
    }
    const options = level.type === "call" ? argumentsOf(level) : (level.get("superclasses")?.children ?? []);
    const extra = keywordIn(options, "extra_items");
    if (extra) {
      throw cannotConvert(
        name,
        "it has extra_items, and a class has fixed fields",
        "Move those into a dict under one key.",
      );
    }
    const isTotal = literalOf(keywordIn(options, "total")) !== false;
    for (const { key, annotation, holder, docstring } of entriesOf(name, level)) {
      const { inner, marks } = unqualified(project, annotation);
      const { text } = holder.tree;
      keys.set(key, {
        key,
        annotation: { node: inner, variables },
        optional: marks.includes("NotRequired") || (!isTotal && !marks.includes("Required")),
        readonly: marks.includes("ReadOnly"),
        above: text.slice(startWithComments(holder), holder.start).match(/#.*/g) ?? [],
        after: /^,?(\s*#.*)/.exec(text.slice(holder.end, endOfLine(text, holder.end)))?.[1] ?? "",
        docstring,
      });
    }
  };
  collect(node, new Map());
  return [...keys.values()];
}

interface Entry {
  key: string;
  annotation: Node;
  holder: Node;
  docstring?: string | undefined;
}

function entriesOf(name: string, level: Node): Entry[] {
  if (level.type === "call") {
    const fields = argumentsOf(level)[1];
    return (fields?.type === "dictionary" ? fields.children : [level]).map((holder) => {
      const [key, annotation] = [stringOf(holder.get("key")), holder.get("value")];
      if (key !== undefined && annotation) return { key, annotation, holder };
      throw cannotConvert(name, `\`${oneLine(holder)}\` does not spell out its keys`, 'Write them as {"key": type}.');
    });
  }
  const body = bodyOf(level);
  return body.flatMap((holder, index): Entry[] => {
    const expression = expressionOf(holder);
    const [key, annotation] = [expression?.get("left")?.text, expression?.get("type")];
    if (key !== undefined && annotation) return [{ key, annotation, holder, docstring: docstringAt(body[index + 1]) }];
    if (docstringAt(holder) !== undefined || /^(?:pass|\.\.\.)$/.test(holder.text)) return [];
    const method = (holder.get("definition") ?? holder).get("name");
    const what = method ? `the method ${method.text}` : `\`${oneLine(holder)}\``;
    throw cannotConvert(name, `there is no JSON form for ${what}`, "Leave only keys in the TypedDict.");
  });
}

export function docstringAt(statement: Node | undefined): string | undefined {
  return stringOf(expressionOf(statement)) === undefined ? undefined : statement?.text;
}

/** The expression in a string annotation, whose names mean what they do at the string. */
export function unquoted(project: Project, node: Node): Node | undefined {
  const text = stringOf(node);
  const inner = text === undefined ? undefined : parseExpression(text);
  if (inner) project.places.set(inner.tree, project.places.get(node.tree) ?? node);
  return inner;
}

/** `Annotated` goes too where it stands around one of the marks, which are not allowed in a dataclass. */
function unqualified(project: Project, annotation: Node): { inner: Node; marks: string[] } {
  const node = unwrap(unquoted(project, annotation) ?? annotation);
  const [first] = typeArgumentsOf(node);
  const mark = /^typing\.(Required|NotRequired|ReadOnly|Annotated)$/.exec(
    project.externalName(headOf(node)) ?? "",
  )?.[1];
  const rest = first && mark !== undefined ? unqualified(project, first) : undefined;
  if (!rest || mark === undefined || (mark === "Annotated" && rest.marks.length === 0)) {
    return { inner: annotation, marks: [] };
  }
  return { inner: rest.inner, marks: [mark, ...rest.marks] };
}
