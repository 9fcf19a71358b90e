// stock: Stock   ──▶   stock: dict[str, int]       and the class Stock goes
import path from "pathe";
import { removal } from "../../../../files/lines";
import type { Revision } from "../../../../files/revision";
import type { MapSite } from "../../../language";
import { bindingsOf } from "../../read/bindings";
import { classesIn, findClass } from "../../read/classes";
import type { PythonCodebase } from "../../read/codebase";
import { mentionsOf } from "../../read/locate";
import { type Meaning, ownFiles, Project } from "../../read/project";
import { spellingOf } from "../../read/spelling";
import { endOfLine, nameOf, type Node, startWithComments, type Tree, withDecorators } from "../../read/syntax";
import { prune } from "../prune";
import { alternativesIn, annotatedIn } from "./annotations";

/** The places where another class of the file declares that it holds `node`. */
export function holdersOf(node: Node, all: Node[]): { holder: Node; mention: { start: number; end: number } }[] {
  const others = all.filter((holder) => holder !== node && holder.text.includes(nameOf(node)));
  return others.flatMap((holder) =>
    annotatedIn(holder).flatMap(({ annotation }) =>
      mentionsOf(annotation, nameOf(node)).map((mention) => ({ holder, mention })),
    ),
  );
}

export function mapSite(code: PythonCodebase, node: Node): MapSite {
  const fields = annotatedIn(node).filter((each) => code.presentOf(node).writes.has(each.name));
  const values = new Set(
    fields.flatMap(({ annotation, value }) =>
      alternativesIn(annotation).filter(
        (part) => !/^Absent\d*$/.test(part) && !(part === "None" && value?.type === "none"),
      ),
    ),
  );
  const user = fileUsing(code.project, node);
  return {
    holders: holdersOf(node, classesIn(node.tree)).map(({ holder, mention }) => ({ id: holder, mention })),
    mapCode: `dict[str, ${values.has("object") || values.size === 0 ? "object" : [...values].join(" | ")}]`,
    users: [],
    remove: () => (user === undefined ? removeClass(code.revision, node.tree.file, nameOf(node)) : path.basename(user)),
  };
}

/** Another module that imports the class, or names it through its module. */
function fileUsing(project: Project, node: Node): string | undefined {
  const [{ files }, name] = [project, nameOf(node)];
  const isIt = (meaning: Meaning | undefined): boolean => meaning?.kind === "class" && meaning.node === node;
  const uses = ({ root }: Tree): boolean =>
    [...bindingsOf(root).values()]
      .flat()
      .some((binding) => binding.kind === "import" && isIt(project.meaningOf(binding))) ||
    root
      .find("identifier")
      .some((each) => each.text === name && isIt(project.resolve(each.field === "attribute" ? each.parent : each)));
  return ownFiles(project, node.tree.file)
    .map((file) => files.realPath(file))
    .find(
      (file) =>
        file !== node.tree.file && file.endsWith(".py") && files.read(file)?.includes(name) && uses(project.tree(file)),
    );
}

function removeClass(revision: Revision, file: string, name: string): string | undefined {
  const project = new Project(revision);
  const tree = project.tree(file);
  const gone = withDecorators(findClass(tree, name));
  const left = mentionsOf(tree.root, name).find(({ start }) => start < gone.start || start >= gone.end);
  if (left) {
    return `\`${tree.text
      .slice(tree.text.lastIndexOf("\n", left.start) + 1, endOfLine(tree.text, left.start))
      .trim()
      .slice(0, 80)}\` in ${path.basename(file)}`;
  }
  const spelling = spellingOf(project, tree);
  revision.edit(file, [removal(tree.text, { start: startWithComments(gone), end: gone.end })]);
  prune(revision, spelling);
  return undefined;
}
