// Which tags are constants of their class, as in `readonly kind = "cash"`, and no arguments.
// fromDict lets such a key be absent and toDict writes it, so only a union may hold the class: that looks for the key.
import type { ClassModel } from "../model/classes";
import { alternativesOf, type ClassReference, type Type } from "../model/types";

export class ConstantTags {
  readonly #keys = new Map<ClassReference, string>();
  readonly #heldAlone = new Set<ClassReference>();
  readonly #unsettled = new Set<ClassModel>();

  noteVariant(model: ClassModel, key: string): void {
    if (!this.#keys.has(model)) this.#keys.set(model, key);
    this.#unsettled.add(model);
  }

  /** A field, a list or a map holds `type`. */
  noteHeld(type: Type): void {
    for (const each of alternativesOf(type)) {
      if (each.kind !== "class") continue;
      this.#heldAlone.add(each.target);
      if (this.#keys.has(each.target)) this.#unsettled.add(each.target as ClassModel);
    }
  }

  /** Once the classes have their fields. */
  settle(): void {
    for (const model of this.#unsettled) {
      const field = model.fields.find(({ key, optional }) => key === this.#keys.get(model) && !optional);
      const [only, second] = field?.type.kind === "literal" ? field.type.values : [];
      if (field && typeof only?.value === "string" && !second) {
        field.role = this.#heldAlone.has(model) ? "argument" : "tag";
      }
    }
    this.#unsettled.clear();
  }
}
