import assert from "node:assert/strict";
import { generateClasses } from "../../../src/api";
import { readSamples } from "../../../src/samples/text/read";
import { looksLikeYamlSchema } from "../../../src/samples/text/schema-likeness";
import { yamlAsJson } from "../../../src/samples/text/yaml";

const NBSP = "\u00A0";
const SCHEMA = `type: object
required: [id, state]
properties:
  id: { type: integer }
  state:
    description: |
      Where it is: now.
    enum:
      - in stock # or soon
      - "sold out"
`;
const COPIES = {
  "CR line ends": (text) => text.replaceAll("\n", "\r"),
  "no-break spaces in its indents": (text) => text.replace(/^ +/gm, (indent) => NBSP.repeat(indent.length)),
  "a no-break space in each pair of spaces": (text) => text.replaceAll("  ", ` ${NBSP}`),
  "no-break spaces after its marks": (text) => text.replace(/(?<!is.)(?<=[-:,{]) | (?=[}#])/g, NBSP),
  "no-break spaces at the ends of lines": (text) => text.replace(/(?<!\.)\n/g, `${NBSP}\n`),
  "no-break spaces only": (text) => text.replaceAll(" ", NBSP),
};

describe("copied YAML", () => {
  const codeFor = (text) => generateClasses(text, { input: "schema" }).code;
  for (const [kind, copy] of Object.entries(COPIES)) {
    it(`is read with ${kind}`, () => {
      assert.equal(yamlAsJson(copy(SCHEMA)), yamlAsJson(SCHEMA));
      assert.equal(codeFor(copy(`\`\`\`yaml\n${SCHEMA}\`\`\`\n`)), codeFor(SCHEMA));
      assert.ok(looksLikeYamlSchema(copy(`openapi: 3.1.0\n`)));
    });
  }

  it("keeps the no-break spaces of its keys and values", () => {
    const text = 'a~b: 5~kg\nc: "~d:~"\ne: |\n  ~f\n  g:~h\ni: j\n  k:~l\n'.replaceAll("~", NBSP);
    const expected = { "a~b": "5~kg", c: "~d:~", e: "~f\ng:~h\n", i: "j k:~l" };
    assert.deepEqual(JSON.parse(yamlAsJson(text).replaceAll(NBSP, "~")), expected);
  });

  it("is refused with the line of a fault, and of a no-break space that may cause it", () => {
    assert.throws(() => yamlAsJson("a: 1\rb: c: 2\r"), /broken: .* at line 2, column 4\.$/);
    assert.throws(() => yamlAsJson(`a: 1\n"b"${NBSP}: 2\n`), /at line 2, .* Column 4 has a no-break space/);
  });
});

describe("a sample with CR line ends", () => {
  it("loses its HTTP head, its fence and its log lines", () => {
    for (const text of ["HTTP/1.1 200 OK\rAge: 1\r\r{a: 1}", "```json\r{a: 1}\r```", 'INFO up\rINFO got {"a": 1}']) {
      assert.deepEqual(readSamples([text]).values, [{ a: 1 }]);
    }
  });
});
