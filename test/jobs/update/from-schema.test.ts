import assert from "node:assert/strict";
import * as jobs from "../../../src/api/jobs";
import { inEachLanguage } from "../../support/contract";

const [TEXT, WHOLE, NUMBER] = [{ type: "string" }, { type: "integer" }, { type: "number" }];
const INSTANT = { type: "string", format: "date-time" };
const ref = (name) => ({ $ref: `#/components/schemas/${name}` });
const list = (items) => ({ type: "array", items });
const api = (schemas) => JSON.stringify({ openapi: "3.1.0", components: { schemas } });

/** A key that ends in "?" is optional. */
const object = (properties, more = {}) => ({
  type: "object",
  properties: Object.fromEntries(Object.entries(properties).map(([key, type]) => [key.replace("?", ""), type])),
  required: Object.keys(properties).filter((key) => !key.endsWith("?")),
  ...more,
});
const closed = (properties) => object(properties, { additionalProperties: false });
const variant = (kind, properties) => object({ kind: { const: kind }, ...properties });

const paste = (app, schemas, options) =>
  app.job(jobs.pasteInto, "A", [{}, api(schemas)], { input: "schema", definitions: ["A"], ...options });
const update = (app, schemas, options, name = "A") =>
  app.job(jobs.mergeSamples, "A", [name, api(schemas)], { input: "schema", ...options });

/** Updates, and sees that a second time changes nothing. */
function follow(app, schemas, options, name = "A") {
  const { warnings } = update(app, schemas, options, name);
  const text = app.text();
  assert.equal(update(app, schemas, options, name).text(), text);
  return Object.assign(app, { warnings });
}

const PETS = {
  A: object({ pet: ref("Pet") }),
  Pet: { oneOf: [ref("Cat"), ref("Dog")] },
  Cat: variant("cat", { lives: WHOLE }),
  Dog: variant("dog", {}),
};
const RICH = {
  ...PETS,
  A: object({
    id: WHOLE,
    "at?": INSTANT,
    state: ref("State"),
    "states?": list({ anyOf: [ref("State"), { enum: ["other", null] }] }),
    "size?": { enum: [1, 2, "many"] },
    pets: list(ref("Pet")),
    "contact?": { anyOf: [object({ "mail?": TEXT }), object({ "phone?": WHOLE }), TEXT] },
    "counts?": { type: "object", additionalProperties: WHOLE },
    "pair?": { type: "array", prefixItems: [WHOLE, NUMBER], items: false, minItems: 2 },
    "loose?": object({ "n?": { type: ["integer", "null"] } }),
    "parent?": ref("A"),
    any: {},
    "more?": {},
  }),
  State: { enum: ["packed", "sent"] },
};

