// `npm run test:pydantic` runs this. Its name keeps it out of `npm test`, which needs only a plain python3.
import assert from "node:assert/strict";
import { generateClasses } from "../../../../src/api";
import { codeFor } from "../../../support/generated";
import { afterPastes, CASES, ENCODED } from "../../../support/library-cases";
import { assertPyrightPasses, evaluatePython } from "../../../support/python";

const STYLE = { language: "python", style: "pydantic" };
const DATED = { at: "2030-01-31T09:30:00Z" };
const dump = (model) => `${model}.model_dump_json(by_alias=True, exclude_unset=True)`;

/** Each value as it comes back, or the name of the error: once from a dict, and once from JSON text. */
function outcomes(code, root, values) {
  const loads = [`${root}.model_validate(each)`, `${root}.model_validate_json(json.dumps(each))`];
  const lists = loads.map(
    (load) => `[(error(lambda: ${load}) or "").split(":")[0] or json.loads(${dump(load)}) for each in data]`,
  );
  const all = evaluatePython(code, `[${lists.join()}]`, JSON.stringify(values));
  // Python writes six digits of a second.
  return JSON.parse(JSON.stringify(all).replaceAll('000Z"', 'Z"'));
}

describe("Pydantic output", () => {
  for (const [name, { input, options, valid, invalid }] of Object.entries(CASES)) {
    it(name, () => {
      const { code, root } = generateClasses(JSON.stringify(input), { ...STYLE, ...options });
      const expected = [...valid, ...invalid.map(() => "ValidationError")];
      assert.deepEqual(outcomes(code, root, [...valid, ...invalid]), [expected, expected]);
      assertPyrightPasses([code]);
    });
  }

  it("writes times as numbers and integers as text as they came", () => {
    const { input, overrides, misfits } = ENCODED;
    const code = codeFor(input, { ...STYLE, overrides });
    const expected = [input, ...misfits.map(() => "ValidationError")];
    const values = [input, ...misfits.map((misfit) => ({ ...input, ...misfit }))];
    assert.deepEqual(outcomes(code, "Root", values), [expected, expected]);
    assert.match(evaluatePython(code, dump("Root.model_validate(data)"), JSON.stringify(input)), /\[0,.*123,/);
    assertPyrightPasses([code]);
  });

  it("keeps an integer where a float may stand", () => {
    const text = '{"a":9007199254740993}';
    assert.equal(evaluatePython(codeFor({ a: 1.5 }, STYLE), dump("Root.model_validate(data)"), text), text);
  });

  it("takes 1.0 for a schema's integer", () => {
    const code = codeFor({ properties: { a: { type: "integer" } } }, { ...STYLE, input: "schema" });
    assert.equal(evaluatePython(code, "Root.model_validate(data).a", '{"a":1.0}'), 1);
  });

  it("names fields in snake_case, and freezes what is readonly", () => {
    const code = codeFor({ orderId: 1 }, { ...STYLE, readonly: true });
    assert.match(evaluatePython(code, 'error(lambda: setattr(Root(orderId=1), "order_id", 2))'), /frozen/);
  });

  it("joins the file's imports, and declares its date once", async () => {
    const before = "import json\n\nfrom pydantic import BaseModel\n\nField = json.dumps(1)\n";
    const code = await afterPastes({ "a.py": before }, "a.py", STYLE, DATED, DATED);
    assert.match(
      code,
      /^from typing import Annotated\n\nfrom pydantic import AwareDatetime, BaseModel, .*Field as Field2/m,
    );
    assert.equal(code.match(/^from pydantic|^_Instant/gm).length, 2);
    assert.deepEqual(outcomes(code, "Root1", [DATED])[0], [DATED]);
    assertPyrightPasses([code]);
  });

  it("follows requires-python", async () => {
    const { input } = Object.values(CASES)[0];
    const paste = (version) =>
      afterPastes(
        { "a.py": "", "pyproject.toml": `[project]\nrequires-python = ">=${version}"` },
        "a.py",
        STYLE,
        input,
      );
    const code = await paste("3.9");
    assert.doesNotMatch(code, / \| /);
    assert.deepEqual(outcomes(code, "Root0", [input])[0], [input]);
    await assert.rejects(paste("3.8"), /needs Python 3.9, and pyproject.toml has requires-python/);
  });

  it("is refused in TypeScript", async () => {
    assert.throws(() => codeFor(DATED, { style: "pydantic" }), /only for Python.*--language python/);
    await assert.rejects(afterPastes({ "a.ts": "" }, "a.ts", STYLE, DATED), /only for Python/);
  });
});
