import assert from "node:assert/strict";
import { generateClasses } from "../../../src/api";

/** What becomes of `objects`, which are the values of one key in several samples. */
function guessFor(...objects) {
  const { code, warnings } = generateClasses(objects.map((held) => JSON.stringify({ held })));
  if (code.includes("held: Record<")) return "a map";
  return warnings.some((warning) => warning.includes('"$.held": "map"')) ? "a class with a warning" : "a class";
}

describe("Keys that could be fields", () => {
  const cases = {
    "a map": [
      [{ en: "a", de: "b" }],
      [{ "pt-BR": { title: "a" } }],
      [{ zh_Hant_TW: "a", it: "b" }],
      [{ USD: 1, EUR: 1.5 }],
      [{ usd: 1, gbp: null }],
      [{ user_1041: true, user_2210: false }],
      [{ app: "a", "example.org/tier": "b" }],
      [{ a: "1", b: "2" }, { c: "3" }, { d: "4" }],
    ],
    "a class with a warning": [
      [{ ann: { age: 1 }, bob: { age: 2 }, eve: { age: 3 } }],
      [{ line1: "a", line2: "b", line3: "c" }],
      [{ en: "a" }],
      [
        { plan: "a", source: "b" },
        { url: "c", title: "d" },
      ],
      [{ a: 1 }, { b: 1 }, { c: 1 }],
    ],
    "a class": [
      [{ id: 1, no: 2 }],
      [{ top: 1, all: 2 }],
      [{ en: "a", de: 1 }],
      [{ sha256: "a", sha512: "b" }],
      [{ "SHA-256": "a" }],
      [{ ADDRESS1: "a", HTTP2PORT: "b" }],
      [{ is_base64Encoded: true }],
      [{ "@type": "a", "dc:title": "b" }],
      [
        { name: "a", mail: "b" },
        { name: "c", phone: "d" },
        { name: "e", fax: "f" },
      ],
      [{ a: "1", b: 2 }, { c: "3" }, { d: true }],
    ],
  };
  for (const [guess, rows] of Object.entries(cases)) {
    for (const objects of rows) {
      it(`make ${guess} of ${JSON.stringify(objects)}`, () => assert.equal(guessFor(...objects), guess));
    }
  }

  it("stay fields at the root, however they vary", () => {
    assert.match(generateClasses('{"a": 1, "b": 2} {"c": 3} {"d": 4}').code, /class Root \{\n +a\?: number/);
  });
});
