// options = {"retries": 3}   ──▶   class Options: …
// print(options["retries"])
//                                  options = Options(retries=3)
//                                  print(options.retries)
import type { Revision } from "../../../files/revision";
import { NO_PATTERN } from "../../../model/class-pattern";
import type { Field } from "../../../model/classes";
import { JsonClassError } from "../../../model/errors";
import type { Settings } from "../../../model/options";
import { insertion, type TextEdit } from "../../../model/text-edit";
import { alternativesOf, type Type, typesWithin } from "../../../model/types";
import { memberFor } from "../../../samples/matching/alternatives";
import { modelFromSamples } from "../../../samples/model";
import { classNameFor } from "../../../samples/names/class-names";
import type { Declared } from "../../language";
import { PYTHON_NAMING } from "../print/names";
import { bindingsOf } from "../read/bindings";
import { Project } from "../read/project";
import { spellingOf } from "../read/spelling";
import {
  argumentsOf,
  literalOf,
  locationOf,
  nameOf,
  type Node,
  oneLine,
  startWithComments,
  statementAround,
  stringOf,
  type Tree,
} from "../read/syntax";
import { declare } from "./declare";

/** The assignments to a plain name whose value is a dict or a SimpleNamespace of literal data. */
export function convertibleLiterals({ root }: Tree): Node[] {
  return root.find("assignment").filter((node) => {
    const value = node.get("right");
    const isVariable =
      node.get("left")?.type === "identifier" &&
      !node.get("type") &&
      node.within("class_definition", "function_definition")?.type !== "class_definition";
    return isVariable && value && (entriesOf(value)?.length ?? 0) > 0 && jsonOf(value) !== undefined;
  });
}

function entriesOf(
  node: Node,
): { key: string | undefined; name: Node | undefined; value: Node | undefined }[] | undefined {
  if (node.type === "dictionary") {
    return node.children.map((pair) => ({
      key: stringOf(pair.get("key")),
      name: pair.get("key"),
      value: pair.get("value"),
    }));
  }
  const isNamespace = /^(?:types\.)?SimpleNamespace$/.test(node.get("function")?.text ?? "");
  return isNamespace
    ? argumentsOf(node).map((each) => ({
        key: nameOf(each) || undefined,
        name: each.get("name"),
        value: each.get("value"),
      }))
    : undefined;
}

/** A sample with the types of a literal, or undefined if that is more than plain data. */
function jsonOf(node: Node | undefined): string | undefined {
  const entries = node && entriesOf(node);
  if (entries) {
    const members = entries.map(({ key, value }) => {
      const json = jsonOf(value);
      return key === undefined || json === undefined ? undefined : `${JSON.stringify(key)}:${json}`;
    });
    // A dict may repeat a key, but a call may not repeat a keyword.
    const repeats = new Set(entries.map(({ key }) => key)).size < entries.length;
    return repeats || members.includes(undefined) ? undefined : `{${members.join()}}`;
  }
  if (node?.type === "list") {
    const items = node.children.map(jsonOf);
    return items.includes(undefined) ? undefined : `[${items.join()}]`;
  }
  const value = literalOf(node);
  // JavaScript would print 1.0 as an integer.
  if (typeof value === "number" && node?.find("float").length) return "0.5";
  return value === undefined ? undefined : JSON.stringify(value);
}

/** The classes are printed as a paste prints them, so they have their methods already. */
export function declareLiteral(revision: Revision, file: string, offset: number, settings: Settings): Declared {
  const project = new Project(revision);
  const tree = project.tree(file);
  const assignment = convertibleLiterals(tree).find(({ start }) => start === offset);
  const [variable, value] = [assignment?.get("left"), assignment?.get("right")];
  if (!assignment || !variable || !value) throw new JsonClassError("There is no literal of plain data here any more.");
  const spelling = spellingOf(project, tree);
  // The values stay as they are, and the attributes of a namespace keep their names.
  const own: Settings = {
    ...settings,
    rootName: classNameFor(variable.text, false),
    classPattern: NO_PATTERN,
    style: "classes",
    dates: "string",
    readonly: false,
    overrides: {},
    ...(value.type === "call" && { fieldCase: "preserve", builtinFields: "plain" }),
  };
  const { model, warnings } = modelFromSamples([jsonOf(value) ?? ""], own, {
    naming: PYTHON_NAMING,
    names: spelling.names,
  });
  if (model.root.type.kind !== "class") {
    throw new JsonClassError(`The keys of ${variable.text} look like data, so it is better left a dict.`);
  }

  const scope = assignment.within("function_definition") ?? tree.root;
  const binding = bindingsOf(scope).get(variable.text);
  const uses = scope
    .find("identifier")
    .filter(
      (node) =>
        node !== variable &&
        node.text === variable.text &&
        node.field !== "attribute" &&
        !(node.field === "name" && node.parent?.type === "keyword_argument") &&
        binding?.some((each) => each === project.bindingAt(node.text, node)),
    );
  const edits = [
    ...constructed(value, model.root.type),
    ...uses.flatMap((use) => adapted(use, value, model.root.type, variable.text)),
  ];
  declare(revision, { spelling, at: startWithComments(statementAround(assignment)), model, edits }, own);
  const note =
    scope === tree.root && value.type !== "call"
      ? [`Other files that use ${variable.text} as a dict need adapting.`]
      : [];
  return { classes: [], keys: new Map(), warnings: [...warnings, ...note] };
}

