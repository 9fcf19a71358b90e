// The user's converters: objects or classes with a fromDict and a toDict for a type that is not ours.

import * as path from "pathe";
import { listed } from "../model/errors";
import type { Location } from "../model/report";
import type { Words } from "../model/vocabulary";
import { capitalised, firstFree } from "../model/words";
import { BadConverter, type Unconverted } from "./refusals";

/** What a language finds out about one. */
export interface Converter {
  name: string;
  location: Location;
  isTagged: boolean;
  /** The type that its fromDict returns, as code, if it says so. */
  typeCode: string | undefined;
  /** The methods that it lacks, or that are not static, or that cannot be called with one value. */
  lacks: ("fromDict" | "toDict")[];
}

/** The converters that may serve one field. */
export interface ConverterChoice<Each extends Converter = Converter> {
  /** The one that its tag names. It comes first, and need not convert exactly the field's type. */
  named?: Each | undefined;
  tagged: readonly Each[];
}

export const NO_CONVERTERS: ConverterChoice<never> = { tagged: [] };

/** The one of `matches` that converts a type, if there is any. */
export function soleConverter<Each extends Converter>(matches: readonly Each[], words: Words): Each | undefined {
  const [first, second] = matches;
  if (first && second) {
    throw new BadConverter(
      `${listed(matches.map(titleOf))} each convert ${first.typeCode ?? "its type"}`,
      `Keep the tag on one of them, or choose on the field: @jsonConverter ${first.name}.`,
    );
  }
  if (first) checkMethods(first, words);
  return first;
}

/** One that does not say what it converts could be meant for any field. */
export function checkTypeIsKnown(converter: Converter, words: Words): void {
  if (converter.typeCode !== undefined) return;
  checkMethods(converter, words);
  throw new BadConverter(
    `${titleOf(converter)} is tagged @jsonConverter, but does not say which type it converts`,
    `Give ${converter.name}.${words.fromDict} a return type.`,
  );
}

/** The converter that the tag of a field names, out of all that have that name. */
export function namedConverter(name: string, found: readonly Converter[], words: Words): Converter {
  const [first, second] = found;
  if (name === "") throw new BadConverter("@jsonConverter names no converter", "Write its name after the tag.");
  if (!first) throw new BadConverter(`the converter ${name} cannot be found`, `Declare or import ${name}.`);
  if (second) {
    throw new BadConverter(`${name} may be ${listed(found.map(titleOf), "or")}`, "Import the one that you mean.");
  }
  checkMethods(first, words);
  return first;
}

export function unexportedConverter(converter: Converter): BadConverter {
  return new BadConverter(`the converter ${titleOf(converter)} cannot be imported`, `Export ${converter.name}.`);
}

/** The tag of a field names a converter for a type that the field does not hold. */
export function misfitConverter(name: string, words: Words): BadConverter {
  return new BadConverter(
    `${name}.${words.fromDict} returns a type that the field does not hold`,
    "Change its return type, or name another converter.",
  );
}

function checkMethods(converter: Converter, words: Words): void {
  if (converter.lacks.length === 0) return;
  throw new BadConverter(
    `the converter ${titleOf(converter)} has no ${converter.lacks.map((method) => `${words[method]}(value)`).join(" and no ")}`,
    `A converter needs both ${words.fromDict} and ${words.toDict}, static in a class, each with one parameter.`,
  );
}

function titleOf({ name, location }: Converter): string {
  return `${name} (${path.basename(location.file)}:${location.line})`;
}

/** `RegExpJson` for `RegExp`, and `TensorJson` for `torch.Tensor[float]`. */
export function converterNameFor({ name }: Unconverted, isTaken: (name: string) => boolean): string {
  const word = /^(?:[\w$]+\.)*([A-Za-z]\w*)/.exec(name)?.[1] ?? "value";
  return firstFree(`${capitalised(word)}Json`, isTaken);
}
