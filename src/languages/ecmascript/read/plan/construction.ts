// How fromDict makes the object: by its constructor, or failing that from its prototype.
import ts from "typescript";
import type { Construction } from "../../../../model/classes";
import type { Analysis } from "../analyse";
import { classNameOf, isAbstract } from "../find";
import type { Slot } from "../flow/values";
import { isBuiltIn } from "../lineage";
import { hasModifier } from "../syntax";
import { LostParameter, planArguments } from "./arguments";
import { type Draft, UnresolvedType } from "./draft";
import { Refusal } from "./refusals";

const COLLECTIONS = /^(?:Weak)?(?:Map|Set)$|Array$|^(?:Date|RegExp|Promise|URL\w*|String|Number)$/;

/** `unfilled` gets the slots that the constructor will not be given. */
export function planConstruction(draft: Draft, allFields: boolean, unfilled: Slot[]): Construction {
  const { node } = draft.analysis;
  checkBase(draft);
  if (isAbstract(node)) return { kind: "abstract" };
  try {
    return { kind: "constructor", arguments: planArguments(draft, unfilled) };
  } catch (error) {
    if (!(error instanceof LostParameter)) throw error;
    const advice = adviceIfConstructorIsNeeded(draft.analysis);
    if (advice !== undefined) throw new Refusal(node, error.problem, advice, error.field);
    if (!allFields) throw error;
    draft.fields.clear();
    draft.dropped.clear();
    draft.warnings.length = unfilled.length = 0;
    draft.warnings.push(`${classNameOf(node)}.fromDict does not run the constructor, since ${error.problem}.`);
    return { kind: "prototype" };
  }
}

function checkBase({ project, analysis: { node, lineage } }: Draft): void {
  if (!lineage.opaque) return;
  const { name, type } = lineage.opaque;
  if (type.flags & ts.TypeFlags.Any) {
    throw new UnresolvedType(node, `its base class ${name} cannot be found`, "Import or declare it.");
  }
  if (isBuiltIn(project.program, type.getSymbol()) && COLLECTIONS.test(name)) {
    throw new Refusal(
      node,
      `it extends ${name}, whose contents are in no field`,
      `Keep the ${name} in a field instead.`,
    );
  }
}

/** What to do instead of using all fields, if an object made from the prototype would lack something. */
function adviceIfConstructorIsNeeded({ lineage, fields, functions, flow }: Analysis): string | undefined {
  const members = lineage.classes.flatMap((level) => [...level.members]);
  const [part] = [
    ...members
      .filter((member) => !hasModifier(member, ts.SyntaxKind.StaticKeyword))
      .flatMap(({ name }) => (name && ts.isPrivateIdentifier(name) ? [`the private member ${name.text}`] : [])),
    ...fields.filter(({ tag, value }) => tag === "transient" && value).map(({ name }) => `"${name}"`),
    ...functions.map((name) => `"${name}"`),
    ...(lineage.opaque ? [`the state of ${lineage.opaque.name}`] : []),
  ];
  if (part) return `Store it in a field. Using all fields cannot help, since only the constructor can create ${part}.`;
  return flow.unfollowed.length > 0 ? "Declare the fields, and assign each in the constructor." : undefined;
}
