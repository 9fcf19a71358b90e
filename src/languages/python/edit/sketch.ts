// What the syntax of one file shows.
import type { Files } from "../../../files/files";
import type { ClassSketch, Sketch } from "../../sketch";
import { type Site, sitesIn } from "../read/attributes";
import { classesIn, isAbstract, methodNamed } from "../read/classes";
import { presentMethods } from "../read/methods/present";
import { parametersOf } from "../read/parameters";
import { Project } from "../read/project";
import { spellingOf } from "../read/spelling";
import { decoratorsOf, nameOf, type Node, withDecorators } from "../read/syntax";
import { typedDictsIn } from "../read/typed-dicts";
import { convertibleLiterals } from "./literal-to-class";
import { holdersOf } from "./update/make-map";
import { mendsIn } from "./update/mend";

/** The bases whose classes need no methods, or have their own. */
const NO_METHODS = /\b(?:\w*Enum|\w*Flag|TypedDict|Protocol|BaseModel)\b/;

export function sketchOf(files: Files, file: string): Sketch {
  const project = new Project(files);
  const tree = project.tree(file);
  const [nodes, spelling] = [classesIn(tree), spellingOf(project, tree)];
  const classes = nodes.map((node): ClassSketch => ({
    name: nameOf(node),
    span: withDecorators(node).span,
    header: { start: node.start, end: (node.get("superclasses") ?? node.get("name") ?? node).end + 1 },
    present: presentMethods(node, spelling),
    takesMethods: !NO_METHODS.test(node.get("superclasses")?.text ?? ""),
    isAbstract: isAbstract({ classes: [node] }),
    looksPasted: decoratorsOf(node).some(({ text }) => text.includes("dataclass")),
    hasUpdate: methodNamed(node, "update_from_dict") !== undefined,
    unstoredFields: () => unstoredFields(project, node),
    isHeld: () => holdersOf(node, nodes).length > 0,
    typedFields: () => mendsIn(node),
  }));
  const literals = convertibleLiterals(tree).map((node) => ({
    offset: node.start,
    header: { start: node.start, end: (node.get("right")?.start ?? node.start) + 1 },
  }));
  const types = typedDictsIn(project, tree).map(({ name, node, statement }) => ({
    name,
    span: statement.span,
    header: { start: statement.start, end: node.get("superclasses")?.end ?? node.get("arguments")?.start ?? node.end },
  }));
  return { classes, literals, types };
}

/** The fields that plainly hold no parameter, which is where "all fields" makes a difference. */
function unstoredFields(project: Project, node: Node): string[] {
  const constructor = methodNamed(node, "__init__");
  const parameters = constructor
    ? parametersOf(constructor)
        .slice(1)
        .map(({ name }) => name)
    : [];
  const sites = sitesIn(project, [node]).filter(({ kind }) => kind === "assignment" || kind === "declaration");
  const stores = ({ kind, method, value }: Site): boolean =>
    constructor
      ? method === constructor && parameters.includes(value?.text ?? "")
      : kind === "declaration" && !value?.text.includes("init=False");
  const isStored = (name: string): boolean => sites.some((site) => site.name === name && stores(site));
  return parameters.length > 0 || decoratorsOf(node).length > 0
    ? sites.map(({ name }) => name).filter((name) => !isStored(name))
    : [];
}
