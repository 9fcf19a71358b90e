import type ts from "typescript";
import type { Type } from "../../../../model/types";
import type { ClassNode } from "../find";
import type { ClassPlan } from "./class";
import type { Names } from "../types/names";
import type { Refusal } from "./refusals";

export interface Plan {
  classes: Map<ClassNode, ClassPlan>;
  names: Map<ts.SourceFile, Names>;
}

/** What an attempt found out too late, and the next one knows from the start. */
export interface Lessons {
  refused: Map<ClassNode, Refusal>;
  /** The bases whose subclasses cannot be told apart. */
  withoutFamily: Set<ClassNode>;
}

/** One try at a plan. What it learns of a held class can change how a holder is planned, and then another follows. */
export interface Attempt extends Plan, Lessons {
  queue: Set<ClassNode>;
  /** The bases that are read as a union of their subclasses. */
  families: [ClassNode, Type[]][];
}

export function newAttempt(roots: ClassNode[], lessons: Lessons): Attempt {
  return { ...lessons, classes: new Map(), names: new Map(), queue: new Set(roots), families: [] };
}
