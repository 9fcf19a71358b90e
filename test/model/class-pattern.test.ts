import assert from "node:assert/strict";
import fs from "node:fs";
import { generateClasses, pasteClasses } from "../../src/api";
import * as jobs from "../../src/api/jobs";
import { folderWith } from "../support/compile";
import { inEachLanguage } from "../support/contract";
import { codeFor } from "../support/generated";

const DTO = { classPattern: "*Dto" };
const TEXT = { type: "string" };
const ref = (name) => ({ $ref: `#/components/schemas/${name}` });
const object = (properties) => ({ type: "object", properties, required: Object.keys(properties) });
const api = (schemas, paths = {}) => JSON.stringify({ openapi: "3.1.0", paths, components: { schemas } });
const body = (schema) => ({ content: { "application/json": { schema } } });

const namesIn = (code) =>
  [...new Set(code.match(/(?<=^(?:export (?:class|interface|type|const)|class) )[A-Z]\w*/gm))].sort().join(" ");
const namesFor = (sample, options) => namesIn(codeFor(sample, { rootName: "Order", ...DTO, ...options }));
const schemaNames = (text, options) => namesIn(generateClasses(text, { input: "schema", ...DTO, ...options }).code);

describe("the class pattern, for samples", () => {
  it("names every class in every style", () => {
    const styles = [{}, { style: "interfaces" }, { style: "zod" }, { language: "javascript" }, { language: "python" }];
    for (const options of [...styles, { language: "python", style: "pydantic" }]) {
      assert.equal(namesFor({ error: { id: 1 } }, options), "ErrorDto OrderDto");
    }
  });

  it("stands once, and only as whole words", () => {
    assert.equal(namesFor({ line_dtos: [{ id: 1 }] }, { rootName: "OrderDTO" }), "LineDto OrderDto");
    const sample = { api_key: { id: 1 }, apiary: { bees: 2 } };
    assert.equal(namesFor(sample, { classPattern: "Api*" }), "ApiApiary ApiKey ApiOrder");
    assert.equal(namesFor({ id: 1 }, { classPattern: "Api*Dto", rootName: "OrderDto" }), "ApiOrderDto");
  });

  it("stands outside the names of nested classes, lists, unions and variants", () => {
    const nested = { order_dto: { id: 1 }, buyer_dto: { info: { a: 1 } }, seller: { id: "s", info: { b: true } } };
    const events = [
      { type: "click", x: 1, y: 2 },
      { type: "key", code: "a", held: true },
    ];
    assert.match(namesFor(nested), /^BuyerDto BuyerInfoDto (?:(?:(?!Dto)\w)+Dto ?){4}$/);
    assert.equal(
      namesFor(events, { rootName: "Event", checks: "tolerant" }),
      "ClickEventDto EventDto EventListDto KeyEventDto UnknownEventDto",
    );
  });

  it("keeps the name that an override gives", () => {
    assert.equal(namesFor({ buyer: { id: 1 } }, { overrides: { buyer: "Customer" } }), "Customer OrderDto");
    assert.equal(namesFor({ buyer: { id: 1 } }, { overrides: { $: "Sale" } }), "BuyerDto Sale");
  });

  it("can be an option of the package", async () => {
    const at = folderWith({ "package.json": JSON.stringify({ jsonClass: DTO }) });
    assert.equal((await pasteClasses(at("a.ts"), '{"id": 1}', { rootName: "Order" })).root, "OrderDto");
  });

  it("is refused unless it gives names", () => {
    for (const classPattern of ["Dto", "*Dto*"]) {
      assert.throws(() => codeFor({ id: 1 }, { classPattern }), /classPattern must have one \* .* such as "\*Dto"/);
    }
    for (const classPattern of ["*.dto", "1*", "* Dto", "*$"]) {
      assert.throws(() => codeFor({ id: 1 }, { classPattern }), /classPattern must have only letters/);
    }
    assert.throws(() => codeFor({ id: 1 }, { ...DTO, rootName: "" }), /"" is not a class name/);
  });
});

