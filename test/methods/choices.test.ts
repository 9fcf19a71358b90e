import assert from "node:assert/strict";
import { generateClasses } from "../../src/api";
import { mergeSamples } from "../../src/api/jobs";
import { load } from "../support/compile";
import { inEachLanguage } from "../support/contract";
import { assertPyrightPasses, evaluatePython } from "../support/python";
import { assertRuffPasses } from "../support/ruff";

const [TEXT, WHOLE] = [{ type: "string" }, { type: "integer" }];
const ref = (name) => ({ $ref: `#/$defs/${name}` });
const anyOf = (...items) => ({ anyOf: items.map((item) => (typeof item === "string" ? ref(item) : item)) });
/** A key that ends in ? is optional. */
const object = (properties, more) => ({
  type: "object",
  required: Object.keys(properties).filter((key) => !key.endsWith("?")),
  properties: Object.fromEntries(Object.entries(properties).map(([key, value]) => [key.replace("?", ""), value])),
  ...more,
});
const CLOSED = { additionalProperties: false };

const $defs = {
  Courier: object({ carrier: TEXT }),
  Pickup: object({ store: WHOLE }),
  Locker: object({ code: WHOLE }),
  ByName: object({ key: object({ id: TEXT }) }),
  ByNumber: object({ key: object({ id: WHOLE }) }),
  Raw: object({ payload: {}, "note?": TEXT }, CLOSED),
  Remark: object({ "note?": TEXT }, CLOSED),
  Tea: object({ kind: { enum: ["green", "black"] }, minutes: WHOLE }),
  Coffee: object({ kind: { enum: ["black"] }, shots: WHOLE }),
  Water: object({ "kind?": { enum: ["water"] }, litres: WHOLE }),
  Button: object({ type: { enum: [2, 4] }, label: TEXT }),
  Picture: object({ "type?": { enum: [3] }, url: TEXT }),
  Done: object({ ok: { const: true }, at: TEXT }),
  Failed: object({ ok: { const: false }, at: TEXT }),
  Car: object({ kind: { const: "car" }, doors: WHOLE }),
  Thing: object({ "kind?": TEXT }),
};

/** For each key of the root: its schema, and values with the class that each loads as. */
const UNIONS = {
  plain: [anyOf("Courier", "Pickup"), [{ carrier: "c" }, "Courier"], [{ store: 3, carrier: 9 }, "Pickup"]],
  wider: [anyOf("Pickup", "Locker", "Courier", TEXT), [{ code: 1 }, "Locker"], [{ store: 1, code: 1 }, "Pickup"]],
  deep: [anyOf("ByName", "ByNumber"), [{ key: { id: "k" } }, "ByName"], [{ key: { id: 1 } }, "ByNumber"]],
  untyped: [anyOf("Raw", "Remark"), [{ note: "n" }, "Remark"], [{ payload: null }, "Raw"]],
  shared: [
    anyOf("Tea", "Coffee", "Water"),
    [{ kind: "green", minutes: 2 }, "Tea"],
    [{ kind: "black", shots: 1 }, "Coffee"],
    [{ litres: 1 }, "Water"],
  ],
  numbered: [anyOf("Button", "Picture"), [{ type: 4, label: "l" }, "Button"], [{ url: "u" }, "Picture"]],
  flagged: [anyOf("Done", "Failed"), [{ ok: true, at: "a" }, "Done"], [{ ok: false, at: "a" }, "Failed"]],
  general: [
    anyOf("Car", "Thing"),
    [{ kind: "car", doors: 2 }, "Car"],
    [{ kind: "car", doors: "x" }, "Thing"],
    [{}, "Thing"],
  ],
  mapped: [
    anyOf("Pickup", "Courier", { type: "object", additionalProperties: ref("Locker") }),
    [{ store: 1 }, "Pickup"],
    [{ store: { code: 1 }, other: { code: 2 } }, "dict"],
  ],
};
const SCHEMA = {
  ...object(Object.fromEntries(Object.entries(UNIONS).map(([key, [schema]]) => [`${key}?`, schema]))),
  $defs,
};
const CASES = Object.entries(UNIONS).flatMap(([key, [, ...pairs]]) =>
  pairs.map(([value, name]) => ({ key, name, dict: { [key]: value } })),
);
const WHOLE_DICT = Object.assign({}, ...CASES.map(({ dict }) => dict));

const codeFor = (schema, options) =>
  generateClasses(JSON.stringify(schema), { input: "schema", rootName: "A", ...options }).code;

const PYTHON_OUTCOME = `
def outcome(key, given):
    try:
        loaded = A.from_dict(given)
        return [type(getattr(loaded, key)).__name__, loaded.to_dict()]
    except Exception as error:
        return str(error)
`;

/** The class and the dict that each case gives, or the message of its error. */
function outcomes(language, code, cases) {
  if (language === "python") {
    return evaluatePython(code + PYTHON_OUTCOME, "[outcome(c['key'], c['dict']) for c in data]", JSON.stringify(cases));
  }
  const { A } = load(code, language === "javascript" ? "main.js" : "main.ts");
  return cases.map(({ key, dict }) => {
    try {
      const loaded = A.fromDict(dict);
      return [loaded[key].constructor.name.replace(/^Object$/, "dict"), loaded.toDict()];
    } catch (error) {
      return error.message;
    }
  });
}

