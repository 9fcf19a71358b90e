// type Chunk = Start | Delta;   + { "type": "stop" }   ──▶   type Chunk = Start | Delta | StopChunk;
import type { ClassModel, Field } from "../../model/classes";
import { ROOT_PATH } from "../../model/paths";
import type { Alias, ClassId, Type } from "../../model/types";
import { tellApart } from "../../model/unions";
import { documentFields } from "../docs";
import { objectAlternatives } from "../matching/alternatives";
import type { Inference } from "../types/infer";
import type { Dict, Samples } from "../values";
import { instancesIn } from "./instances";
import { widenClasses, type Widened } from "./widen";
import { Widener } from "./widen-type";

/** Each object widens its variant, and those with a new tag get a class from `inference`. */
export function widenUnion(
  alias: Alias,
  { values, docs }: Samples,
  inference: Inference,
  inferenceFor: (model: ClassModel) => Inference,
): Widened {
  const type: Type = { kind: "alias", target: alias };
  const { objects, warnings } = instancesIn({ name: alias.name, fields: tellingFields(type) }, values);
  // A variant may hold the union in turn, in a language that does not keep its name.
  const own = idsOf(type);
  const is = (other: Type): boolean =>
    idsOf(other).length === own.length && idsOf(other).every((id) => own.includes(id));
  const strays: Dict[] = [];
  const growths = widenClasses(type, objects, docs, inferenceFor, { is, strays });

  const unions = new Map<Alias, Type>();
  new Widener(inference, unions, alias.name).widen(type, strays, { path: ROOT_PATH, isItem: false });
  const wider = unions.get(alias);
  if (wider) documentFields(wider, strays, docs, inference.places);
  return { growths, wider: wider && { ...alias, type: wider }, warnings };
}

/** A new variant may share only the tag with the others, while an object inside it shares more. */
function tellingFields(union: Type): Field[] {
  const variants = objectAlternatives(union);
  const distinction = tellApart(variants);
  const tag = distinction?.by === "tag" && !distinction.untagged ? distinction.key : undefined;
  return variants
    .flatMap((variant) => (variant.kind === "class" ? (variant.target.resolve?.()?.fields ?? []) : []))
    .filter(({ key, role }) => role !== "unknownKeys" && key === (tag ?? key))
    .map((field) => ({ ...field, role: "argument" }));
}

function idsOf(type: Type): (ClassId | undefined)[] {
  return objectAlternatives(type).map((variant) => (variant.kind === "class" ? variant.target.id : undefined));
}
