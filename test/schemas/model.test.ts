import assert from "node:assert/strict";
import { checkDictMethods, generateClasses } from "../../src/api";
import { folderWith, load, throughJson } from "../support/compile";
import { project } from "../support/project";
import { assertPyrightPasses, evaluatePython } from "../support/python";

const TEXT = { type: "string" };
const object = (properties, more = {}) => ({ type: "object", properties, ...more });
const ref = (name) => ({ $ref: `#/components/schemas/${name}` });
const generate = (schema, options) =>
  generateClasses(typeof schema === "string" ? schema : JSON.stringify(schema), { input: "schema", ...options });

const PETS = {
  openapi: "3.0.3",
  info: {},
  components: {
    schemas: {
      Home: object(
        { pets: { type: "array", items: ref("Pet") }, note: { ...TEXT, nullable: true }, next: ref("Home") },
        { required: ["pets"] },
      ),
      Pet: {
        ...object({ kind: TEXT }),
        oneOf: [ref("Cat"), ref("Dog")],
        discriminator: { propertyName: "kind", mapping: { cat: "#/components/schemas/Cat" } },
      },
      Cat: { allOf: [ref("Pet"), object({ lives: { type: "integer" } })], description: "Not */ a dog. @transient" },
      Dog: { allOf: [ref("Pet"), object({ bark: { enum: ["low", "high"], deprecated: true, default: "low" } })] },
      Unused: object({ a: TEXT }),
    },
  },
};