describe("The alternatives of a schema", () => {
  for (const language of ["typescript", "javascript", "python"]) {
    for (const checks of language === "javascript" ? ["strict"] : ["strict", "tolerant", "none"]) {
      it(`load as the class that fits and come back whole, in ${language} with checks ${checks}`, () => {
        // Where no key is required, a dict that has only shared ones fits the first.
        const cases = CASES.filter(
          ({ name, key }) => checks !== "tolerant" || (name !== "Remark" && key !== "general"),
        );
        assert.deepEqual(
          outcomes(language, codeFor(SCHEMA, { language, checks }), cases),
          cases.map(({ name, dict }) => [name, dict]),
        );
      });
    }
  }

  for (const language of ["typescript", "python"]) {
    it(`name the nearest in an error that starts with the path, in ${language}`, () => {
      const [plain, shared] = outcomes(language, codeFor(SCHEMA, { language }), [
        { key: "plain", dict: { plain: { store: "three" } } },
        { key: "shared", dict: { shared: { kind: "juice" } } },
      ]);
      assert.match(plain, /^plain\.store: expected an integer, found .three. \(nearest alternative: Pickup\)$/);
      assert.match(shared, /^shared\.kind: expected /);
    });
  }

  it("pass Ruff and Pyright", () => {
    const code = codeFor(SCHEMA, { language: "python" });
    assertRuffPasses(code, { isFormatted: false });
    assertPyrightPasses([code]);
  });
});

describe("A recursive union", () => {
  const DEPTH = 20;
  // Each alternative reads all that is below it before the key that decides.
  const NESTED = {
    ...object({ next: ref("Step") }),
    $defs: {
      Step: anyOf("Left", "Right"),
      Left: object({ "next?": ref("Step"), side: TEXT }),
      Right: object({ "next?": ref("Step"), side: WHOLE }),
    },
  };

  it("reads each dict once for each alternative, in TypeScript, and lets other errors pass", () => {
    const { A, Left } = load(codeFor(NESTED), "main.ts");
    const chain = (depth, side) => (depth === 0 ? { side } : { next: chain(depth - 1, side), side: 1 });
    const { fromDict } = Left;
    let reads = 0;
    Left.fromDict = (value) => (reads++, fromDict(value));
    const valid = chain(DEPTH, 1);
    A.fromDict(valid);
    assert.throws(() => A.fromDict(chain(DEPTH, null)), /^TypeError: (next\.){20}side: expected/);
    A.fromDict(valid);
    assert.equal(reads, 3 * DEPTH);
    Left.fromDict = () => null.boom;
    assert.throws(() => A.fromDict(valid), /boom/);
  });

  it("reads each dict once for each alternative, in Python, and lets other errors pass", () => {
    const script = `
def chain(depth, side):
    return {"next": chain(depth - 1, side), "side": 1} if depth else {"side": side}

def message(given):
    try:
        A.from_dict(given)
    except (TypeError, ValueError) as error:
        return str(error)

reads, read, valid = [], Left.from_dict, chain(${DEPTH}, 1)
Left.from_dict = lambda value: reads.append(1) or read(value)
results = [message(valid), message(chain(${DEPTH}, None)), message(valid), len(reads)]
Left.from_dict = lambda value: int("boom")
results.append(message(valid))
`;
    const [first, wrong, again, reads, other] = evaluatePython(
      codeFor(NESTED, { language: "python" }) + script,
      "results",
    );
    assert.deepEqual([first, again, reads], [null, null, 3 * DEPTH]);
    assert.match(wrong, /^(next\.){20}side: expected/);
    assert.match(other, /boom/);
  });
});

const pasted = (app, checks) => app.write("A", "").paste(SCHEMA, { input: "schema", checks });

inEachLanguage("Pasted alternatives", {
  ...Object.fromEntries(
    ["strict", "tolerant", "none"].map((checks) => [
      `are read back as generated code, with checks ${checks}`,
      (app) => {
        const before = pasted(app, checks).text();
        assert.equal(app.stale(), "");
        assert.equal(app.add().text(), before);
      },
    ]),
  ),
  "take a sample's new key in the class that it fits, which the union then knows": (app) => {
    const sample = {
      ...WHOLE_DICT,
      wider: "w",
      plain: { store: 3, hours: "9-5" },
      untyped: { payload: null, size: 1 },
    };
    pasted(app).update(sample).loads(sample);
    const has = (pattern) => assert.ok(pattern.test(app.text()), `The file lacks ${pattern}`);
    has(/Pickup(, |\.from_dict: )\["hours", "store"\]/);
    has(app.pick(/\[Raw, \["payload", "size"\], \["payload"\]\]/, /\["payload", "size"\]/));
    app.job(mergeSamples, "A", ["Courier", '{ "carrier": "c", "van": 1 }']).loads(sample);
    has(/\["carrier", "van"\]/);
  },
});
