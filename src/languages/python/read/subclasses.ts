import path from "pathe";
import { foldersAbove } from "../../../files/files";
import { packageFiles } from "../../../files/packages";
import { HeritageIndex, identifiersIn } from "../../heritage";
import type { Analysis } from "./analyse";
import { classesIn, lineageOf } from "./classes";
import type { Given } from "./flow/machine";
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

const DERIVED_CLASS = /^[ \t]*class[ \t]+([\p{L}\d_]+)(?:\[.*?\])?[ \t]*\(([^]{0,400}?)\)[ \t]*:/gmu;

/** The topmost package that a module is in, or else its folder. */
export function packageFolderOf({ files }: Project, file: string): string {
  const folders = foldersAbove(file);
  const outside = folders.findIndex((folder) => files.read(`${folder}/__init__.py`) === undefined);
  return folders[Math.max(outside - 1, 0)] ?? path.dirname(file);
}

/** Of the modules in such a folder that can be imported by their names. */
export function heritageUnder({ files }: Project, root: string, holder: string): HeritageIndex {
  const isPackage = files.read(`${root}/__init__.py`) !== undefined;
  const all = packageFiles(files, isPackage ? root : undefined, holder);
  const modules = all.filter((file) => /^(?:\/[\p{L}_][\p{L}\d_]*)+\.py$/u.test(file.slice(root.length)));
  return new HeritageIndex(files, modules, (text) =>
    [...text.matchAll(DERIVED_CLASS)].map(([, name = "", bases = ""]) => ({ name, bases: identifiersIn(bases) })),
  );
}

/** Whether `cls(…)` works for a subclass, in the from_dict that a base has for `fields`. */
export function takesArgumentsOf(subclass: Analysis, base: Analysis, fields: readonly string[]): boolean {
  const isRequired = ({ slot, fallback }: Given): boolean => !slot.isRest && fallback === undefined;
  const held = base.fields.flatMap(({ name, value }) =>
    value?.kind === "held" && fields.includes(name) ? [value.slot] : [],
  );
  const passed = base.parameters.filter((each) => isRequired(each) || (!each.slot.isRest && held.includes(each.slot)));
  const isAmong = (parameters: readonly Given[], { name }: Given): boolean =>
    parameters.some((each) => each.name === name);
  return (
    subclass.parameters.filter(isRequired).every((each) => isAmong(passed, each)) &&
    (subclass.parameters.some(({ slot }) => slot.isRest) || passed.every((each) => isAmong(subclass.parameters, each)))
  );
}
