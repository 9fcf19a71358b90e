// interface User { id: number }  ──▶  class User { id: number; … }
//
// Where some code needs the type as it is, as `const user: User = { id: 1 }` does:
//
// interface User { id: number }  ──▶  interface User { id: number }
//                                     class UserClass implements User { id: number; … }
import { Refusal, UnresolvedType } from "../fields/refusals";
import type { TypeSite } from "../languages/language";
import type { Added } from "../methods/update";
import { cannotConvert } from "../model/errors";
import { addMethods } from "./add/add";
import { type Job, onTrial } from "./job";

interface Trial extends Pick<ReturnType<TypeSite["finish"]>, "error"> {
  added: Added;
  root: string;
}

export function typeToClass(job: Job, name: string): Added {
  const site = job.language.typeSite(job.revision, job.file, name, job.settings);
  const convert = (trial: Job, isBeside: boolean): Trial => {
    const declared = site.declare(trial.revision, isBeside);
    // In the type's place, uses that break call for the other place, and not for static methods.
    const added = refusingAsType(name, () =>
      addMethods(trial, declared.classes, { keys: declared.keys, isRetyped: !isBeside }),
    );
    const { warnings, error } = site.finish(trial.revision, declared, isBeside);
    return {
      root: declared.root,
      error,
      added: { ...added, warnings: [...declared.warnings, ...warnings, ...added.warnings] },
    };
  };
  const attempt = (isBeside: boolean): Trial =>
    onTrial(
      job,
      (trial) => convert(trial, isBeside),
      ({ error }) => !error,
    );

  let reason = site.obstacle;
  if (reason === undefined) {
    const { added, error } = attempt(false);
    if (!error) return added;
    reason = `as a class, it would break ${error.place}: ${error.message}`;
  }
  const { added, root, error } = attempt(true);
  if (error) throw cannotConvert(name, `its class would not compile (${error.message})`, "Simplify that type first.");
  return { ...added, warnings: [`${name} stays, and ${root} is beside it, because ${reason}.`, ...added.warnings] };
}

/** Runs `add` on the classes that were just made from the type `name`. The user has no constructor to change yet. */
function refusingAsType<T>(name: string, add: () => T): T {
  try {
    return add();
  } catch (error) {
    if (!(error instanceof Refusal) || error instanceof UnresolvedType || error.field === undefined) throw error;
    throw cannotConvert(name, error.problem, `Change "${error.field}" in the type, or take it out.`);
  }
}
