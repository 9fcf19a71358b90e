// owner: unknown;   ──▶   owner: Date | null;       and the constructor and both methods follow
import type { ClassSelector } from "../../languages/codebase";
import type { NewType } from "../../languages/language";
import type { Added } from "../../methods/update";
import type { Field } from "../../model/classes";
import { carrierOf, clashesWith, type EncodedKind, type EncodingName, ENCODINGS } from "../../model/encodings";
import { JsonClassError } from "../../model/errors";
import { childrenOf, type Type } from "../../model/types";
import { byJsonKind, unionOf } from "../../model/unions";
import { withInner } from "../../schemas/update/follow-type";
import { followTypes } from "../add/add";
import type { Job } from "../job";
import { planClass } from "../plan/request";
import { brokenCodeWarnings } from "./broken-code";
import { makeMap } from "./make-map";

/** A change to what a paste guessed. `code` is a type as source code. */
export type Mend = FieldChange | { kind: "map" };
type FieldChange =
  { kind: "optional" | "nullable" | EncodingName; field: string } | { kind: "type"; field: string; code: string };

export function mendClass(job: Job, selector: ClassSelector, mend: Mend): Added {
  if (mend.kind === "map") return makeMap(job, selector);
  const { planner, plan } = planClass(job, selector);
  const { name } = plan.analysis;
  const field = plan.model.fields.find((each) => each.name === mend.field);
  if (!field) throw new JsonClassError(`The methods of ${name} do not write ${mend.field}. Update them first.`);
  const [id, to] = [`${name}.${field.name}`, newType(field, mend)];
  const isEncoded = mend.kind in ENCODINGS && "type" in to;
  if (isEncoded && to.type === field.type) {
    throw new JsonClassError(
      `Cannot treat ${id} as ${mend.kind}: that needs a field of ${mend.kind === "bigint" ? "text" : "numbers"} alone, whose conversion is not your own.`,
    );
  }
  const warnings = job.language.retype(planner.code, plan, field, to, job.settings);
  // The new declaration does not tell seconds from milliseconds.
  const added = followTypes(job, [selector], new Map([[id, field.key]]), isEncoded ? new Map([[id, to]]) : undefined);
  return { ...added, warnings: [...warnings, ...added.warnings, ...brokenCodeWarnings(job)] };
}

function newType({ type, optional }: Field, change: FieldChange): NewType {
  switch (change.kind) {
    case "type":
      return { code: change.code };
    case "nullable":
      return { type: unionOf([type, { kind: "null" }]), optional };
    case "optional":
      return { type, optional: true };
    case "seconds":
    case "milliseconds":
    case "bigint":
      return { type: encoded(type, ENCODINGS[change.kind]), optional };
  }
}

/** `type` with an encoding for its numbers or its texts. It is the same object if it has none that can take one. */
function encoded(type: Type, encoding: EncodedKind): Type {
  if (type.kind === carrierOf(encoding)) return { kind: encoding };
  if (type.kind === "union" && [...byJsonKind(type).keys()].some((kind) => clashesWith(encoding, kind))) return type;
  const before = ["union", "list", "record", "tuple"].includes(type.kind) ? childrenOf(type) : [];
  const after = before.map((child) => encoded(child, encoding));
  if (after.every((child, index) => child === before[index])) return type;
  return type.kind === "union" ? unionOf(after) : withInner(type, after);
}
