import assert from "node:assert/strict";
import { generateClasses } from "../../src/api";
import { checkSamples } from "../../src/api/sample-jobs";
import { folderWith, load } from "../support/compile";
import { evaluatePython } from "../support/python";

const TEXT = { type: "string" };
const object = (properties) => ({ type: "object", required: Object.keys(properties), properties });
const list = (items) => ({ type: "array", items });
const body = (schema, type = "application/json") => ({ content: { [type]: { schema } } });
const LAMP = { $ref: "#/components/schemas/Lamp" };
const API = {
  openapi: "3.1.0",
  info: {},
  paths: {
    "/lamps": {
      get: { operationId: "lamps/list", summary: "List lamps", responses: { 200: body(list(LAMP), "*/*") } },
      post: {
        operationId: "addLamp",
        requestBody: { $ref: "#/components/requestBodies/NewLamp" },
        responses: { 200: body(LAMP), 201: body(LAMP), default: body(object({ error: TEXT })) },
      },
    },
    "/lamps/{id}": { $ref: "#/components/pathItems/OneLamp" },
  },
  webhooks: { burntOut: { post: { requestBody: body(object({ lamp: LAMP })) } } },
  components: {
    schemas: { Lamp: object({ colour: TEXT }) },
    requestBodies: { NewLamp: body(object({ room: object({ name: TEXT }) }), "application/vnd.shop+json") },
    responses: { Queued: body(object({ ticket: TEXT })) },
    pathItems: {
      OneLamp: {
        put: {
          requestBody: body(object({ photo: TEXT }), "multipart/form-data"),
          responses: { 200: body({ allOf: [LAMP] }), 202: { $ref: "#/components/responses/Queued" } },
        },
        delete: { operationId: "dropLamp", responses: { 204: { description: "Gone" } } },
      },
    },
  },
};

const textOf = (document) => (typeof document === "string" ? document : JSON.stringify(document));
const generate = (document, definitions: string[] = [], options = {}) =>
  generateClasses(textOf(document), { input: "schema", definitions, ...options });
const namesIn = ({ code }) => [...new Set(code.match(/(?<=^export \w+ )\w+/gm))].sort().join(" ");

describe("An operation", () => {
  for (const [picked, names] of Object.entries({
    addLamp: "AddLampRequest AddLampResponse Lamp Room",
    "post /lamps": "AddLampRequest AddLampResponse Lamp Room",
    "#/paths/~1lamps/get": "Lamp LampsListResponse",
    "POST burntOut": "BurntOutRequest Lamp",
    "/components/schemas/Lamp": "Lamp",
    "#/components/responses/Queued": "Queued",
  })) {
    it(`or a pointer is picked as ${picked}`, () => assert.equal(namesIn(generate(API, [picked])), names));
  }

  const picks = ["lamps/list", "addLamp", "PUT /lamps/{id}", "Lamp"];

  it("has an export for a body that is a definition, a list of one, or one of several responses", () => {
    const { Lamp, AddLampResponse, LampsListResponse, PutLampsByIdResponse } = load(generate(API, picks).code);
    assert.equal(AddLampResponse, Lamp);
    assert.ok(LampsListResponse.fromDict([{ colour: "red" }])[0] instanceof Lamp);
    for (const dict of [{ colour: "red" }, { ticket: "t" }]) {
      assert.deepEqual(PutLampsByIdResponse.fromDict(dict).toDict(), dict);
    }
    for (const style of ["interfaces", "zod"]) {
      assert.match(generate(API, picks, { style }).code, /type LampsListResponse = [^]*type AddLampResponse = /);
    }
  });

  it("has them in Python too", () => {
    const { code } = generate(API, picks, { language: "python" });
    const checks = '[AddLampResponse is Lamp, LampsListResponse.from_dict([{"colour": "red"}])[0].colour]';
    assert.deepEqual(evaluatePython(code, checks), [true, "red"]);
  });

  it("keeps its name for the whole of a body that is an object or a list", () => {
    const get = {
      operationId: "peek",
      responses: { 200: body({ oneOf: [object({ file: TEXT }), object({ link: TEXT }), list(TEXT)] }) },
    };
    const { root, code } = generate({ paths: { "/": { get } } }, ["peek"]);
    assert.equal(root, "PeekResponse");
    assert.match(code, /\bPeekResponseObject\b/);
  });

  it("is named by a root name that is given", () => {
    assert.equal(namesIn(generate(API, ["lamps/list"], { rootName: "Stock" })), "Lamp StockResponse");
  });

  it("has its request in a parameter in Swagger 2, and is generated where there are only paths", () => {
    const post = { operationId: "dim", responses: { 200: { schema: list(object({ lux: TEXT })) } } };
    const swagger = {
      swagger: "2.0",
      paths: { "/dim": { parameters: [{ $ref: "#/parameters/level" }], post } },
      parameters: { level: { in: "body", name: "level", schema: object({ level: TEXT }) } },
    };
    assert.equal(namesIn(generate(swagger)), "DimRequest DimResponse DimResponseItem");
  });

  it("says what has no class, and which names are near", () => {
    assert.throws(() => generate(API, ["dropLamp"]), /DELETE \/lamps\/\{id\} has no JSON body/);
    assert.match(generate(API, ["PUT /lamps/{id}"]).warnings.join(), /request of PUT \S+ is multipart\/form-data/);
    assert.throws(() => generate(API, ["adLamps"]), /no definition or operation adLamps\. Did you mean addLamp\b/);
    assert.throws(() => generate(API, ["/lamps"]), /Did you mean .*GET \/lamps/);
    assert.throws(() => generate({ ...API, paths: { "/a": { $ref: "#/paths/~1a" } } }, ["a"]), /lead back to it/);
  });

  it("is offered to the editor if it has a body", () => {
    const operations = checkSamples(textOf(API)).schema?.operations ?? [];
    assert.deepEqual(operations[0], { label: "GET /lamps", id: "lamps/list", summary: "List lamps" });
    assert.deepEqual(
      operations.map(({ label }) => label),
      ["GET /lamps", "POST /lamps", "PUT /lamps/{id}", "POST burntOut"],
    );
  });
});

