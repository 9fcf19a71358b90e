// The rules for `@jsonPath`. A path is the key of its field, and the methods nest and flatten the dict as a whole.
import { ID_KEY, isNested, REF_KEY } from "../model/mappings";
import type { Present } from "../methods/present";
import type { ClassFacts, FieldFacts } from "./facts";
import { TagRefusal } from "./refusals";

/** The key that toDict uses for a field. A nested one does not count, since it lasts only as long as its tag. */
export function keyInUse({ writes, mappings }: Present, name: string): string | undefined {
  const key = writes.get(name)?.key;
  return key !== undefined && isNested(key, mappings.parents) ? undefined : key;
}

/** Refuses a path that is malformed, and a key whose place in the dict is needed for something else. */
export function checkPaths(subject: ClassFacts, keys: ReadonlyMap<FieldFacts, string>): void {
  const nested = [...keys.keys()].filter(({ jsonPath }) => jsonPath !== undefined);
  for (const field of nested) checkForm(subject, field);
  for (const [field, key] of keys) {
    const { name, parents = [] } = field;
    const outermost = parents[0] ?? key;
    if (subject.hasIdentity && [ID_KEY, REF_KEY].includes(outermost)) {
      const problem = `the field "${name}" has the key "${outermost}", which @jsonIdentity needs`;
      throw new TagRefusal(subject, problem, "Give it another with @jsonKey.", name);
    }
    const clashes = (parent: string): boolean =>
      key === parent || (isNested(key, [parent]) && !parents.includes(parent));
    const other = nested.find((each) => each.parents?.some(clashes));
    if (other) {
      const problem = `the key "${key}" of the field "${name}" clashes with the path "${other.key ?? ""}" of the field "${other.name}"`;
      throw new TagRefusal(subject, problem, "Give one of them another with @jsonKey or @jsonPath.", other.name);
    }
  }
}

function checkForm(subject: ClassFacts, { name, key, jsonPath = "" }: FieldFacts): void {
  if (key !== jsonPath) {
    throw new TagRefusal(subject, `the field "${name}" has both @jsonKey and @jsonPath`, "Remove one of them.", name);
  }
  if (jsonPath.split(".").some((step) => /^$|^\*$|^__proto__$|[[\]]/.test(step))) {
    const problem = `the field "${name}" has the path "${jsonPath}", which is not a row of keys`;
    throw new TagRefusal(
      subject,
      problem,
      "Write it as in @jsonPath position.x. A path cannot lead into a list.",
      name,
    );
  }
}
