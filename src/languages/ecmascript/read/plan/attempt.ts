import type ts from "typescript";
import type { Draft } from "../../../../fields/draft";
import type { Refusal } from "../../../../fields/refusals";
import type { ClassModel, Field } from "../../../../model/classes";
import type { Type } from "../../../../model/types";
import type { Analysis } from "../analyse";
import type { ClassNode } from "../find";
import type { PresentMethods } from "../methods/present";
import type { Names } from "../types/names";

export interface ClassPlan {
  model: ClassModel;
  analysis: Analysis;
  present: PresentMethods;
  draft: Draft;
  /** A field to declare, for the unknown keys. */
  newField: Field | undefined;
  getsToJSON: boolean;
  /** Why it gets no toJSON although it is new: what JSON.stringify could do with one. */
  harmOfToJSON?: string | undefined;
}

export interface Plan {
  classes: Map<ClassNode, ClassPlan>;
  names: Map<ts.SourceFile, Names>;
  /** The bases that are read as a union of their subclasses. */
  families: [ClassNode, Type[]][];
}

/** What an attempt found out too late, and the next one knows from the start. */
export interface KnownFailures {
  refused: Map<ClassNode, Refusal>;
  /** The bases whose subclasses cannot be told apart. */
  withoutFamily: Set<ClassNode>;
}

/** One try at a plan. What it learns of a held class can change how a holder is planned, and then another follows. */
export interface Attempt extends Plan, KnownFailures {
  queue: Set<ClassNode>;
}

export function newAttempt(roots: ClassNode[], failures: KnownFailures): Attempt {
  return { ...failures, classes: new Map(), names: new Map(), queue: new Set(roots), families: [] };
}
