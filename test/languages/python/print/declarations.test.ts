import assert from "node:assert/strict";
import fs from "node:fs";
import { generateClasses } from "../../../../src/api";
import { assertOutput } from "../../../support/generated";
import { assertPyrightPasses, evaluatePython } from "../../../support/python";

describe("Generated Python", () => {
  const modules = [];

  /** Checks that `text` comes back whole, and gives a function that evaluates an expression beside the classes. */
  function generated(text, options = {}) {
    const { code, root } = generateClasses(text, { language: "python", ...options });
    modules.push(code);
    const again = root === "Root" ? "Root.from_dict(data).to_dict()" : `${root}.to_dict(${root}.from_dict(data))`;
    if (options.style !== "interfaces") assert.equal(evaluatePython(code, `${again} == data`, text), true);
    return Object.assign((expression) => evaluatePython(code, expression, text), { code });
  }

  it("is what test/outputs holds", () => {
    const order = fs.readFileSync("examples/order.json", "utf8");
    assertOutput("order.py.txt", generateClasses(order, { language: "python", rootName: "Order" }).code);
  });

  const MIXED = JSON.stringify([
    {
      a: 1,
      b: null,
      c: "x",
      any: [1, "a", true, null, { x: 1 }, [[0.5]]],
      by: { 1: [{ at: "2030-01-01T00:00:00+02:00" }], 2: null },
      u: null,
    },
    { b: 1, any: [], by: {} },
    { a: 2, any: [{ x: 2 }], by: {} },
  ]);
  for (const options of [
    {},
    { readonly: true },
    { unknownKeys: "keep" },
    { unknownKeys: "reject" },
    { style: "interfaces" },
  ]) {
    it(`takes mixed, absent and null values with ${JSON.stringify(options)}`, () =>
      assert.equal(generated(MIXED, options)("'RootList' in dir()"), true));
  }

  it("takes int or float from the text, and never a bool for either", () => {
    const python = generated('{"n": 3, "f": 3.0, "e": 1e3, "big": 123456789012345678901234567890}');
    assert.match(python.code, /n: int\n {4}f: float\n {4}e: float\n {4}big: int\n/);
    assert.equal(python('Root.from_dict({**data, "f": 4}).f'), 4);
    assert.equal(
      python('error(lambda: Root.from_dict({**data, "n": True}))'),
      "TypeError: n: expected an integer, found True",
    );
    assert.match(python('error(lambda: Root.from_dict({**data, "n": 1.5}))'), /expected an integer/);
  });

  it("names the path in an error", () => {
    const python = generated('{"lines": [{"qty": 1, "at": "2030-01-01T00:00:00+00:00"}]}');
    const failing = (line) => python(`error(lambda: Root.from_dict({"lines": data["lines"] + [${line}]}))`);
    assert.equal(failing("{}"), "ValueError: lines[1].qty: expected a value, found nothing");
    assert.match(failing('{"qty": 1, "at": "2030-01-01T00:00:00"}'), /^ValueError: lines\[1\]\.at: expected a time/);
    assert.equal(python("Root.from_dict(data).lines[0].at.utcoffset().total_seconds()"), 0);
  });

  it("hides no keyword, builtin, import or method, and keeps look-alike keys apart", () => {
    const keys = [
      "from",
      "list",
      "datetime",
      "self",
      "to_dict",
      "mro",
      "__x",
      "ﬁ",
      "fi",
      "2fa",
      "userName",
      "user_name",
      "\\n\\ud800'",
    ];
    const text = `{${keys.map((key, index) => `"${key}": [${index}]`).join()}, "価格": {"a": 1}, "warning": {"b": 1}}`;
    const names =
      "from_ list_ datetime_ self_ to_dict_ mro_ x fi_2 fi field_2fa user_name_2 user_name field 価格_2 warning";
    assert.deepEqual(generated(text)("list(vars(Root.from_dict(data)))"), names.split(" "));
    generated(text, { fieldCase: "preserve" });
    generated(text, { style: "interfaces" })("1");
  });

  it("has recursive classes and tagged unions", () => {
    const leaf = '{"type": "leaf", "n": 1}';
    const python = generated(`{"type": "sum", "terms": [${leaf}, {"type": "sum", "terms": [${leaf}]}]}`, {
      rootName: "Term",
    });
    assert.equal(python("type(TermValue.from_dict(data).terms[0]).__name__"), "LeafTerm");
    assert.match(
      python('error(lambda: TermValue.from_dict({"type": "cone"}))'),
      /type: expected 'leaf' or 'sum', found 'cone'/,
    );
    generated('{"n": 1, "next": {"n": 2, "next": {"n": 3}}}');
  });

  it("is frozen with readonly, and follows unknownKeys and overrides", () => {
    assert.deepEqual(
      generated('{"a": [1]}', { readonly: true })(
        "[Root.__dataclass_params__.frozen, type(Root.from_dict(data).a).__name__]",
      ),
      [true, "tuple"],
    );
    assert.deepEqual(generated('{"a": 1}', { unknownKeys: "keep" })('Root.from_dict({"a": 1, "b": 2}).to_dict()'), {
      a: 1,
      b: 2,
    });
    assert.match(
      generated('{"a": 1}', { unknownKeys: "reject" })('error(lambda: Root.from_dict({"a": 1, "b": 2}))'),
      /b: expected no such key/,
    );
    const python = generated('{"day": "2030-01-31", "modes": ["a", "b", 1]}', {
      overrides: { day: "date", modes: "enum" },
    });
    assert.equal(python("Root.from_dict(data).day.year"), 2030);
  });

  it("passes Pyright in strict mode, for all of the above", () => {
    generated('{"": 1}', { style: "interfaces" });
    assertPyrightPasses(modules);
  });
});
