// Carries out the edits to the methods in one file, with all that they need around them.
import type { Plans } from "../../../../fields/plan";
import type { Revision } from "../../../../files/revision";
import type { ClassSelector } from "../../../codebase";
import type { MethodEditor } from "../../../language";
import type { EcmaScriptCodebase, SourcePlan } from "../../read/codebase";
import { classesIn, type ClassNode, findClass, memberNamed } from "../../read/find";
import { parse } from "../../read/syntax";
import { dialectFor, supplyHelpers } from "../helpers";
import { editClass } from "./class-edits";
import { repairFieldsConstructor } from "./fields-constructor";
import { importEdits } from "./needed-imports";
import { overloadEdits } from "./overloads";
import { overrideEdits } from "./override-keyword";
import { prune } from "./prune";

export function methodEditor(code: EcmaScriptCodebase, file: string): MethodEditor {
  const { revision, project } = code;
  const source = code.sourceOf(file);
  const dialect = dialectFor(source, revision);
  return {
    edit: (plan: SourcePlan, addsUpdate) => editClass(plan, dialect, addsUpdate),
    unmatchedByConstructor(node: ClassNode) {
      // The compiler's own tree has only the comments that give types.
      const withDocs = classesIn(parse(file, source.text))[classesIn(source).indexOf(node)] ?? node;
      return repairFieldsConstructor(withDocs, dialect).fields;
    },
    apply(edits, plans: Plans<SourcePlan>, { helpersModule, prunes }) {
      const needs = code.namesIn(source).neededBy(dialect.mentioned);
      code.mayAddCycle ||= needs.length > 0;
      revision.edit(file, [
        ...edits,
        ...overrideEdits(project, plans, source, dialect),
        ...importEdits(revision, source, needs, dialect),
      ]);
      revision.edit(file, overloadEdits(project, plans, source, revision.text(file), dialect));
      supplyHelpers(source, dialect, revision, helpersModule);
      if (prunes) prune(revision, source);
    },
  };
}

export function repairConstructors(
  revision: Revision,
  file: string,
  selectors: readonly ClassSelector[],
  isRetyped: boolean,
): boolean {
  const tree = parse(file, revision.text(file));
  const dialect = dialectFor(tree, revision);
  const pasted = selectors.map((each) => findClass(tree, each)).filter((node) => memberNamed(node, "fromDict", true));
  // JSDoc says in the constructor which fields are optional.
  const edits = pasted.flatMap((node) => repairFieldsConstructor(node, dialect, isRetyped && !dialect.typed).edits);
  revision.edit(file, edits);
  return edits.length > 0;
}
