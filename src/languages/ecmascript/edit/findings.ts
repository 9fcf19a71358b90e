import type { Analysis, FieldFacts } from "../read/analyse";
import { classNameOf } from "../read/find";
import { lossOf, markFor, reasonFor } from "../read/report";
import type { Project } from "../read/service";
import type { Span } from "../../../model/text-edit";
import { capitalised } from "../../../model/words";
import { type FieldFix, fixesFor } from "./field-fixes";

/** Something to show in the editor or in a check, with what is needed to offer its fixes. */
export interface Finding {
  kind: "transient" | "lost" | "stale";
  message: string;
  span: Span;
  className: string;
  field?: string | undefined;
  fixes: FieldFix[];
  /** How a stale method can be updated: unattended, when the user asks, or only by replacing their own code. */
  update?: "safe" | "onRequest" | "overwrites" | undefined;
}

/** The untagged transient fields and the lost parameters of a class. */
export function fieldFindings(project: Project, analysis: Analysis): Finding[] {
  const className = classNameOf(analysis.node);
  const transient = analysis.fields.filter(({ kind, tag }) => kind === "transient" && !tag);
  return [
    ...transient.map((field) => transientFinding(project, analysis, field)),
    ...analysis.lost.map((lost): Finding => {
      const message = `${capitalised(lossOf(lost, analysis))}.`;
      return { kind: "lost", message, span: markFor(lost.parameter.declaration, analysis), className, fixes: [] };
    }),
  ];
}

export function transientFinding(project: Project, analysis: Analysis, field: FieldFacts): Finding {
  const className = classNameOf(analysis.node);
  return {
    kind: "transient",
    message: `${className}.${field.name} is ${field.kind}. ${reasonFor(field, analysis)}`,
    span: markFor(field.declaration, analysis),
    className,
    field: field.name,
    fixes: fixesFor(project, analysis, field),
  };
}
