import assert from "node:assert/strict";
import fs from "node:fs";
import { Linter } from "eslint";
import tseslint from "typescript-eslint";
import { generateClasses } from "../../../../src/api";
import { assertCompiles, folderWith, load, run } from "../../../support/compile";
import { assertOutput, codeFor, roundTrip } from "../../../support/generated";

const ORDER = fs.readFileSync("examples/order.json", "utf8");
const MIXED = [
  {
    at: "2030-01-01T00:00:00.000Z",
    any: [1, "a", null, { x: 1 }, [true, { y: ["2030-01-01T00:00:00.000Z", null] }]],
    parts: [{ kind: "disc", r: 1 }, { kind: "slab", w: 2 }, 7],
    byId: { 1: [{ z: 1 }], 2: "none", 3: { 4: 5 } },
    constructor: 1,
  },
  { at: null, any: [], parts: [], byId: null },
];

for (const language of ["typescript", "javascript"]) {
  describe(`Generated ${language}`, () => {
    const extension = language === "typescript" ? "ts" : "js";

    it("is what test/outputs holds", () => {
      assertOutput(`order.${extension}.txt`, codeFor(ORDER, { rootName: "Order", language }));
      assertOutput(`mixed.${extension}.txt`, codeFor(MIXED, { language }));
    });

    for (const options of [{}, { readonly: true }, { unknownKeys: "keep" }, { unknownKeys: "reject" }]) {
      it(`compiles and gives mixed values back with ${JSON.stringify(options)}`, () => {
        assert.equal(roundTrip(MIXED, { language, ...options }).value.length, 2);
      });
    }

    it("names the path, what it expected and what it found", () => {
      const { fromDict } = roundTrip(MIXED, { language });
      const failing = (change) => () => fromDict([MIXED[1], { ...MIXED[1], ...change }]);
      const message = (text) => ({ name: "TypeError", message: text });
      assert.throws(failing({ any: undefined }), message("[1].any: expected a list, found nothing"));
      assert.throws(failing({ any: [[{ y: {} }]] }), message("[1].any[0][0].y: expected a list, found an object"));
      assert.throws(failing({ byId: { 9: [{ z: "1" }] } }), message('[1].byId.9[0].z: expected a number, found "1"'));
      assert.throws(() => fromDict(null), message("expected a list, found null"));
    });

    it("rejects a date that it would change", () => {
      const { fromDict } = roundTrip({ at: "2030-01-01T00:00:00.000Z" }, { language });
      for (const at of ["2030-02-29T00:00:00Z", "2030-01-01T00:00:00", "2030-01-01T00:00:00.1234Z", "1", 1]) {
        assert.throws(() => fromDict({ at }), /at: expected a date/);
      }
      assert.equal(fromDict({ at: "+275760-09-13T00:00:00.000Z" }).at.getTime(), 8.64e15);
    });

    it("gives a dict that shares no list with the object", () => {
      const { value } = roundTrip({ grid: [[1]] }, { language });
      value.toDict().grid[0].push(2);
      assert.deepEqual(value.grid, [[1]]);
    });

    it("keeps or rejects unknown keys at any depth", () => {
      const later = JSON.parse('{"in":{"a":1,"__proto__":2}}');
      assert.deepEqual(
        roundTrip({ in: { a: 1 } }, { language, unknownKeys: "keep" })
          .fromDict(later)
          .toDict(),
        later,
      );
      assert.throws(
        () => roundTrip({ in: { a: 1 } }, { language, unknownKeys: "reject" }).fromDict(later),
        /in\.__proto__/,
      );
    });

    it("imports its helpers from a shared module", () => {
      const { code, helpers } = generateClasses(ORDER, { language, helpersModule: `./helpers.${extension}` });
      const at = folderWith({ [`main.${extension}`]: code, [`helpers.${extension}`]: helpers });
      assertCompiles([at(`main.${extension}`), at(`helpers.${extension}`)]);
      assert.equal(run(at(`main.${extension}`)).Root.fromDict(JSON.parse(ORDER)).id, 1042);
    });

    it("passes the recommended rules of typescript-eslint", () => {
      const { code, helpers } = generateClasses(JSON.stringify(MIXED), { language, helpersModule: "./helpers" });
      for (const text of [code, helpers]) {
        assert.deepEqual(new Linter().verify(text, tseslint.configs.recommended, `main.${extension}`), []);
      }
    });
  });
}

describe("Options", () => {
  it("readonly makes assignments errors", () => {
    const code = codeFor({ tags: ["a"] }, { readonly: true });
    assert.throws(() => load(`${code}Root.fromDict({}).tags.push("b");`), /'push' does not exist/);
    assert.throws(() => load(`${code}Root.fromDict({}).tags = [];`), /read-only/);
  });

  it("are refused with the values that they take", () => {
    assert.throws(() => codeFor({ a: 1 }, { dates: "yes" }), /dates must be "date" or "string", not "yes"/);
  });
});