inEachLanguage("An update from a schema", {
  ...Object.fromEntries(
    ["strict", "tolerant", "none"].map((checks) => [
      `changes nothing and warns of nothing for the schema that was pasted, with checks ${checks}`,
      (app) => {
        const text = paste(app, RICH, { checks }).text();
        assert.equal(update(app, RICH).text(), text);
        assert.equal(app.warnings, "");
      },
    ]),
  ),
  "gives the fields and methods that a new paste would"(app) {
    const before = { id: WHOLE, size: WHOLE, "note?": TEXT, code: TEXT, "tags?": list(TEXT), "at?": WHOLE };
    const after = {
      id: { type: ["integer", "null"] },
      size: NUMBER,
      note: TEXT,
      "code?": TEXT,
      "tags?": list(WHOLE),
      at: INSTANT,
      grams: { ...WHOLE, description: "Without the box." },
    };
    const classOf = () =>
      app
        .text()
        .split(/\n(?=function |def )/)
        .find((part) => part.includes("class A"))
        .replace(/^[^]*class A/, "");
    paste(app, { A: object(after) });
    const wanted = classOf();
    paste(app.write("A", ""), { A: object(before) });
    follow(app, { A: object(after) });
    assert.equal(app.warnings, "");
    const tokens = (text) =>
      text
        .match(/\w+|[^\s,]/g)
        .join("\n")
        .replace(/constructor[^]*?}/, "");
    assert.equal(tokens(classOf()), tokens(wanted));
  },
  "keeps the field of a key that is gone, and no longer requires it"(app) {
    follow(paste(app, { A: closed({ id: TEXT, size: WHOLE }) }), { A: closed({ id: TEXT }) });
    assert.match(app.warnings, /no key "size" for A/);
    app.loads({ id: "a" }).loads({ id: "a", size: 1 });
  },
  "goes by keys, and keeps the user's names and conversions"(app) {
    paste(app, { A: object({ title: TEXT, to: ref("Address") }), Address: object({ city: TEXT }) });
    app.write(
      "A",
      app
        .text()
        .replace(/\bAddress\b/g, "Place")
        .replace(/\bA\b(?! )|(?<=class |: |new )A\b/g, "B"),
    );
    app.edit(...app.pick(['"title")', '"title").trim()'], ['"title", _as_str)', '"title", _as_str).strip()']));
    const next = { A: object({ title: TEXT, to: ref("Address") }), Address: object({ city: TEXT, zip: WHOLE }) };
    app.refuses(() => update(app, next, {}, "B"), /no definition B.*--definitions/);
    follow(app, next, { definitions: ["A"] }, "B");
    assert.equal(app.warnings, "");
    assert.match(app.text(), /class Place[^]*zip_?: /);
    assert.match(app.text(), /\.(?:trim|strip)\(\)/);
    assert.doesNotMatch(app.text(), /Address/);
  },
  "changes a named enum in place, for the other classes that use it too"(app) {
    const schemas = { A: object({ state: ref("State") }), B: object({ last: ref("State") }) };
    paste(app, { ...schemas, State: { enum: ["packed", "sent"] } }, { definitions: ["A", "B"] });
    follow(app, { ...schemas, State: { enum: ["packed", "lost"] } }).loads({ state: "lost" });
    assert.match(app.warnings, /A.state no longer takes "sent"/);
    assert.match(app.text(), /State = (?:Literal\[)?"packed"(?:,| \|) "lost"/);
    assert.match(app.text(), /state: State\b/);
  },
  "adds a variant to a named union, and follows a tag with more values"(app) {
    const Dog = object({ kind: { enum: ["dog", "pup"] } });
    const next = {
      ...PETS,
      Dog,
      Pet: { oneOf: ["Cat", "Dog", "Bird"].map(ref) },
      Bird: variant("bird", { song: TEXT }),
    };
    follow(paste(app, PETS), next)
      .loads({ pet: { kind: "bird", song: "la" } })
      .loads({ pet: { kind: "pup" } });
    assert.match(app.text(), /Pet = .*Cat.*Dog.*Bird/);
    assert.match(app.text(), /pet: Pet\b/);
  },
  "adds a variant that only trying tells apart"(app) {
    const schemas = {
      A: object({ to: { anyOf: [ref("Mail"), ref("Phone")] } }),
      Mail: closed({ mail: TEXT }),
      Phone: closed({ phone: TEXT }),
    };
    const next = {
      ...schemas,
      A: object({ to: { anyOf: ["Mail", "Phone", "Pager"].map(ref) } }),
      Pager: object({ phone: WHOLE }),
    };
    follow(paste(app, schemas), next)
      .loads({ to: { phone: 1 } })
      .loads({ to: { phone: "1" } });
  },
  "gives a new class to a field that parts from another"(app) {
    const Address = object({ id: TEXT, city: TEXT });
    paste(app, { A: object({ source: ref("Address"), to: ref("Address") }), Address });
    follow(app, {
      A: object({ source: ref("Depot"), to: ref("Address"), "back?": ref("Address") }),
      Address,
      Depot: object({ id: TEXT, gate: WHOLE }),
    });
    app.loads({ source: { id: "d", gate: 1 }, to: { id: "a", city: "c" } });
    assert.match(app.text(), /source: Depot[^]*to: Address[^]*back\??: "?Address\b/);
  },
  "puts a new required parameter ahead of the optional ones"(app) {
    paste(app, { A: object({ id: TEXT, "note?": TEXT, "size?": WHOLE }) }, { constructorStyle: "parameters" });
    follow(app, { A: object({ id: TEXT, "note?": TEXT, size: WHOLE, grams: WHOLE }) }).loads({
      id: "a",
      size: 1,
      grams: 2,
    });
  },
  "does not check a new key as an unknown one"(app) {
    const rest = { additionalProperties: TEXT };
    follow(paste(app, { A: object({ id: TEXT }, rest) }), { A: object({ id: TEXT, size: WHOLE }, rest) });
    app.loads({ id: "a", size: 1, other: "b" });
  },
  "keeps tolerant classes tolerant"(app) {
    paste(app, { A: object({ id: TEXT }) }, { checks: "tolerant" });
    follow(app, { A: object({ id: TEXT, to: object({ zip: WHOLE }) }) })
      .loads({})
      .loads({ to: { zip: null } });
  },
  "reaches classes in other files, and imports one that a new field holds"(app) {
    app.module([], { name: "City", fields: ["name: string"] }).module(["City"], { name: "B", fields: ["city: City"] });
    app.module(["B"], { name: "A", fields: ["b: B"] }).add();
    const schemas = {
      A: object({ b: ref("B"), "home?": ref("City") }),
      B: object({ city: ref("City") }),
      City: object({ name: TEXT, "zip?": WHOLE }),
    };
    follow(app, schemas).loads({ b: { city: { name: "a", zip: 1 } }, home: { name: "b" } });
    assert.doesNotMatch(app.text(), /class City/);
  },
  "refuses what is no class with methods"(app) {
    const schemas = { A: object({ id: TEXT }) };
    paste(app, schemas, { style: "interfaces" }).refuses(
      () => update(app, schemas),
      /Cannot update A: .*generate the code again/,
    );
  },
});
