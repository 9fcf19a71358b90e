import assert from "node:assert/strict";
import * as vscode from "vscode";
import { loadUnconfigured } from "../support/compile";
import { eventually, openFile, ui } from "./harness";
import { activeTextOnce, command, copy, loadDocument, shows, textOnce } from "./support";

const DESCRIBED = "The data that it describes";
const SCHEMA = {
  $schema: "http://json-schema.org/draft-07/schema#",
  title: "Lamp",
  type: "object",
  properties: { on: { type: "boolean" } },
};

describe("A schema", () => {
  it("is noticed in a paste, which offers its data first and its title as the name", async () => {
    const { document } = await openFile("a.ts", "$0");
    await copy(SCHEMA);
    const running = command("pasteAsClass");
    await shows(".quick-input-list .label-name", new RegExp(`^${DESCRIBED}`));
    await ui.screenshot("schema");
    await ui.answer();
    await shows(".quick-input-title", /Class name/);
    await ui.answer();
    await running;
    assert.deepEqual(loadDocument(document).Lamp.fromDict({ other: 1 }).toDict(), { other: 1 });
  });

  it("has a pick list for the definitions of an OpenAPI document in YAML", async () => {
    const others = ["C", "D", "E", "F"].map((name) => `    ${name}: { type: object }\n`).join("");
    const text = `openapi: 3.0.3\ninfo: {}\ncomponents:\n  schemas:\n    Pet:\n      properties:\n        owner: { $ref: "#/components/schemas/Owner" }\n    Owner:\n      properties:\n        name: { type: string }\n${others}`;
    await openFile("api.yaml", text);
    const running = command("convertToClass", { language: "typescript" });
    await ui.pick(DESCRIBED);
    await ui.pick("Pet");
    await ui.answer();
    await running;
    const { Pet, Owner } = loadUnconfigured(await activeTextOnce(/class Pet/));
    assert.ok(Pet.fromDict({ owner: {} }).owner instanceof Owner);
  });

  it("lists operations by method and path, and finds one by its id or its summary", async () => {
    const body = (key: string) => ({
      content: { "application/json": { schema: { type: "object", required: [key] } } },
    });
    const get = { operationId: "countLamps", summary: "Take stock", responses: { 200: body("count") } };
    const post = { operationId: "addLamp", summary: "Install one", requestBody: body("room") };
    await openFile("api.json", JSON.stringify({ openapi: "3.0.3", info: {}, paths: { "/lamps": { get, post } } }));
    const running = command("convertToClass", { language: "typescript" });
    await ui.pick(DESCRIBED);
    await shows(".quick-input-list .label-description", /countLamps · Take stock/);
    await ui.screenshot("operations");
    await ui.type("Install");
    await eventually(async () => (await ui.texts(".quick-input-list .label-name")).join() === "POST /lamps");
    await ui.pick("POST /lamps");
    await ui.answer();
    await running;
    assert.doesNotMatch(await activeTextOnce(/class AddLampRequest/), /CountLamps/);
  });

  it("is previewed with the files that it refers to", async () => {
    const schema = { ...SCHEMA, properties: { bulb: { $ref: "bulb.json" } } };
    await openFile("lamp.json", JSON.stringify(schema), {
      "bulb.json": JSON.stringify({ type: "object", required: ["watts"] }),
    });
    const running = command("openPreview", { language: "typescript" });
    await ui.pick(DESCRIBED);
    await running;
    const preview = await eventually(
      () => vscode.window.visibleTextEditors.find(({ document }) => document.uri.scheme !== "file") ?? false,
    );
    await textOnce(preview.document, /bulb\?: Bulb.*class Bulb/s);
  });
});
