// The rules need no compiler: these facts are written out, as any language could give them.
import assert from "node:assert/strict";
import { kindOf } from "../../src/fields/kinds";
import { planFields } from "../../src/fields/plan";
import { warningsOnRemarks } from "../../src/fields/remarks";
import { DEFAULTS } from "../../src/model/options";
import { PYTHON_WORDS } from "../../src/languages/python/words";

const slot = (name) => ({ name, children: new Map() });

function plan(slots, values, options = {}) {
  const fields = Object.entries(values).map(([name, value]) => ({
    name,
    value,
    kind: kindOf(value, false, {}),
    changedBy: [],
  }));
  const parameters = slots.map((each) => ({ slot: each }));
  const subject = {
    words: PYTHON_WORDS,
    name: "A",
    parameters,
    fields,
    lost: [],
    unfollowed: [],
    madeByConstructor: [],
    members: new Set(),
    factories: [],
    ancestry: [],
  };
  const places = slots.map((each) => ({ slot: each, name: each.name, fitOf: () => "fits" }));
  const types = {
    read: () => ({ type: { kind: "number" }, optional: false }),
    takesUndefined: () => false,
    signature: () => ({ places, required: places.length }),
  };
  const present = { origin: "none", writes: new Map(), reads: new Map(), knownKeys: [], ownArgument: () => undefined };
  const draft = { subject, present, types, fields: new Map(), dropped: new Set(), gaps: [], remarks: [], warnings: [] };
  return {
    ...planFields(draft, [], { ...DEFAULTS, ...options }, new Map()).model,
    warnings: [...warningsOnRemarks([draft]), ...draft.warnings].join(),
  };
}

describe("The rules for fields, on plain facts", () => {
  const size = slot("size");

  it("pass a stored field, and name a transient one", () => {
    const values = { maxSize: { kind: "held", slot: size }, hits: { kind: "computed", from: [] } };
    const { fields, warnings } = plan([size], values, { keyCase: "snake_case" });
    assert.deepEqual(
      fields.map(({ key, role }) => [key, role]),
      [["max_size", "argument"]],
    );
    assert.match(warnings, /hits is left out/);
  });

  it("refuse a lost parameter, or with all fields do without the constructor", () => {
    const values = { area: { kind: "computed", from: [size] } };
    assert.throws(() => plan([size], values), { remedy: "allFields", message: /parameter "size"/ });
    assert.equal(plan([size], values, { allFields: true }).construction.kind, "prototype");
  });
});
