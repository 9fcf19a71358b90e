// The libraries that give a class from_dict and to_dict of their own.
import { headOf, type Lineage } from "./classes";
import type { Project } from "./project";
import { decoratorsOf } from "./syntax";

export type DictLibrary = "dataclasses-json" | "mashumaro";

export function dictLibraryOf(project: Project, { classes, externals }: Lineage): DictLibrary | undefined {
  const decorators = classes.flatMap(decoratorsOf).flatMap((each) => project.externalName(headOf(each)) ?? []);
  const names = [...externals, ...decorators];
  if (names.some((name) => /^dataclasses_json\.(?:api\.)?(?:DataClassJsonMixin|dataclass_json)$/.test(name))) {
    return "dataclasses-json";
  }
  return names.some((name) => /^mashumaro\.(?:\w+\.)*DataClass\w+Mixin$/.test(name)) ? "mashumaro" : undefined;
}
