import { type Culprit, FieldError, type Remedy } from "../model/errors";
import type { Words } from "../model/vocabulary";
import type { ClassFacts } from "./facts";

/** A type with no JSON form, which a converter could give one. Only its language looks further inside. */
export interface Unconverted {
  /** The type as code. */
  name: string;
}

/** Why a type cannot go into a dict, as the end of a sentence that starts with "it holds". */
export class NoJsonForm extends Error {
  /** The fields and members that lead from the field to the cause. */
  path: readonly string[] = [];
  unconverted: Unconverted | undefined;

  constructor(
    message: string,
    /** Why the class that it holds was refused. */
    readonly inner?: FieldError,
  ) {
    super(message);
  }
}

/** A converter that is meant for a field cannot serve it. The message says why. */
export class BadConverter extends NoJsonForm {
  constructor(
    message: string,
    readonly advice: string,
  ) {
    super(message);
  }
}

/** Reads the type of the member `name` of an object, so that the path of an obstacle leads through it. */
export function inMember<T>(name: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (error instanceof NoJsonForm) error.path = [name, ...error.path];
    throw error;
  }
}

/** Why a field cannot hold a class that was refused. A type with no JSON form stays the cause, however deep. */
export function throughHeld(refusal: Refusal): NoJsonForm {
  const { subject, problem, field, noJsonForm } = refusal;
  if (!noJsonForm || field === undefined) {
    return new NoJsonForm(`${subject.name}, which cannot be rebuilt: ${problem}`, refusal);
  }
  const outer = new NoJsonForm(noJsonForm.message, refusal);
  outer.path = [field, ...noJsonForm.path];
  outer.unconverted = noJsonForm.unconverted;
  return outer;
}

/** A type that the compiler could not find, with what to do. Declaration files that nothing imports may have it. */
export class Unresolved extends Error {}

export function culpritsNamed(subject: ClassFacts, field: string | undefined): Culprit[] {
  return subject.fields
    .filter(({ name }) => name === field)
    .map(({ name, location, inheritedFrom }) => ({
      file: location.file,
      className: inheritedFrom ?? subject.name,
      field: name,
    }));
}

/** Why a class cannot get the methods. */
export class Refusal extends FieldError {
  /** Where the cause is the type of `field`. */
  noJsonForm: NoJsonForm | undefined;

  constructor(
    readonly subject: ClassFacts,
    readonly problem: string,
    readonly nextStep: string,
    readonly field?: string,
    { remedy, culprits = [] }: { remedy?: Remedy | undefined; culprits?: readonly Culprit[] } = {},
  ) {
    super(
      `Cannot rebuild ${subject.name}: ${problem}. ${nextStep}`,
      [...culprits, ...culpritsNamed(subject, field)],
      remedy,
    );
  }
}

export class UnresolvedType extends Refusal {}

/** A tag asks for what cannot be done. Leaving the class out of its holder would hide that, so the whole job is refused. */
export class TagRefusal extends Refusal {}

/** The rules for fields throw where they meet an obstacle, however deep. This gives it as a value. */
export function orRefusal<T>(work: () => T): T | Refusal {
  try {
    return work();
  } catch (error) {
    if (error instanceof Refusal) return error;
    throw error;
  }
}

export function ifItHasJsonForm<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof NoJsonForm || error instanceof Unresolved) return undefined;
    throw error;
  }
}

export function withoutPair(className: string, { pairs }: Words): NoJsonForm {
  return new NoJsonForm(`${className}, which has no pair of ${pairs}, and cannot be given one from here`);
}
