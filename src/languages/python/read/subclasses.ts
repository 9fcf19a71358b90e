import { classesIn, lineageOf } from "./classes";
import { ownFiles, type Project } from "./project";
import { nameOf, type Node } from "./syntax";

/** The subclasses of any of `bases` in the whole project, each after its own bases. */
export function subclassesOf(project: Project, bases: readonly Node[]): Node[] {
  const [first] = bases;
  if (!first) return [];
  const { files } = project;
  const unread = new Map(
    ownFiles(project, first.tree.file)
      .filter((file) => file.endsWith(".py"))
      .map((file) => [files.realPath(file), files.read(file) ?? ""]),
  );
  for (const { tree } of bases) unread.set(tree.file, tree.text);
  const family = new Set(bases);
  for (const member of family) {
    for (const [file, text] of unread) {
      if (!text.includes(nameOf(member))) continue;
      unread.delete(file);
      for (const node of classesIn(project.tree(file))) {
        const { classes } = lineageOf(project, node);
        if (!node.within("function_definition") && bases.some((base) => classes.includes(base))) family.add(node);
      }
    }
  }
  return [...family]
    .map((node) => ({ node, above: lineageOf(project, node).classes.slice(1) }))
    .filter(({ above }) => bases.some((base) => above.includes(base)))
    .sort((a, b) => a.above.length - b.above.length)
    .map(({ node }) => node);
}