describe("Classes from a schema", () => {
  const closed = (name) => object({ [name]: TEXT }, { required: [name], additionalProperties: false });
  const schema = object(
    {
      pair: { type: "array", prefixItems: [TEXT, { type: "number" }], items: false, minItems: 2 },
      map: { type: "object", patternProperties: { "^x": { type: "number" } }, additionalProperties: false },
      keyed: { oneOf: [closed("a"), closed("b")] },
      mixed: { anyOf: [TEXT, { type: "array", items: { $ref: "#text" } }, { type: "null" }] },
      at: { ...TEXT, format: "date-time" },
      never: false,
      rest: object({ a: TEXT }, { additionalProperties: { type: "integer" } }),
    },
    { $defs: { text: { $anchor: "text", ...TEXT, minLength: 1 } } },
  );
  const valid = { pair: ["a", 1], map: { x1: 1 }, keyed: { b: "b" }, mixed: ["a"], rest: { a: "a", b: 1 }, other: [1] };
  const invalid = [
    { pair: ["a"] },
    { map: { x: "a" } },
    { keyed: { a: "a", b: "b" } },
    { mixed: 1 },
    { at: "noon" },
    { rest: { b: 1.5 } },
  ];

  it("check shape, keep the keys that it allows, and say which limits they pass over", () => {
    const { code, warnings } = generate(schema);
    const { Root } = load(code);
    assert.deepEqual(throughJson(Root.fromDict(valid)), valid);
    for (const dict of invalid) assert.throws(() => Root.fromDict(dict), new RegExp(Object.keys(dict)[0]));
    assert.equal(Root.fromDict({ at: "2030-01-31t09:30:00.123456z" }).at.toISOString(), "2030-01-31T09:30:00.123Z");
    assert.match(warnings.join(), /does not check these rules of the schema: minItems and minLength.*keeps 3 digits/);
  });

  it("are not stale afterwards", async () => {
    for (const [name, language] of [
      ["main.ts", "typescript"],
      ["main.py", "python"],
    ]) {
      assert.deepEqual(await checkDictMethods(project({ [name]: generate(schema, { language }).code }).at(name)), []);
    }
  });

  it("do the same in Python", () => {
    const [{ code }, pets] = [generate(schema, { language: "python" }), generate(PETS, { language: "python" })];
    const input = JSON.stringify([valid, invalid]);
    const expression = "[Root.from_dict(data[0]).to_dict(), all(error(lambda: Root.from_dict(d)) for d in data[1])]";
    assert.deepEqual(evaluatePython(code, expression, input), [valid, true]);
    assertPyrightPasses([code, pets.code]);
  });

  it("are those of the chosen definitions, with what they refer to, their comments and their discriminator", () => {
    const { code, root } = generate(PETS, { definitions: ["Home"] });
    const { Home, Cat, Dog, Unused } = load(code);
    const dict = { pets: [{ kind: "cat", lives: 9 }, { kind: "Dog" }], note: null, next: { pets: [] } };
    assert.deepEqual([root, Unused, throughJson(Home.fromDict(dict))], ["Home", undefined, dict]);
    assert.deepEqual(
      Home.fromDict(dict).pets.map((pet) => pet.constructor),
      [Cat, Dog],
    );
    assert.match(code, /Default: "low"\n +\* @deprecated/);
  });

  it("take the tags that a base maps, and the names of the variants where the union maps none", () => {
    const discriminator = { propertyName: "kind", mapping: { cat: ref("Cat").$ref, dog: "Dog" } };
    const schemas = {
      Home: object({ friend: { oneOf: [ref("Cat"), ref("Dog")], discriminator: { propertyName: "kind" } } }),
      Pet: object({ kind: TEXT }, { discriminator }),
      Cat: { allOf: [ref("Pet"), object({ lives: { type: "integer" } })] },
      Dog: { allOf: [ref("Pet"), object({ bark: TEXT })] },
    };
    const classes = load(generate({ ...PETS, components: { schemas } }).code);
    const read = (kind) => classes.Home.fromDict({ friend: { kind } }).friend.constructor.name;
    assert.deepEqual(["cat", "Cat", "dog"].map(read), ["Cat", "Cat", "Dog"]);
    assert.equal(classes.Cat.fromDict({ lives: 9 }).lives, 9);
  });

  it("name a variant with no tag after the key that shows it", () => {
    const { code } = generate(object({ hook: { oneOf: [closed("url"), closed("app_id")] } }));
    assert.match(code, /type Hook = HookWithUrl \| HookWithAppId;/);
  });

  it("follow relative files and YAML, and fetch nothing", () => {
    const at = folderWith({ "parts/bulb.yaml": "type: object\nproperties:\n  watts: { type: integer }\n" });
    const content = JSON.stringify(
      object({ bulb: { $ref: "parts/bulb.yaml" }, far: { $ref: "https://example.com/a.json" } }),
    );
    const { code, warnings } = generateClasses(
      { name: "lamp.json", content, file: at("lamp.json") },
      { input: "schema" },
    );
    assert.match(code, /bulb\?: Bulb.*far\?: unknown.*watts\?: number/s);
    assert.match(warnings.join(), /example\.com\/a\.json is unknown/);
  });

  const choice = (key) => ({ oneOf: [1, 2, 3, 4].map((n) => object({ [key + n]: TEXT })) });
  const laughs = Array.from({ length: 9 }, (_, n) => `a${n + 1}: &a${n + 1} [${Array(9).fill(`*a${n}`)}]`);
  const refusals = [
    [object({ a: { $ref: "#/nowhere" } }), /broken at #\/properties\/a: the reference "#\/nowhere"/],
    [object({ a: { type: "text" } }), /broken at #\/properties\/a: "text" is not a type/],
    [
      { $ref: "#/$defs/a", $defs: { a: { $ref: "#/$defs/b" }, b: { allOf: [{ $ref: "#/$defs/a" }] } } },
      /lead back to it/,
    ],
    [{ allOf: [..."abcdefghij"].map(choice) }, /limit of 10,000 alternatives/],
    [["a0: &a0 [x]", ...laughs].join("\n"), /aliases .* limit of 10,000/],
    ["type: [object", /YAML is broken.* line 1/],
  ];
  for (const [broken, message] of refusals) {
    it(`are refused with ${message}`, () => assert.throws(() => generate(broken), message));
  }
});

describe("A YAML sample", () => {
  it("is known by the name of its file", () =>
    assert.match(
      generateClasses({ name: "a.yaml", content: "on: true\n---\nn: 1\n" }).code,
      /on\?: boolean.*\n.*n\?: number/,
    ));
});
