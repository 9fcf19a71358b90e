import assert from "node:assert/strict";
import { checkDictMethods, generateClasses } from "../../src/api";
import { load, throughJson } from "../support/compile";
import { project } from "../support/project";
import { evaluatePython } from "../support/python";

const [TEXT, WHOLE] = [{ type: "string" }, { type: "integer" }];
const CLOSED = { additionalProperties: false };
const ref = (name) => ({ $ref: `#/components/schemas/${name}` });
const one = (...values) => ({ enum: values });
/** A key that ends in ? is optional. */
const object = (properties, more) => ({
  type: "object",
  required: Object.keys(properties).filter((key) => !key.endsWith("?")),
  properties: Object.fromEntries(Object.entries(properties).map(([key, value]) => [key.replace("?", ""), value])),
  ...more,
});
const byKind = (mapping) => ({ discriminator: { propertyName: "kind", mapping } });
const oneOf = (names, more) => ({ oneOf: names.split(" ").map(ref), ...more });
const extending = (base, properties, more) => ({ allOf: [ref(base), object(properties, more)] });
const vehicles = (kind, mapping) => ({
  Vehicle: object({ kind }, byKind(mapping)),
  Car: extending("Vehicle", { doors: WHOLE }),
  Bike: extending("Vehicle", { gears: WHOLE }),
});
const MAPPING = { car: ref("Car").$ref, bike: "Bike" };

/** `it` is the schema of `Top.it`. `loads` has the values that load as each class, and there are no other classes. */
const CASES = {
  "open alternatives keep their own fields": {
    it: { anyOf: [ref("Courier"), ref("Pickup")] },
    schemas: { Courier: object({ carrier: TEXT }), Pickup: object({ store: WHOLE }) },
    loads: { Courier: [{ carrier: "c" }], Pickup: [{ store: 3, carrier: 9 }] },
    rejects: [{}, { store: "three" }],
  },
  "alternatives that add only required keys are one class": {
    it: ref("Contact"),
    schemas: {
      Contact: object(
        { "id?": WHOLE, "mail?": TEXT, "phone?": TEXT },
        { anyOf: ["mail", "phone"].map((key) => ({ type: "object", required: ["id", key] })) },
      ),
    },
    loads: { Contact: [{ id: 1, phone: "p" }] },
    rejects: [{ mail: "m" }],
  },
  "a discriminator lets a tag be absent, shared or null, in a union inside a union too": {
    it: { oneOf: [ref("Easy"), { type: "object", title: "Any item", ...ref("Item") }, ref("Pointer")], ...byKind() },
    schemas: {
      Easy: object({ "kind?": one("message"), content: TEXT }),
      Item: oneOf("Output Call", { type: "object", ...byKind() }),
      Output: object({ kind: one("message"), content: { type: "array", items: TEXT } }),
      Call: object({ kind: one("call", "call_v2"), name: TEXT }),
      Pointer: object({ "kind?": { anyOf: [one("pointer"), { type: "null" }] }, id: TEXT }),
    },
    loads: {
      Easy: [{ content: "hi" }, { kind: "message", content: "hi" }],
      Output: [{ kind: "message", content: ["hi"] }],
      Call: [{ kind: "call_v2", name: "n" }],
      Pointer: [{ id: "i" }, { kind: null, id: "i" }],
    },
    rejects: [{ kind: "Call", name: "n" }],
  },
  "a mapping gives numbers to a tag that is a number": {
    it: oneOf("On Off", byKind({ 1: "On", 2: "Off" })),
    schemas: { On: object({ kind: WHOLE }), Off: object({ kind: WHOLE }) },
    loads: { On: [{ kind: 1 }], Off: [{ kind: 2 }] },
    rejects: [{ kind: "1" }],
  },
  "a union that repeats the tag of its variants makes no second class": {
    it: { anyOf: [ref("Cash"), object({ kind: TEXT }, oneOf("Cash Card", byKind()))] },
    schemas: { Cash: object({ kind: one("cash") }), Card: object({ kind: one("card") }) },
    loads: { Cash: [{ kind: "cash" }], Card: [{ kind: "card" }] },
  },
  "a discriminator on the base serves a union of subclasses": {
    it: oneOf("Car Bike"),
    schemas: vehicles(TEXT, MAPPING),
    loads: { Car: [{ kind: "car", doors: 4, gears: 5 }], Bike: [{ kind: "bike", doors: 0, gears: 7 }] },
  },
  "a base alone is any subclass, or itself for another tag": {
    it: ref("Vehicle"),
    schemas: { ...vehicles(TEXT), Van: extending("Car", { load: WHOLE }) },
    loads: {
      Car: [{ kind: "Car", doors: 4 }],
      Van: [{ kind: "Van", doors: 4, load: 9 }],
      Bike: [{ kind: "Bike", gears: 7 }],
      Vehicle: [{ kind: "Sled", doors: 0 }],
    },
  },
  "a base whose tags all belong to subclasses has no class": {
    it: { nullable: true, allOf: [ref("Vehicle")] },
    schemas: vehicles(one("car", "bike"), MAPPING),
    loads: { Car: [{ kind: "car", doors: 4, gears: 5 }], Bike: [{ kind: "bike", doors: 0, gears: 7 }] },
    rejects: [{ kind: "car" }],
  },
  "what only borrows the fields of a subclass keeps its tag": {
    it: ref("NewCar"),
    schemas: { ...vehicles(TEXT, MAPPING), NewCar: extending("Car", { price: WHOLE }) },
    loads: { NewCar: [{ kind: "car", doors: 4, price: 1 }] },
  },
  "a closed subclass of a closed base has the fields of both": {
    it: ref("Van"),
    schemas: { Base: object({ id: WHOLE }, CLOSED), Van: extending("Base", { "load?": WHOLE }, CLOSED) },
    loads: { Van: [{ id: 1, load: 900 }] },
    rejects: [{ id: "1" }, { id: 1, other: 1 }],
  },
  "a nullable wrapper is the class of its definition": {
    it: {
      anyOf: [
        { type: "object", title: "Relief", nullable: true, allOf: [ref("Clerk")] },
        ref("MaybeClerk"),
        ref("Clerk"),
      ],
    },
    schemas: { Clerk: object({ badge: WHOLE }), MaybeClerk: { nullable: true, allOf: [ref("Clerk")] } },
    loads: { Clerk: [{ badge: 1 }] },
  },
  "the int-or-string of Kubernetes is either": {
    it: ref("Probe"),
    schemas: {
      Probe: object({ port: { ...TEXT, format: "int-or-string" }, "to?": { "x-kubernetes-int-or-string": true } }),
    },
    loads: {
      Probe: [
        { port: 80, to: "http" },
        { port: "http", to: 80 },
      ],
    },
    rejects: [{ port: true }],
  },
  "a recursive reference leads to the definition that has the anchor": {
    it: ref("Filter"),
    schemas: { Filter: object({ "not?": { $recursiveRef: "#" } }, { $recursiveAnchor: true }) },
    loads: { Filter: [{ not: { not: {} } }] },
    rejects: [{ not: 1 }],
  },
};

