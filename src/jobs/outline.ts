// What can be offered where.
import { showsEncoding } from "../fields/encodings";
import type { ClassSketch, Sketch, TypedField } from "../languages/sketch";
import type { Whole } from "../languages/wholes";
import type { Present } from "../methods/present";
import { ENCODINGS } from "../model/encodings";
import type { Job } from "./job";

export type ClassOffer = "add" | "addAllFields" | "addUpdate" | "updateFromJson" | "makeMap";

export interface Outline extends Omit<Sketch, "classes"> {
  classes: (Pick<ClassSketch, "name" | "span" | "header"> & {
    offers: ClassOffer[];
    /** Those whose guess can be mended. */
    fields: TypedField[];
  })[];
  /** The unions and companions, which can only be updated. */
  wholes: Whole[];
}

export function outlineOf({ language, revision, file }: Job): Outline {
  const sketch = language.sketch(revision, file);
  const classes = sketch.classes.map((each) => {
    const { name, span, header, present } = each;
    const isPasted = each.looksPasted && present.origin === "generated" && present.hasFromDict;
    const fields = isPasted ? each.typedFields().flatMap((field) => mendable(field, present)) : [];
    return { name, span, header, offers: each.takesMethods ? offersFor(each, isPasted) : [], fields };
  });
  return { ...sketch, classes, wholes: language.wholesIn(file, revision.text(file)) };
}

/** In Python, only its read shows that an int is text already. */
function mendable(field: TypedField, { writes, reads }: Present): TypedField[] {
  const write = writes.get(field.name);
  if (!write) return [];
  const isEncoded = showsEncoding(reads.get(write.key)?.core?.item);
  return [{ ...field, mends: field.mends.filter((mend) => !(isEncoded && mend in ENCODINGS)) }];
}

function offersFor(sketch: ClassSketch, isPasted: boolean): ClassOffer[] {
  const { origin, writes, hasFromDict, hasToDict } = sketch.present;
  const offers: Record<ClassOffer, boolean> = {
    add: !hasToDict || (!hasFromDict && !sketch.isAbstract),
    addAllFields: origin !== "handwritten" && sketch.unstoredFields().some((name) => !writes.has(name)),
    updateFromJson: origin === "generated" && hasFromDict,
    addUpdate: origin === "generated" && !sketch.hasUpdate,
    makeMap: isPasted && sketch.isHeld(),
  };
  return (Object.keys(offers) as ClassOffer[]).filter((offer) => offers[offer]);
}
