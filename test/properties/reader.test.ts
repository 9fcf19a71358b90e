import assert from "node:assert/strict";
import fc from "fast-check";
import { generateClasses, JsonClassError } from "../../src/api";
import { readDocuments } from "../../src/samples/text/forgiving";
import { runs } from "./settings";
import { awkwardJson } from "./values";

describe("The reader", () => {
  it("agrees with JSON.parse on all valid JSON", () => {
    // Only a number's type matters, and the reader gives one stand-in for whole numbers written as floats.
    const asRead = (_, value) =>
      typeof value === "number" && Number.isInteger(value) && /e/.test(String(value)) ? 0.5 : value;
    const json = fc.tuple(
      fc.oneof(fc.json({ stringUnit: "binary" }), awkwardJson),
      fc.constantFrom(0, 1, "\t", "\r\n"),
    );
    const agrees = ([compact, space]) => {
      const text = JSON.stringify(JSON.parse(compact), undefined, space);
      assert.deepEqual(
        readDocuments(text, 0, text.length).map(({ value }) => value),
        [JSON.parse(text, asRead)],
      );
    };
    fc.assert(fc.property(json, agrees), runs(2000));
  });

  it("gives classes or an error with a position for any text", () => {
    const token = fc.constantFrom(
      ...`{ } [ ] ( ) , : ; " ' \` “ ” \\ \\u \\x // /* */ # = a 1 - . e 0x _ true None const as u \`\`\` \${`.split(
        " ",
      ),
      " ",
      "\n",
      "HTTP/1.1 200 OK\n",
      '"a":',
    );
    const damaged = fc.tuple(awkwardJson, fc.nat(), fc.nat(3), token).map(([text, at, cut, inserted]) => {
      const offset = at % text.length;
      return text.slice(0, offset) + inserted + text.slice(offset + cut);
    });
    const texts = fc.oneof(
      fc.string({ unit: "binary" }),
      fc.array(token, { maxLength: 20 }).map((tokens) => tokens.join("")),
      damaged,
    );
    const isHandled = (text) => {
      try {
        return generateClasses(text).code.includes("fromDict");
      } catch (error) {
        assert.ok(error instanceof JsonClassError, error);
        return error.position !== undefined || /is empty|holds no object/.test(error.message);
      }
    };
    fc.assert(fc.property(texts, isHandled), runs(2000));
  });
});
