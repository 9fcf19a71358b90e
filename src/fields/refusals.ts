import { JsonClassError, type Remedy } from "../model/errors";
import type { ClassFacts } from "./facts";

/** Why a type cannot go into a dict, as the end of a sentence that starts with "it holds". */
export class NoJsonForm extends Error {
  constructor(
    message: string,
    readonly remedy?: Remedy,
  ) {
    super(message);
  }
}

/** A type that the compiler could not find, with what to do. Declaration files that nothing imports may have it. */
export class Unresolved extends Error {}

/** Why a class cannot get the methods. */
export class Refusal extends JsonClassError {
  constructor(
    readonly subject: ClassFacts,
    readonly problem: string,
    advice: string,
    readonly field?: string,
    remedy?: Remedy,
  ) {
    super(`Cannot rebuild ${subject.name}: ${problem}. ${advice}`, { remedy });
  }
}

export class UnresolvedType extends Refusal {}
