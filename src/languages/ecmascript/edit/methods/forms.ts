// const red: Colour = { name: "red" };   ◀── would stop compiling if Colour had an instance method
//
// So the methods are tried as instance methods first, and then in the static form for ever more classes.
import type { Settings } from "../../../../model/options";
import type { Plan } from "../../read/plan/attempt";

/** Which of the classes without methods get the static form: those that were asked for, and those that they hold. */
export interface Form {
  roots: boolean;
  held: boolean;
}

export function firstForm({ methods }: Settings): Form {
  return { roots: methods === "static", held: methods === "static" };
}

/** The forms to try once `plan`, in the first, has not compiled. */
export function otherForms({ methods }: Settings, plan: Plan): Form[] {
  const fresh = [...plan.classes.values()].filter(({ present }) => present.origin === "none").length;
  if (methods !== "auto" || fresh === 0) return [];
  const some = [
    { roots: true, held: false },
    { roots: false, held: true },
  ];
  return [...(plan.classes.size > 1 ? some : []), { roots: true, held: true }];
}