describe("A document", () => {
  it("may be split over files, whose schemas are named by their keys, files or folders", () => {
    const content = textOf({
      openapi: "3.0.3",
      paths: { "/lamps": { $ref: "paths/lamps.json" } },
      components: { schemas: { $ref: "models/all.json" } },
    });
    const response = object({
      a: { $ref: "../api.json#/components/schemas/Lamp" },
      b: { $ref: "../models/l-v2.json" },
      c: { $ref: "../models/parts.yaml#/Shade" },
      d: { $ref: "../models/plug/index.json" },
    });
    const at = folderWith({
      "api.json": content,
      "paths/lamps.json": textOf({ get: { operationId: "find", responses: { 200: body(response) } } }),
      "models/all.json": textOf({ Lamp: { $ref: "l-v2.json" } }),
      "models/l-v2.json": textOf(object({ colour: TEXT })),
      "models/parts.yaml": "Shade:\n  properties:\n    cloth: { type: string }\n",
      "models/plug/index.json": textOf(object({ pins: TEXT })),
    });
    const file = { name: at("api.json"), content };
    const namesFor = (name) => namesIn(generateClasses(file, { input: "schema", definitions: [name] }));
    assert.equal(namesFor("find"), "FindResponse Lamp Plug Shade");
    assert.equal(namesFor("models/parts.yaml#/Shade"), "Shade");
  });

  const yaml =
    "Lamp:\n  type: object\n  description: |\n    ```\n    on\n    ```\n  properties:\n    lit: { type: boolean }\n";
  const onlyPaths = { paths: { "/lamps": { get: { responses: { 200: body(object({ count: TEXT })) } } } } };
  for (const [form, document, names] of [
    ["named schemas with no wrapper", { Room: object({ lamp: LAMP }), Lamp: object({ colour: TEXT }) }, "Lamp Room"],
    ["the same in YAML", yaml, "Lamp"],
    ["only paths", onlyPaths, "GetLampsResponse"],
    ["JSON in a fence", `The schema:\n\n\`\`\`json\n${textOf(object({ name: TEXT }))}\n\`\`\`\nEnjoy.`, "Root"],
    ["YAML in the second fence", `~~~sh\nmake\n~~~\n\n\`\`\`yaml\n${yaml}\`\`\`\n`, "Lamp"],
  ] as const) {
    it(`is noticed and read as ${form}`, () => {
      assert.ok(checkSamples(textOf(document)).schema);
      assert.equal(namesIn(generate(document)), names);
    });
  }

  it("is not taken for named schemas where its values only have a type", () => {
    assert.equal(checkSamples(textOf({ front: { type: "door" }, back: { type: "string" } })).schema, undefined);
  });
});
