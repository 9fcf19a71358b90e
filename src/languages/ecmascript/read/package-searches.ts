// The questions that reach past the loaded files, into the rest of the package.
import path from "pathe";
import type ts from "typescript";
import type { FieldFacts } from "../../../fields/facts";
import { ifItHasJsonForm } from "../../../fields/refusals";
import type { Uses } from "../../../fields/uses";
import { isTestFile } from "../../../files/packages";
import { isKeptInStep } from "../../../methods/present";
import type { Subclass } from "../../codebase";
import type { Analysis, SourceField } from "./analyse";
import type { EcmaScriptCodebase } from "./codebase";
import type { ImportGraph } from "./cycles";
import { classNameOf, type ClassNode, isAbstract } from "./find";
import { lineageOf } from "./lineage";
import { openProject, type Project } from "./service";
import { Names } from "./types/names";
import type { Users } from "./users";
import { usesIn } from "./uses";

export function obstacleToImport(
  project: Project,
  imports: ImportGraph,
  node: ClassNode,
  holder: ClassNode,
): string | undefined {
  const source = holder.getSourceFile();
  const { symbol } = lineageOf(project.checker, node).instance;
  if (ifItHasJsonForm(() => new Names(project, source).of(symbol, "value", holder)) === undefined) {
    return "it is not exported";
  }
  if (!imports.breaksLoading(source, node.getSourceFile())) return undefined;
  return `${path.basename(source.fileName)} cannot import it without a circle of imports that fails to load. Move them into one file`;
}

/** `open` loads the files that may have one. */
export function subclassesOf(
  users: Users,
  bases: readonly ClassNode[],
  open: (also: string[]) => EcmaScriptCodebase,
): Subclass[] {
  if (bases.length === 0) return [];
  const also = [...new Set([...bases.map((base) => base.getSourceFile().fileName), ...users.of(bases)])];
  const code = open(also);
  const isBase = (node: ts.Node): boolean =>
    bases.some((base) => base.pos === node.pos && base.getSourceFile().fileName === node.getSourceFile().fileName);
  return also
    .flatMap((file) => code.derivedClassesIn(file))
    .map((node) => ({ node, above: lineageOf(code.project.checker, node).classes.slice(1) }))
    .filter(({ above }) => above.some(isBase))
    .sort((a, b) => a.above.length - b.above.length)
    .map(({ node, above }) => ({
      ...code.headOf(node),
      bases: above.map(classNameOf),
      hasGeneratedMethods: isKeptInStep(code.presentOf(node), isAbstract(node)),
    }));
}

export function usesOf(
  code: EcmaScriptCodebase,
  fields: ReadonlyMap<ClassNode, readonly FieldFacts[]>,
): Map<FieldFacts, Uses> {
  const { source, ambient, program } = code.project;
  const wanted = [...fields].flatMap(([node, some]) => {
    const analysis = code.factsOf(node);
    return analysis.fields
      .filter((field) => some.includes(field))
      .map((field): [Analysis, SourceField] => [analysis, field]);
  });
  const own = wanted.flatMap(([{ lineage }]) => lineage.classes.map((level) => level.getSourceFile().fileName));
  const words = [...new Set(wanted.flatMap(([{ name }, field]) => [`new ${name}`, `.${field.name}`]))];
  const others = code.users
    .of([...fields.keys()])
    .filter(
      (file) => !isTestFile(file, source.fileName) && words.some((word) => code.revision.read(file)?.includes(word)),
    );
  const also = [...new Set([...own, ...others])];
  const isLoaded = also.every((file) => program.getSourceFile(file));
  return usesIn(isLoaded ? code.project : openProject(code.revision, source.fileName, { ambient, also }), also, wanted);
}
