// Carries out the edits to the methods in one file, with all that they need around them.
import { Refusal } from "../../../../fields/refusals";
import type { MethodEditor } from "../../../language";
import type { PythonCodebase, SourcePlan } from "../../read/codebase";
import { supply } from "../helpers";
import { addFields } from "../members";
import { prune } from "../prune";
import { editClass } from "./class-edits";

export function methodEditor(code: PythonCodebase, file: string): MethodEditor {
  const { revision } = code;
  const spelling = code.spellingOf(code.project.tree(file));
  const dialect = spelling.newDialect();
  return {
    edit: (plan: SourcePlan, addsUpdate) => editClass(plan, dialect, addsUpdate),
    apply(edits, _, { helpersModule, prunes }) {
      revision.edit(file, edits);
      supply(revision, { spelling, dialect, helpersModule });
      if (prunes) prune(revision, spelling);
    },
  };
}

export function declareUnknownKeys(code: PythonCodebase, plans: SourcePlan[]): void {
  for (const { analysis } of plans.toSorted((a, b) => b.analysis.node.start - a.analysis.node.start)) {
    const { node, fields } = analysis;
    if (fields.some(({ sites }) => sites.some(({ kind }) => kind === "slot"))) {
      throw new Refusal(
        analysis,
        "its __slots__ leave no room for unknown keys",
        'Set unknownKeys to "ignore" or "reject".',
      );
    }
    const dialect = code.spellingOf(node.tree).newDialect();
    const type = "dict[str, object] | None";
    code.revision.edit(
      node.tree.file,
      addFields(
        node,
        [`${code.unknownKeysField}: ${dialect.isAtLeast(10) ? type : dialect.deferred(type)} = None`],
        dialect,
      ),
    );
  }
}
