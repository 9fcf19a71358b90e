import assert from "node:assert/strict";
import { toEdited } from "../../../../src/api/edited";
import { convertLiteral, outline } from "../../../../src/api/jobs";
import { applied, assertSurvives, project } from "../../../support/project";

function converted(source) {
  const made = project(source);
  const [literal] = outline({ file: made.file }).literals;
  return applied(made, toEdited(convertLiteral({ file: made.file }, literal.offset, { keyCase: "snake_case" })));
}

describe("Converting an object literal", () => {
  const LITERAL =
    'const host = "h";\nexport const options = { host, maxTries: 3, _at: new Date(1), "a-b": [], retry: { waits: [{ ms: 1 }, { ms: 2 }] } };\n';

  for (const name of ["main.ts", "main.js"]) {
    it(`makes classes of it and of the literals inside it, in ${name}`, () => {
      const { options, Options, Wait } = converted({ [name]: LITERAL });
      assert.ok(options instanceof Options && options.retry.waits[1] instanceof Wait);
      assert.deepEqual(Object.keys(options.toDict()), ["host", "maxTries", "_at", "a-b", "retry"]);
      assertSurvives(options);
    });
  }

  it("takes types from an annotation, and goes above the function that it is in", () => {
    const { make, text } = converted(
      'interface Config { mode: "a" | "b" }\nexport function make() {\n  const config: Config = { mode: "a" };\n  return config;\n}\n',
    );
    assert.match(text, /^class Config2 \{\n {2}mode: "a" \| "b";.*^export function make/ms);
    assertSurvives(make());
  });

  for (const literal of [
    "{ run() {} }",
    "{ get a() { return 1; } }",
    "{ [key]: 1 }",
    "{ ...rest }",
    "{ a: { f: () => 1 } }",
    "{ toJSON: 1 }",
    "{}",
    "{ a: 1 } as const",
  ]) {
    it(`is not offered for ${literal}`, () =>
      assert.deepEqual(outline({ file: "/a.ts", unsaved: { "/a.ts": `const a = ${literal};` } }).literals, []));
  }
});
