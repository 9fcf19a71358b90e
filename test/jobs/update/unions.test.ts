import assert from "node:assert/strict";
import * as jobs from "../../../src/api/jobs";
import { inEachLanguage } from "../../support/contract";

const START = { type: "start", model: "m", id: "1" };
const DELTA = { type: "delta", index: 0, text: "Hi" };
const STOP = { type: "stop", reason: "end", usage: { id: "1", model: "m", index: 0, text: "a" } };
const TEXT = { type: "string" };

const update = (app, name, given, options) => app.job(jobs.mergeSamples, "A", [name, JSON.stringify(given)], options);
const object = (properties) => ({ type: "object", properties, required: Object.keys(properties) });
const variant = (type, properties) => object({ type: { const: type }, ...properties });
const schema = (...oneOf) => ({ $schema: "https://json-schema.org/draft/2020-12/schema", oneOf });
const pasteSchema = (app, ...variants) => app.paste(schema(...variants), { input: "schema" });

/** Updates, and sees that a second time changes nothing. */
function follow(app, name, given, options) {
  const { warnings } = update(app, name, given, options);
  const text = app.text();
  assert.equal(update(app, name, given, options).text(), text);
  return Object.assign(app, { warnings });
}

/** Loads through the union's own companion, or in Python through that of a list or a value. */
function loads(app, dict, companion = "AList") {
  const isList = companion === "AList";
  const python = `class Probe:\n    @staticmethod\n    def from_dict(value):\n        return ${companion}.from_dict(${isList ? "[value])[0]" : "value)"}\n`;
  const text = app.text();
  app.write("Probe", app.pick('export { A as Probe } from "./a";\n', `from a import ${companion}\n${python}`));
  app.loads(dict, "Probe");
  assert.equal(app.stale(), "");
  assert.equal(app.text(), text);
}

inEachLanguage("Updating a union at the root", {
  "gives it variants, and gives them fields"(app) {
    follow(app.paste([START, DELTA]), "A", [STOP, { ...DELTA, cached: true }]);
    assert.equal(app.warnings, "");
    assert.match(app.text(), /A = StartA \| DeltaA \| StopA/);
    for (const dict of [STOP, { ...DELTA, cached: true }]) loads(app, dict);
  },
  "goes by its companion too, and keeps a tolerant union so"(app) {
    app.paste([START, DELTA, { type: "ping" }], { checks: "tolerant" });
    follow(app, "AList", { data: [STOP, { type: "ping", n: 1 }] });
    assert.match(app.text(), /StopA \| UnknownA/);
    // UnknownA would load the new variant too.
    assert.match(app.text(), /stop"?: .*StopA\.from_?dict/i);
    for (const dict of [
      { type: "stop", more: 1 },
      { type: "ping", n: null },
    ]) {
      loads(app, dict);
    }
  },
  "names what a new variant holds as the others name theirs"(app) {
    const login = { type: "login", payload: { user: "a", ip: "1", device: { os: "x" } } };
    const purchase = { type: "purchase", payload: { sku: "a", count: 1, price: 2, device: { till: 1 } } };
    const logout = { type: "logout", payload: { reason: "idle", device: { idle: true }, session: { age: 1 } } };
    follow(app.paste([login, purchase]), "A", logout);
    for (const name of ["LogoutPayload", "LogoutDevice", "Session"]) {
      assert.match(app.text(), new RegExp(`class ${name}\\b`));
    }
    assert.equal(app.warnings, "");
    assert.match(app.text(), /logout"?: .*LogoutA\.from_?dict/i);
    loads(app, logout);
  },
  "keeps an unchecked union so"(app) {
    follow(app.paste([START, DELTA], { checks: "none" }), "A", STOP);
    assert.doesNotMatch(app.text(), /by_?tag/i);
    loads(app, STOP);
  },
  "leaves a choice that the user has changed, and says so"(app) {
    app
      .paste([START, DELTA])
      .edit(/StartA\.from_?[dD]ict(\(value\))?/, app.pick("Object.freeze($&)", "lambda v: $&(v)"));
    assert.match(update(app, "A", STOP).warnings, /has your own code, so it stays/);
    assert.match(app.text(), /Object\.freeze|lambda v/);
  },
  "refuses a sample without the tag"(app) {
    app.paste([START, DELTA]).refuses(() => update(app, "A", { id: "1" }), /none of the keys of A \(type\)/);
  },
  "is offered on the union and its companion"(app) {
    const { wholes } = jobs.outline({ file: app.paste([START, DELTA]).fileOf("A") });
    assert.deepEqual([...new Set(wholes.map(({ name }) => name))], ["A", "AList"]);
  },
  "follows a schema, and names the variants that are gone"(app) {
    pasteSchema(app, variant("start", { id: TEXT }), variant("delta", { text: TEXT }));
    follow(app, "A", schema(variant("start", { id: TEXT, model: TEXT }), variant("stop", { reason: TEXT })), {
      input: "schema",
    });
    assert.match(app.warnings, /A no longer holds Delta/);
    for (const dict of [START, { type: "stop", reason: "end" }]) loads(app, dict, "AValue");
  },
  "has a union that tries its classes learn their new keys"(app) {
    pasteSchema(app, object({ carrier: TEXT }), object({ store: TEXT }));
    follow(app, "A", { store: "s", hours: "9" });
    assert.match(app.text(), /\["hours", "store"\]/);
  },
  "is an update of the class for the companion of a list of those"(app) {
    follow(app.paste([{ id: 1 }]), "AList", [{ id: 2, note: "a" }]).loads({ id: 2, note: "a" });
  },
});
