// Which converters may serve a field: the one that its tag names, and those of the package.
import { checkTypeIsKnown, type Converter, type ConverterChoice, namedConverter } from "../../fields/converters";
import type { FieldFacts } from "../../fields/facts";
import type { Codebase } from "../../languages/codebase";
import type { ClassId } from "../../model/types";

/** `hasFormWith` says whether the field's type has a JSON form with some converters. Throws BadConverter. */
export function chooseConverters(
  code: Codebase,
  id: ClassId,
  field: FieldFacts,
  isPasted: boolean,
  hasFormWith: (choice: ConverterChoice) => boolean,
): ConverterChoice {
  const named = converterNamedBy(code, id, field);
  const tagged = code.convertersAround(id).filter(({ isTagged }) => isTagged);
  if (tagged.length === 0) return { named, tagged };

  // Stored dicts have the form that the field is written in now, and a sample has shown that of a pasted field.
  const inUse = convertersInUse(code, id, field) ?? (isPasted ? [] : undefined);
  const kept = inUse && { named, tagged: tagged.filter((each) => inUse.includes(each)) };
  if (kept && hasFormWith(kept)) return kept;
  for (const converter of named ? [] : tagged) checkTypeIsKnown(converter, code.words);
  return { named, tagged };
}

function converterNamedBy(
  code: Codebase,
  id: ClassId,
  { converter, inheritedFrom }: FieldFacts,
): Converter | undefined {
  if (converter === undefined) return undefined;
  const owner = code.headOf(id).lineage.find((level) => code.headOf(level).name === inheritedFrom) ?? id;
  return namedConverter(converter, convertersCalled(code, owner, converter), code.words);
}

/** A name that the class's file does not have is looked for in the package. */
function convertersCalled(code: Codebase, id: ClassId, name: string): Converter[] {
  const inScope = code.converterAt(id, name);
  return inScope ? [inScope] : code.convertersAround(id).filter((each) => each.name === name);
}

/** Those in the entry that the class or a base has for the field. Undefined if there is no entry. */
function convertersInUse(code: Codebase, id: ClassId, { name }: FieldFacts): Converter[] | undefined {
  for (const level of code.headOf(id).lineage) {
    const write = code.presentOf(level).writes.get(name);
    if (write) return write.converterNames().flatMap((called) => convertersCalled(code, level, called));
  }
  return undefined;
}
