import assert from "node:assert/strict";
import * as jobs from "../../src/api/jobs";
import { definitionWishes } from "../../src/schemas/names/qualified";
import { inEachLanguage } from "../support/contract";

const TEXT = { type: "string" };
const ref = (name) => ({ $ref: `#/components/schemas/${name}` });
const object = (properties) => ({ type: "object", required: Object.keys(properties), properties });
const body = (schema) => ({ content: { "application/json": { schema } } });
const api = (schemas, post = {}) =>
  JSON.stringify({
    openapi: "3.1.0",
    paths: { "/lamps": { post: { operationId: "addLamp", ...post } } },
    components: { schemas },
  });

const paste = (app, text, ...definitions) => app.job(jobs.pasteInto, "A", [{}, text], { input: "schema", definitions });
const update = (app, text, name, definitions = []) =>
  app.job(jobs.mergeSamples, "A", [name, text], { input: "schema", definitions });

describe("The name of a definition", () => {
  for (const [definition, ...wishes] of [
    ["Acme.Page[Acme.User]", "PageUser", "AcmePageUser", "AcmePageAcmeUser"],
    [
      "Page`1[[Acme.User, Acme.Core, Version=1.0.0.0, Culture=neutral, PublicKeyToken=null]]",
      "PageUser",
      "PageAcmeUser",
    ],
    ["Map«string,List«User»»", "MapStringListUser"],
    ["app__my_models__User", "User", "MyModelsUser", "AppMyModelsUser"],
    ["Body_add_file__post", "BodyAddFilePost"],
  ]) {
    it(`is ${wishes[0]} for ${definition}`, () => assert.deepEqual(definitionWishes(definition), wishes));
  }
});

inEachLanguage("A document that a framework wrote", {
  "lets flags combine"(app) {
    const Access = { type: "integer", "x-enumFlags": true, enum: [1, 2, 4] };
    const text = paste(app, api({ A: object({ access: ref("Access") }), Access }), "A").text();
    assert.match(text, /access(: number|: int)|\{number\}/);
  },

  "names a union after the field that holds it, and not after a body with the same alternatives"(app) {
    const either = () => ({ anyOf: [ref("Bulb"), ref("Tube")] });
    const schemas = { A: object({ light: either() }), Bulb: object({ cap: TEXT }), Tube: object({ gas: TEXT }) };
    const text = paste(app, api(schemas, { responses: { 200: body(either()) } }), "addLamp", "A").text();
    assert.match(text, /light: Light\b|\{Light\}/);
    assert.match(text, /AddLampResponse = Bulb \| Tube|\{Bulb \| Tube\} AddLampResponse/);
  },

  "has a response follow its own schema, where the request has the same keys"(app) {
    const lamp = { room: TEXT, colour: TEXT };
    const version = (more) =>
      api({}, { requestBody: body(object(lamp)), responses: { 200: body(object({ ...lamp, ...more })) } });
    paste(app, version({}), "addLamp");
    assert.match(update(app, version({ serial: TEXT }), "AddLampResponse", ["addLamp"]).text(), /"serial"/);
    assert.match(update(app, version({ serial: TEXT, maker: TEXT }), "AddLampResponse").text(), /"maker"/);
  },

  "has a class follow the definition whose name it could not take"(app) {
    const name = (more) => api({ Exception: object({ code: TEXT, ...more }), Error: object({ code: TEXT, ...more }) });
    const [renamed] = /Api(?:Error|Exception)/.exec(paste(app, name({}), "Error", "Exception").text()) ?? [];
    assert.match(update(app, name({ hint: TEXT }), renamed).text(), /"hint"/);
  },
});