describe("the class pattern, for schemas", () => {
  it("leaves a name to the definition that has it", () => {
    const schemas = { Order: object({ id: TEXT }), OrderDTO: object({ sum: TEXT }), Error: object({ text: TEXT }) };
    assert.equal(schemaNames(api(schemas)), "ErrorDto Order2Dto OrderDto");
    assert.match(generateClasses(api(schemas), { input: "schema", ...DTO }).code, /class OrderDto \{\s+sum/);
  });

  it("stands outside the names of inline and generic schemas", () => {
    const schemas = {
      BuyerDto: object({ info: object({ a: TEXT }) }),
      "PageDto[SellerDto]": object({ info: object({ b: TEXT }) }),
    };
    assert.equal(schemaNames(api(schemas)), "BuyerDto BuyerInfoDto PageSellerDto PageSellerInfoDto");
  });

  it("names the bodies of an operation", () => {
    const responses = { 200: body({ type: "array", items: ref("Lamp") }) };
    const post = { operationId: "addLamp", requestBody: body(object({ room: TEXT })), responses };
    const text = api({ Lamp: object({ id: TEXT }) }, { "/lamps": { post } });
    const definitions = ["addLamp"];
    assert.equal(schemaNames(text, { definitions }), "AddLampRequestDto AddLampResponseDto LampDto");
    assert.equal(schemaNames(text, { definitions, rootName: "NewDto" }), "LampDto NewRequestDto NewResponseDto");
  });
});

const STATE = { type: "string", enum: ["packed", "sent"] };
const PARCEL = { Parcel: object({ id: TEXT, state: ref("State") }), State: STATE };
const pasteSchema = (app, schemas) =>
  app.job(jobs.pasteInto, "A", [{}, api(schemas)], { input: "schema", definitions: ["Parcel"], ...DTO });

inEachLanguage("the class pattern in a file", {
  "numbers a taken name inside the pattern"(app) {
    app.paste({ id: 1 }, { ...DTO, rootName: "Order" }).paste({ sum: "1" }, { ...DTO, rootName: "Order" });
    assert.equal(app.warnings, "The name OrderDto is taken, so the class is Order2Dto.");
  },
  "names the classes that a sample adds"(app) {
    app.paste({ info: { id: 1 } }, { ...DTO, rootName: "Order" });
    app.job(jobs.mergeSamples, "A", ["OrderDto", '{"info": {"id": 1}, "infos": [{"text": "a"}]}'], DTO);
    assert.equal(namesIn(app.text()), "InfoDto OrderDto OrderInfoDto");
    assert.equal(app.stale(), "");
  },
  "finds what a schema gave before"(app) {
    const changed = { ...PARCEL, Parcel: object({ code: TEXT, state: ref("State") }) };
    pasteSchema(app, PARCEL).refuses(() => pasteSchema(app, PARCEL), /has ParcelDto.* already/);
    assert.match(pasteSchema(app, changed).warnings, /ParcelDto differs .* added Parcel2Dto\./);
    app.refuses(() => pasteSchema(app, changed), /has Parcel2Dto.* already/);
    assert.deepEqual([...new Set(app.text().match(/\bState\w*/g))], ["StateDto"]);
  },
  "follows the definition of a class"(app) {
    const next = { ...PARCEL, Parcel: object({ ...PARCEL.Parcel.properties, depot: object({ city: TEXT }) }) };
    pasteSchema(app, PARCEL);
    fs.appendFileSync(app.fileOf("A"), app.pick("\nexport const DepotDto = 1;\n", "\nDepotDto = 1\n"));
    app.job(jobs.mergeSamples, "A", ["ParcelDto", api(next)], { input: "schema", ...DTO });
    assert.match(app.text(), /^(?:export )?class Depot2Dto\b/m);
    assert.equal(app.stale(), "");
  },
});