function fieldsOf(type: Type | undefined): Pick<Field, "name" | "key" | "type">[] | undefined {
  const [only, second] = type ? alternativesOf(type).filter(({ kind }) => kind !== "null") : [];
  return only?.kind === "class" && !second ? only.target.fields : undefined;
}

/** Turns each dict that has a class into a call of it, and leaves the values and the layout alone. */
function constructed(node: Node, declared: Type): TextEdit[] {
  const entries = entriesOf(node);
  const type = memberFor(declared, JSON.parse(jsonOf(node) ?? "null")) ?? declared;
  if (type.kind === "list") return node.children.flatMap((item) => constructed(item, type.item));
  if (type.kind === "record") {
    return (entries ?? []).flatMap(({ value }) => (value ? constructed(value, type.value) : []));
  }
  if (type.kind !== "class" || !entries) return [];
  const inner = entries.flatMap(({ key, name, value }): TextEdit[] => {
    const field = type.target.fields.find((each) => each.key === key);
    if (field && node.type === "call" && field.name !== key) {
      throw new JsonClassError(`A dataclass cannot have the field ${key ?? ""}. Rename it first.`);
    }
    if (!field || !name || !value) return [];
    const gap = node.tree.text.slice(name.end, value.start);
    const text = `${field.name}=${gap.includes("#") ? gap.replace(/^\s*[:=]/, "") : ""}`;
    return [{ start: name.start, end: value.start, text }, ...constructed(value, field.type)];
  });
  const opening = node.get("arguments")?.start ?? node.start;
  return [
    { start: node.start, end: opening + 1, text: `${type.target.name}(` },
    ...inner,
    { start: node.end - 1, end: node.end, text: ")" },
  ];
}

/** `options["retry"]["times"]` becomes attributes. A function gets a dict as before, and any other use is refused. */
function adapted(use: Node, literal: Node | undefined, type: Type, variable: string): TextEdit[] {
  const [{ parent }, fields] = [use, fieldsOf(type)];
  const entries = literal && entriesOf(literal);
  const isNamespace = literal?.type === "call";
  const isIndexed = parent?.type === "subscript" && use.field === "value";
  const name = isNamespace ? parent?.get("attribute")?.text : isIndexed ? stringOf(parent.get("subscript")) : undefined;
  const field = fields?.find(({ key }) => key === name);
  if (parent && field && (isNamespace || !isDeleted(parent))) {
    const inner = adapted(parent, entries?.find(({ key }) => key === name)?.value, field.type, variable);
    return isNamespace ? inner : [{ start: use.end, end: parent.end, text: `.${field.name}` }, ...inner];
  }
  if (isIndexed && type.kind === "list") return adapted(parent, literal?.children[0], type.item, variable);
  if (isIndexed && type.kind === "record") return adapted(parent, entries?.[0]?.value, type.value, variable);
  if (isNamespace || literal?.find("dictionary").length === 0) return [];
  if (!typesWithin(type).some((each) => "target" in each)) return [];
  if (
    fields &&
    /^(?:argument_list|keyword_argument|dictionary_splat|interpolation|return_statement)$/.test(parent?.type ?? "")
  ) {
    return [insertion(use.end, ".to_dict()")];
  }
  throw new JsonClassError(
    `Cannot convert ${variable}: \`${oneLine(parent ?? use)}\` on line ${locationOf(use).line} needs a dict. Adapt that code first.`,
  );
}

function isDeleted({ parent }: Node): boolean {
  return (parent?.type === "expression_list" ? parent.parent : parent)?.type === "delete_statement";
}
