import type { ClassModel } from "../model/classes";
import { type Alias, childrenOf, type ClassReference, type Type, typesWithin } from "../model/types";

type Declaration = ClassReference | Alias;

/** Finds declarations with equal shapes, so that they can be one. */
export class Shapes {
  readonly #ids = new Map<Declaration, number>();
  readonly #classes = new Map<string, ClassModel>();
  readonly #aliases = new Map<string, Alias>();

  /** An earlier class with the same keys and types as `model`, or else `model`. A given `name` keeps it apart. */
  shareClass(model: ClassModel, name = ""): ClassModel {
    const fields = model.fields.map(
      (f) => `${JSON.stringify(f.key)}${f.optional ? "?" : ":"}${this.#sign(f.type, model)}`,
    );
    const earlier = firstWith(this.#classes, name + fields.sort().join(), model);
    if (earlier !== model) widenNumbers(earlier, model);
    return earlier;
  }

  shareAlias(alias: Alias, name = ""): Alias {
    return firstWith(
      this.#aliases,
      name +
        childrenOf(alias.type)
          .map((type) => this.#sign(type, alias))
          .sort()
          .join(),
      alias,
    );
  }

  #sign(type: Type, self: Declaration): string {
    if (type.kind === "date" && type.dayOnly) return "day";
    if (type.kind === "literal") return JSON.stringify(type.values);
    if (type.kind !== "class" && type.kind !== "alias") {
      return `${type.kind}(${childrenOf(type)
        .map((child) => this.#sign(child, self))
        .join()})`;
    }
    if (type.target === self) return "self";
    if (!this.#ids.has(type.target)) this.#ids.set(type.target, this.#ids.size);
    return `#${this.#ids.get(type.target) ?? 0}`;
  }
}

function firstWith<T>(seen: Map<string, T>, signature: string, value: T): T {
  if (!seen.has(signature)) seen.set(signature, value);
  return seen.get(signature) ?? value;
}

/** `{"x": 1}` and `{"x": 1.5}` are one shape, whose number is a float. */
function widenNumbers(kept: ClassModel, dropped: ClassModel): void {
  const others = new Map(dropped.fields.map((field) => [field.key, field.type]));
  for (const field of kept.fields) {
    const twins = typesWithin(others.get(field.key) ?? field.type);
    typesWithin(field.type).forEach((type, index) => {
      const twin = twins[index];
      if (type.kind !== "number" || twin?.kind !== "number") return;
      type.float ||= twin.float;
      type.rounded ||= twin.rounded;
    });
  }
}
