import assert from "node:assert/strict";
import * as jobs from "../../src/api/jobs";
import { inEachLanguage } from "../support/contract";

const SAMPLE = {
  made: 1893456000,
  seen: 1893456000123,
  views: "9100000000000000123",
  stops: [0, 1.001, -5, null],
  sums: { "1": "0", "2": "-7" },
  edited: [false, 1893456000.5],
};
const overrides = {
  ...{ made: "seconds", seen: "milliseconds", views: "bigint", stops: "seconds" },
  ...{ sums: "map", "sums.*": "bigint", edited: "seconds" },
};
const CHECKS = ["strict", "tolerant", "none"];

const mendsOf = (app) =>
  jobs
    .outline({ file: app.fileOf("A") })
    .classes.find(({ name }) => name === "A")
    .fields.map(({ mends }) => mends.filter((mend) => /seconds|bigint/.test(mend)).join());
const follow = (app, properties) => {
  const schema = { title: "A", type: "object", properties, required: Object.keys(properties) };
  return app.job(jobs.mergeSamples, "A", ["A", JSON.stringify(schema)], { input: "schema" });
};

inEachLanguage("times as numbers and integers as text", {
  ...Object.fromEntries(
    CHECKS.map((checks) => [
      `stay through updates with the checks ${checks}`,
      (app) => {
        const pasted = app.paste(SAMPLE, { overrides, checks }).text();
        assert.equal(app.add().save().update(SAMPLE).text(), pasted);
        assert.equal(app.warnings, "");
        if (checks !== "tolerant") {
          app.mend("A", { kind: "nullable", field: "made" }).mend("A", { kind: "optional", field: "views" });
          app.update({ ...SAMPLE, seen: null, edited: [null] });
        }
        assert.match(app.text(), app.pick(/made\??: Date \| null/, /made: datetime .*None/));
        const { views, ...later } = { ...SAMPLE, made: 0, seen: null };
        app
          .loads(later)
          .loads({ ...later, views, made: null, seen: 0, edited: checks === "tolerant" ? [0] : [null, 0] });
      },
    ]),
  ),
  ...Object.fromEntries(
    CHECKS.map((checks) => [
      `come from the lightbulb as from a paste with the checks ${checks}`,
      (app) => {
        const sample = { made: 1, stops: [2], views: "3", on: true };
        app.paste(sample, { checks });
        assert.deepEqual(mendsOf(app), ["seconds,milliseconds", "seconds,milliseconds", "bigint", ""]);
        const kinds = { made: "seconds", stops: "milliseconds", views: "bigint" };
        for (const [field, kind] of Object.entries(kinds)) app.mend("A", { kind, field });
        assert.deepEqual(mendsOf(app), ["", "", "", ""]);
        assert.match(app.text(), /as_?seconds[^]*as_?milliseconds[^]*as_?integer_?text/i);
        app.loads(sample).refuses(() => app.mend("A", { kind: "bigint", field: "on" }), /Cannot treat A.on as bigint/);
      },
    ]),
  ),
  "stay when a schema is followed": (app) => {
    const pasted = app.paste({ made: 1, views: "3" }, { overrides: { made: "seconds", views: "bigint" } }).text();
    assert.equal(follow(app, { made: { type: "integer" }, views: { type: "string" } }).text(), pasted);
    follow(app, { made: { type: ["integer", "null"] }, views: { type: ["string", "integer"] } });
    assert.match(app.warnings, /also allows a number in A.views/);
    assert.match(app.text(), app.pick(/made: Date \| null/, /made: datetime .*None/));
    app.loads({ made: 5, views: "3" });
  },
  "are read by a subclass as its base writes them": (app) => {
    app.paste({ made: 1 }, { overrides: { made: "seconds" } });
    const subclass = app.pick(
      "export class B extends A {\n  n = 0;\n}\n",
      "@dataclass(kw_only=True)\nclass B(A):\n    n: int = 0\n",
    );
    app.write("A", `${app.text()}\n\n${subclass}`).job(jobs.addTo, "A", [["B"]]);
    assert.doesNotMatch(app.text(), /asDate|_datetime/);
    assert.equal(app.stale(), "");
  },
  "are refused where a sample would not come back": (app) => {
    const refuses = (value, kind, message) =>
      app.refuses(() => app.paste({ a: value }, { overrides: { a: kind } }), message);
    refuses(1893456000123, "seconds", /"seconds" does not apply to a: 1893456000123 is no time in seconds/);
    refuses([0.5, 1.0000001], "seconds", /1.0000001 is finer than/);
    refuses("5", "milliseconds", /"5" is no number/);
    refuses(["1", "007"], "bigint", /"007" is no integer as text/);
    app.paste(SAMPLE, { overrides });
    app.refuses(() => app.update({ ...SAMPLE, made: "now" }), /A.made: its type does not take "now"/);
    app.refuses(() => app.update({ ...SAMPLE, views: 5 }), /A.views: its type does not take 5/);
  },
  "reject a value that would not come back, with its path": (app) => {
    app.paste(SAMPLE, { overrides });
    assert.throws(
      () => app.loads({ ...SAMPLE, stops: [1e12] }),
      /stops\[0\]: expected seconds in the .* found 1000000000000/,
    );
    assert.throws(() => app.loads({ ...SAMPLE, seen: 0.0001 }), /seen: expected a time no finer .* found 0.0001/);
    assert.throws(() => app.loads({ ...SAMPLE, views: "007" }), /views: expected an integer .* found .007./);
  },
  "leave interfaces as the JSON is": (app) => {
    const plain = app.paste(SAMPLE, { style: "interfaces", overrides: { sums: "map" } }).text();
    assert.equal(app.write("A", "").paste(SAMPLE, { style: "interfaces", overrides }).text(), plain);
  },
});
