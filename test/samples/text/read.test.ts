import assert from "node:assert/strict";
import { generateClasses, JsonClassError } from "../../../src/api";
import { readSamples } from "../../../src/samples/text/read";

const VALUE = { a: "x", b: [1, true, null] };
const JSON_TEXT = JSON.stringify(VALUE);

describe("Reading samples", () => {
  const forms = {
    "comments and trailing commas": '/* c */{"a":"x", // d\n"b":[1,true,null,],}',
    "a typed declaration": "export const item: Item = { a: `x`, b: [0x1, true, undefined], c: undefined } as const;",
    "module.exports": "module.exports = { a: 'x', b: [+1, true, null] };",
    "a printed Python dict": "data = {u'a': '\\x78', 'b': (1, True, None)}  # note",
    "a Markdown fence among prose": `Here it is:\n\n\`\`\`json\n${JSON_TEXT}\n\`\`\`\nThat is all.`,
    "a byte-order mark and no-break spaces": `\uFEFF${JSON_TEXT.replaceAll(",", ",\u00A0")}`,
    "curly quotes": "{“a”: ‘x’, “b”: [1, true, null]}",
    "JSON in a string in a string": JSON.stringify(JSON.stringify(JSON_TEXT)),
    "members without braces": JSON_TEXT.slice(1, -1),
    "curl -i with a redirect": `HTTP/1.1 301 Moved\r\nLocation: /b\r\n\r\nHTTP/2 200\r\na: b\r\n\r\n${JSON_TEXT}`,
  };
  for (const [name, text] of Object.entries(forms)) {
    it(`reads ${name}`, () => assert.deepEqual(readSamples([text]).values, [VALUE]));
  }

  it("reads documents in a row as samples", () => {
    assert.deepEqual(readSamples([`${JSON_TEXT}\r\n\r\n${JSON_TEXT},${JSON_TEXT}`]).values, [VALUE, VALUE, VALUE]);
  });

  it("keeps __proto__ as a key", () => {
    assert.deepEqual(Object.keys(readSamples(["{__proto__: {a: 1}}"]).values[0]), ["__proto__"]);
  });

  const refusals = [
    ["// only a comment", /empty/],
    ['{\n  "a": 1\n  "b": 2\n}', /Expected "," or "}" .* line 3, column 3/],
    ['{"a": [1, {"b": 2}', /ends inside the list that starts at line 1, column 7.*cut off/],
    ['{"a": "unfinis', /ends inside the string that starts at line 1, column 7/],
    ['{"a":', /text ends at line 1, column 6/],
    ['{"a": "x\n}', /line ends inside the string .* line 1, column 7/],
    ['{"a": 1} and more', /found "and" at line 1, column 10/],
    ['{"a": 1}}', /found "}" at line 1, column 9/],
    ["{a: run()}", /found "run" at line 1, column 5/],
    ["{a: `${run()}`}", /code in a template string at line 1, column 6/],
    ["{a: 1 + 2}", /found "\+"/],
    ['{"a": [1, ...rest]}', /found "\." at line 1, column 11/],
    ["```json\n{\n @\n}\n```", /line 3, column 2/],
    ['\n "text"', /lone value at line 2, column 2/],
    ["[1, 2]", /no object/],
    ["{}", /no object/],
    [`${"[".repeat(513)}${"]".repeat(513)}`, /limit of 512 levels at line 1, column 513/],
  ];
  for (const [text, message] of refusals) {
    it(`refuses ${JSON.stringify(text.slice(0, 30))}`, () => {
      assert.throws(
        () => generateClasses(text),
        (error) => error instanceof JsonClassError && message.test(error.message),
      );
    });
  }

  it("says which of several samples is broken", () => {
    assert.throws(() => generateClasses(["{a:1}", "{a:}"]), {
      message: /^Sample 2: /,
      sample: 1,
      position: { line: 1, column: 4 },
    });
  });

  it("refuses a value that is not text", () => assert.throws(() => generateClasses({ a: 1 }), /JSON\.stringify/));

  it("gives the same classes for UTF-8 and UTF-16, with and without a mark", () => {
    const text = '{"größe": 1}';
    const files = [text, `\uFEFF${text}`].flatMap((marked) => [
      Buffer.from(marked),
      Buffer.from(marked, "utf16le"),
      Buffer.from(marked, "utf16le").swap16(),
    ]);
    for (const bytes of files) assert.equal(generateClasses(bytes).code, generateClasses(text).code);
  });

  it("refuses a legacy code page with the place", () => {
    assert.throws(() => generateClasses(Buffer.from('{\n"größe": 1}', "latin1")), /not UTF-8 at line 2, column 4/);
  });
});
