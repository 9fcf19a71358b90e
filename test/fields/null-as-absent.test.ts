import assert from "node:assert/strict";
import * as jobs from "../../src/api/jobs";
import { inEachLanguage } from "../support/contract";

const SAMPLES = ['{"id":1,"coupon":"a","gift":{"to":"b"}}', '{"id":2}'];
const NULLS = { id: 3, coupon: null, gift: null };
const SCHEMA = JSON.stringify({
  $schema: "https://json-schema.org/draft/2020-12/schema",
  required: ["id"],
  properties: { id: { type: "integer" }, coupon: { type: "string" } },
});

const paste = (app, given, options) => app.job(jobs.pasteInto, "A", [{}, given], { rootName: "A", ...options });
const rejects = (app, dict) => assert.throws(() => app.loads(dict), /coupon: expected a string, found (?:None|null)/);

/** Only Python has one value for null and for a missing key. */
const takesNull = (app, dict, written) =>
  app.pick(
    () => rejects(app, dict),
    () => app.loads(dict, "A", written),
  )();

inEachLanguage("Null under an optional key", {
  "loads as a missing key where None stands for both, and adding the methods changes nothing"(app) {
    const text = paste(app, SAMPLES).text();
    assert.equal(app.add().text(), text);
    takesNull(app.add("A", { updateFromDict: true }), NULLS, { id: 3 });
  },
  "does so in unchecked code"(app) {
    const text = paste(app, SAMPLES, { checks: "none" }).text();
    assert.equal(app.add().text(), text);
    app.loads(app.pick({ id: 3 }, NULLS), "A", { id: 3 });
  },
  "does so in the fields that an update adds or makes optional"(app) {
    app.paste({ id: 1, coupon: "a" }).update({ id: 1, gift: { to: "b" } });
    takesNull(app, NULLS, { id: 3 });
  },
  "does so in a field that the constructor does not take"(app) {
    const text = app.pick(
      "export class A {\n  constructor(public id: number) {}\n}\n",
      "class A:\n    def __init__(self, id: int):\n        self.id = id\n",
    );
    app.write("A", text).add().update({ id: 1, coupon: "a" });
    takesNull(app, { id: 3, coupon: null }, { id: 3 });
  },
  "is rejected where a schema forbids it, also after a new field from a sample"(app) {
    rejects(paste(app, SCHEMA, { input: "schema" }).update({ id: 1, note: "a" }), { id: 3, coupon: null });
  },
  "is rejected once the class follows such a schema"(app) {
    paste(app, SAMPLES).job(jobs.mergeSamples, "A", ["A", SCHEMA], { input: "schema" });
    rejects(app, { id: 3, coupon: null });
  },
});
