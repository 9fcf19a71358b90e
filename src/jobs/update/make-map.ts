// class Game { scores: Scores }               ──▶   class Game { scores: Record<string, number> }
// class Scores { ann: number; bob: number }
import type { ClassPlan } from "../../fields/plan";
import type { ClassSelector, Codebase } from "../../languages/codebase";
import type { Added } from "../../methods/update";
import { JsonClassError } from "../../model/errors";
import { followTypes } from "../add/add";
import type { Job } from "../job";
import { planClass } from "../plan/request";

export function makeMap(job: Job, selector: ClassSelector): Added {
  const { language, revision, file } = job;
  const { planner, plan } = planClass(job, selector);
  const { code } = planner;
  const refuse = (cause: string): JsonClassError =>
    new JsonClassError(`Cannot make ${plan.analysis.name} a map: ${cause}`);
  const site = language.mapSite(code, plan.id);
  if (site.holders.length === 0) throw refuse("no other class in this file holds it.");
  const lost = usersCodeIn(code, plan);
  if (lost !== undefined) throw refuse(`${lost} would be lost. Move or remove that first.`);

  const holders = new Set(site.holders.map(({ id }) => code.headOf(id).selector));
  revision.edit(
    file,
    site.holders.map(({ mention }) => ({ ...mention, text: site.mapCode })),
  );
  const added = followTypes(job, [...holders]);
  const use = site.remove();
  if (use !== undefined) throw refuse(`${use} still needs it. Adapt that code first.`);
  const [error] = language.errorsCaused(revision, file, site.users);
  if (error) throw refuse(`other code would not compile. ${error.description} Adapt that code first.`);
  return added;
}

/** The first thing in a class that is not a written field or a generated method. */
function usersCodeIn(code: Codebase, { id, model, present }: ClassPlan): string | undefined {
  const { fromDict, toDict, updateFromDict } = code.words;
  const generated = [
    ...(present.origin === "generated" ? [fromDict, toDict, updateFromDict] : []),
    ...(code.stringify?.hasOwnToJSON(id) === false ? ["toJSON"] : []),
    ...present.writes.keys(),
    present.unknownKeysField,
  ];
  const member = code.membersOf(id).find((name) => !generated.includes(name));
  if (member !== undefined) return `its member ${member}`;
  const converted = model.fields.find(({ ownRead, ownWrite }) => (ownRead ?? ownWrite) !== undefined);
  if (converted) return `your conversion of ${converted.name}`;
  return present.entryCount > present.writes.size + Number(present.unknownKeysField !== undefined)
    ? `your entry in ${toDict}`
    : undefined;
}
