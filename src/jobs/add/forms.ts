// const red: Colour = { name: "red" };   ◀── would stop compiling if Colour had an instance method
//
// So the methods are tried as instance methods first, and then in the static form for ever more classes.
import type { Plans } from "../../fields/plan";
import type { Codebase } from "../../languages/codebase";
import type { ClassId } from "../../model/types";
import type { Job } from "../job";

/** Which of the classes without methods get the static form: those that were asked for, and those that they hold. */
export interface Form {
  roots: boolean;
  held: boolean;
}

export function firstForm({ language, settings }: Job): Form {
  const isStatic = language.hasStaticForm && settings.methods === "static";
  return { roots: isStatic, held: isStatic };
}

/** The forms to try once `plans`, in the first, have not compiled. */
export function otherForms({ language, settings }: Job, plans: Plans): Form[] {
  const hasFresh = [...plans.values()].some(({ present }) => present.origin === "none");
  if (!language.hasStaticForm || settings.methods !== "auto" || !hasFresh) return [];
  const some = [
    { roots: true, held: false },
    { roots: false, held: true },
  ];
  return [...(plans.size > 1 ? some : []), { roots: true, held: true }];
}

/** A class shares its form with its bases and subclasses, so the topmost decides. */
export function staticIn(form: Form, code: Codebase, roots: readonly ClassId[]): (top: ClassId) => boolean {
  const tops = new Set(roots.map((root) => code.headOf(root).lineage.at(-1)));
  return (top) => (tops.has(top) ? form.roots : form.held);
}
