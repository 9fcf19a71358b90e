// All the findings in a file.
import { fieldFindings, inheritedGaps, stateFindings, unmatchedFields } from "../../../fields/findings";
import { Refusal, UnresolvedType } from "../../../fields/refusals";
import type { Revision } from "../../../files/revision";
import {
  type FieldFix,
  type Finding,
  type FindingsRequest,
  mismatches,
  outdated,
  staleFinding,
} from "../../../methods/findings";
import type { Settings } from "../../../model/options";
import type { Analysis, SourceField } from "../read/analyse";
import { classesIn, lineageOf } from "../read/classes";
import { hasBrokenClass } from "../read/errors";
import { attributesIn } from "../read/methods/anatomy";
import type { PresentMethods } from "../read/methods/present";
import { parametersOf } from "../read/parameters";
import { syntaxErrorIn } from "../read/plan/obstacles";
import { Planner } from "../read/plan/planner";
import { Project } from "../read/project";
import { nameOf, type Node } from "../read/syntax";
import { fixesFor } from "./field-fixes";
import { editClass } from "./methods/class-edits";

export function findingsIn(
  revision: Revision,
  file: string,
  request: FindingsRequest,
  settings: Settings,
): Finding[] | undefined {
  const planner = new Planner(new Project(revision), settings);
  const tree = planner.project.tree(file);
  if (request.whileTyping && hasBrokenClass(tree)) return undefined;
  return classesIn(tree).flatMap((node) => {
    const { toDict, parts } = planner.presentOf(node);
    const hasMethods = (toDict ?? parts) !== undefined;
    const analysis = (): Analysis => planner.analysisOf(node);
    const fixes = (field: SourceField): FieldFix[] => fixesFor(planner, analysis(), field);
    const gaps = (): Finding[] =>
      hasMethods ? staleFindings(planner, node, request.whileTyping) : subclassFindings(planner, node);
    const stale = request.stale ? gaps() : [];
    if (request.asked?.includes(nameOf(node))) {
      return [...stale, ...fieldFindings(analysis(), (node.get("name") ?? node).span, fixes)];
    }
    // Many hand-written methods are a view of an object, and never meant to bring it back.
    if (!request.state || !parts || !toDict) return stale;
    return [...stale, ...stateFindings(analysis(), new Set(attributesIn(toDict)), false, fixes)];
  });
}

function staleFindings(planner: Planner, node: Node, whileTyping = false): Finding[] {
  const [analysis, present] = [planner.analysisOf(node), planner.presentOf(node)];
  const subject = { ...analysis, mark: ((present.toDict ?? node).get("name") ?? node).span };
  if (present.origin === "handwritten" || (!present.fromDict && !analysis.isAbstract)) {
    return mismatches(
      subject,
      new Map([["toDict", syntaxErrorIn(node) === undefined ? unwrittenFields(analysis, present) : []]]),
      "overwrites",
    );
  }
  try {
    const plan = planner.plan([node]).get(node);
    if (!plan) return [];
    const { stale, overwrites, mayUndoEdit, addsMethods } = editClass(
      plan,
      planner.spellingOf(node.tree).newDialect(),
      false,
    );
    return outdated(
      subject,
      stale,
      overwrites.length > 0 ? "overwrites" : mayUndoEdit || addsMethods ? "onRequest" : "safe",
    );
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const others = unmatchedFields(analysis, present).filter((name) => name !== error.field);
    // The name of a type may be half typed.
    const own =
      whileTyping && error instanceof UnresolvedType ? [] : [staleFinding(subject, error.field, error.message)];
    return [...own, ...mismatches(subject, new Map([["its methods", others]]))];
  }
}

/** The stored fields that a hand-written to_dict surely skips. One that uses anything of the object but its fields might write any. */
function unwrittenFields({ fields }: Analysis, { fromDict, toDict }: PresentMethods): string[] {
  const self = toDict && parametersOf(toDict)[0]?.name;
  const uses =
    toDict
      ?.get("body")
      ?.find("identifier")
      .filter(({ text }) => text === self || text === "super") ?? [];
  const read = toDict ? attributesIn(toDict) : [];
  const isPlain =
    uses.length > 0 &&
    uses.every(({ field }) => field === "object") &&
    read.every((name) => fields.some((field) => field.name === name));
  const expected =
    fromDict && isPlain ? fields.filter(({ kind, tag }) => (tag ? tag === "persist" : kind === "stored")) : [];
  return expected.map(({ name }) => name).filter((name) => !read.includes(name));
}

/** What a class loses because it only inherits generated methods. */
function subclassFindings(planner: Planner, node: Node): Finding[] {
  const base =
    node.get("superclasses") &&
    lineageOf(planner.project, node).classes.find((level) => planner.presentOf(level).toDict);
  const isGenerated = base && planner.presentOf(base).origin === "generated" && !planner.analysisOf(node).isAbstract;
  return isGenerated ? inheritedGaps(planner.analysisOf(node), planner.analysisOf(base)) : [];
}