function codeFor(it, schemas, options) {
  const document = { openapi: "3.1.0", components: { schemas: { Top: object({ it }), ...schemas } } };
  return generateClasses(JSON.stringify(document), { input: "schema", definitions: ["Top"], ...options }).code;
}

describe("The alternatives of a schema", () => {
  for (const [name, { it: schema, schemas, loads, rejects = [] }] of Object.entries(CASES)) {
    it(name, () => {
      const code = codeFor(schema, schemas);
      const classes = [...code.matchAll(/^export class (\w+)/gm)].map(([, each]) => each);
      assert.deepEqual(classes.sort(), ["Top", ...Object.keys(loads)].sort());
      assert.doesNotMatch(code, /^ +\w+\??: unknown;/m);

      const expected = Object.entries(loads).flatMap(([type, values]) => values.map((it) => [type, { it }]));
      const [valid, invalid] = [expected.map(([, dict]) => dict), rejects.map((it) => ({ it }))];
      const { Top } = load(code);
      const loaded = valid.map((dict) => Top.fromDict(dict)).map((top) => [top.it.constructor.name, throughJson(top)]);
      assert.deepEqual(loaded, expected);
      for (const dict of invalid) assert.throws(() => Top.fromDict(dict), /\bit\b/);

      const inPython = evaluatePython(
        codeFor(schema, schemas, { language: "python" }),
        "[[[type(t.it).__name__, t.to_dict()] for t in map(Top.from_dict, data[0])], all(error(lambda: Top.from_dict(d)) for d in data[1])]",
        JSON.stringify([valid, invalid]),
      );
      assert.deepEqual(inPython, [expected, true]);
    });
  }

  it("keep the name of their union beside null, and are named after their base", () => {
    const schemas = { ...vehicles(TEXT, MAPPING), Ride: oneOf("Car Bike") };
    const code = codeFor(object({ a: { anyOf: [ref("Ride"), { type: "null" }] }, b: ref("Vehicle") }), schemas);
    assert.match(code, /a: Ride \| null;[^]*type AnyVehicle = Car \| Bike \| Vehicle;/);
  });

  it("may be maps, and are not stale afterwards", async () => {
    const schemas = {
      ...vehicles(TEXT, MAPPING),
      Lot: {
        anyOf: [object({ size: WHOLE, "next?": ref("Lot") }), { type: "object", additionalProperties: ref("Vehicle") }],
      },
    };
    const [code, inPython] = ["typescript", "python"].map((language) => codeFor(ref("Lot"), schemas, { language }));
    const dict = { it: { size: 1, next: { mine: { kind: "car", doors: 2 } } } };
    const top = load(code).Top.fromDict(dict);
    assert.deepEqual([top.it.next.mine.constructor.name, throughJson(top)], ["Car", dict]);
    assert.deepEqual(evaluatePython(inPython, "Top.from_dict(data).to_dict()", JSON.stringify(dict)), dict);
    assert.deepEqual(await checkDictMethods(project({ "main.ts": code }).at("main.ts")), []);
    assert.deepEqual(await checkDictMethods(project({ "main.py": inPython }).at("main.py")), []);
  });

  it("do not double with each union that lists another twice", () => {
    const levels = Array.from({ length: 60 }, (_, n) => [`U${n + 1}`, oneOf(`U${n} U${n} Leaf`)]);
    const schemas = { U0: object({ a: TEXT }), Leaf: object({ b: TEXT }), ...Object.fromEntries(levels) };
    assert.match(codeFor(ref("U60"), schemas), /= U0 \| Leaf;/);
  });
});
