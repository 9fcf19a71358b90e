import fc from "fast-check";

const AWKWARD =
  `a b id type kind __proto__ constructor toString toDict to_dict from_dict prototype class self cls value dict
  item items data fields key static get set async in A a_b aB A_B _a __a $ 1 2 01 -1 1.5 3d date Date error list str None
  Root root Roots undefined null default then name length 価格 ﬁ İ ß ǅ ª e\u0301 * */ \\ " ' \` \${a} # @type {a} 2030-01-01`.split(
    /\s+/,
  );

const key = fc.oneof(
  { weight: 8, arbitrary: fc.constantFrom(...AWKWARD, "", " ", "\n", "\u2028", "\ud800") },
  { weight: 2, arbitrary: fc.string({ unit: "binary", maxLength: 3 }) },
  { weight: 1, arbitrary: fc.string({ unit: "grapheme", maxLength: 3 }) },
);

const leaf = fc.oneof(
  fc.constantFrom(null, true, "2030-01-31T09:30:00.000Z", "2030-01-31", 0.5, 1e21),
  fc.integer(),
  key,
);

const objectOf = (value, keys = key) => fc.array(fc.tuple(keys, value), { maxLength: 4 }).map(Object.fromEntries);

const { value } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 5, depthSize: "medium" },
    leaf,
    fc.array(tie("value"), { maxLength: 4 }),
    objectOf(tie("value")),
    // Few keys make for recursion, shared shapes and tagged unions.
    objectOf(tie("value"), fc.constantFrom("a", "b")),
    fc.array(
      fc.tuple(key, key, tie("value")).map(([type, name, inner]) => ({ [name]: inner, type })),
      { maxLength: 3 },
    ),
  ),
}));

/** The text of any JSON object, with keys that are hard to name, quote or look up. */
export const awkwardJson = fc
  .tuple(key, value, objectOf(value))
  .map(([name, inner, rest]) => JSON.stringify({ ...rest, [name]: inner }));

export const sampleOptions = fc.record({
  fieldCase: fc.constantFrom("camelCase", "preserve"),
  readonly: fc.boolean(),
  unknownKeys: fc.constantFrom("ignore", "keep", "reject"),
});
