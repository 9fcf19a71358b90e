// What the editor needs to lead the user through pasted code.
import type { Target } from "../languages/language";
import { firstUnknown, type Model } from "../model/classes";
import type { StyleNeeds } from "../model/style-needs";
import { typesWithin } from "../model/types";

export interface Pasted {
  root: string;
  /** The declaration that has the root's name: for a list or a map, the class of its items. */
  named: string;
  warnings: string[];
  /** The first field whose type the samples did not show. */
  unknown: Target | undefined;
}

export function pasted(model: Model, warnings: string[], { namesFields }: StyleNeeds): Pasted {
  const { name, field } = firstUnknown(model) ?? {};
  const unknown = name && field ? { name, member: namesFields ? field.name : field.key } : undefined;
  const [item] = typesWithin(model.root.type).flatMap((type) => ("target" in type ? [type.target] : []));
  const isNew = [...model.classes, ...model.aliases].some((declaration) => declaration === item);
  return { root: model.root.name, named: item && isNew ? item.name : model.root.name, warnings, unknown };
}
