// How the entries that a class has treat their values. A type that is inferred better today leaves them as they are.
import type { FieldFacts } from "../../../../fields/facts";
import { type Conversion, conversionsWithin } from "../../../../methods/conversions";
import type { Present, Read } from "../../../../methods/present";
import type { WrappedForm } from "../../../../model/types";

export class PresentEntries {
  constructor(private readonly present: Present) {}

  readOf({ name }: FieldFacts): Read | undefined {
    const write = this.present.writes.get(name);
    return write && this.present.reads.get(write.key);
  }

  /** An entry that is there goes on treating its value as a plain one. */
  mayRead(field: FieldFacts, form: WrappedForm): boolean {
    const core = this.readOf(field)?.core;
    if (!core) return !this.present.writes.has(field.name);
    return conversionsWithin(core.item).some((part) => part.kind === "wrapped" && part.form === form);
  }

  /** Whether it was generated when the field's type was not known. The user's own to_dict says nothing of that. */
  isPassedOnAsIs(field: FieldFacts): boolean {
    return !this.present.keepsToDict && this.#has(field, ({ kind }) => kind === "unknown");
  }

  lacksClasses(field: FieldFacts): boolean {
    return this.#has(field, (item) => !conversionsWithin(item).some(({ kind }) => kind === "class"));
  }

  /** Where no checked read shows the form, a value that is written as it is counts as a plain one. */
  #has(field: FieldFacts, isPlain: (item: Conversion) => boolean): boolean {
    const core = this.readOf(field)?.core;
    if (core && this.present.checks !== "none") return isPlain(core.item);
    return this.present.writes.get(field.name)?.isPrintOf({ item: { kind: "unknown" }, optional: false }) === true;
  }
}
