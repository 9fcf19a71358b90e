// The ways past a refusal to add the methods. Each is tried, so that none leads to a second refusal.
import { Refusal } from "../fields/refusals";
import { FieldError, JsonClassError } from "../model/errors";
import type { Options } from "../model/options";
import { addTo, type ClassSelector, type Source, type Tagging } from "./jobs";

export type Workaround =
  { kind: "tag"; tagging: Tagging } | { kind: "allFields" } | { kind: "converter"; type: string };

/** Best first: what keeps the data and the constructor, what keeps the data, and what leaves a field out. */
export function workaroundsFor(source: Source, selectors: readonly ClassSelector[], options: Options): Workaround[] {
  const refusalOf = (way?: Workaround): JsonClassError | undefined => {
    try {
      addTo(
        source,
        selectors,
        way?.kind === "allFields" ? { ...options, allFields: true } : options,
        way?.kind === "tag" ? way.tagging : undefined,
      );
      return undefined;
    } catch (error) {
      if (error instanceof JsonClassError) return error;
      throw error;
    }
  };
  const refusal = refusalOf();
  const culprits = refusal instanceof FieldError ? refusal.culprits : [];
  const tags = (tag: Tagging["tag"]): Workaround[] =>
    culprits
      .filter(({ field }) => (field === undefined) === (tag === "jsonType"))
      .map((culprit) => ({ kind: "tag", tagging: { ...culprit, tag } }));
  const allFields: Workaround[] = refusal?.remedy === "allFields" && !options.allFields ? [{ kind: "allFields" }] : [];
  const type = refusal instanceof Refusal ? refusal.noJsonForm?.unconverted?.name : undefined;
  // A converter cannot be tried before the user has filled it in.
  const converter: Workaround[] = type === undefined ? [] : [{ kind: "converter", type }];
  const tried = [...tags("jsonType"), ...tags("persist"), ...allFields, ...tags("transient")].filter(
    (way) => !refusalOf(way),
  );
  return [...converter, ...tried];
}
