// What can be offered where.
import type { ClassSketch, Sketch, TypedField } from "../languages/sketch";
import type { Job } from "./job";

export type ClassOffer = "add" | "addAllFields" | "addUpdate" | "updateFromJson" | "makeMap";

export interface Outline extends Omit<Sketch, "classes"> {
  classes: (Pick<ClassSketch, "name" | "span" | "header"> & {
    offers: ClassOffer[];
    /** Those whose guess can be mended. */
    fields: TypedField[];
  })[];
}

export function outlineOf({ language, revision, file }: Job): Outline {
  const sketch = language.sketch(revision, file);
  const classes = sketch.classes.map((each) => {
    const { name, span, header, present } = each;
    const isPasted = each.looksPasted && present.origin === "generated" && present.hasFromDict;
    const fields = isPasted ? each.typedFields().filter((field) => present.writes.has(field.name)) : [];
    return { name, span, header, offers: each.takesMethods ? offersFor(each, isPasted) : [], fields };
  });
  return { ...sketch, classes };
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
