import assert from "node:assert/strict";
import fs from "node:fs";
import { toEdited } from "../../../src/api/edited";
import * as jobs from "../../../src/api/jobs";
import { folderWith, writeFiles } from "../../support/compile";
import { inEachLanguage } from "../../support/contract";

const [TEXT, WHOLE] = [{ type: "string" }, { type: "integer" }];
const ref = (name) => ({ $ref: `#/components/schemas/${name}` });
const object = (properties, required = Object.keys(properties)) => ({ type: "object", required, properties });
const SCHEMAS = {
  Parcel: object(
    {
      id: WHOLE,
      grams: { type: "number" },
      state: ref("State"),
      to: ref("Address"),
      pay: ref("Tender"),
      "sent-at": { ...TEXT, format: "date-time", nullable: true },
      notes: { type: "array", items: object({ text: TEXT }) },
      extra: {},
      next: ref("Parcel"),
    },
    ["id", "state"],
  ),
  State: { type: "string", enum: ["packed", "sent"] },
  Address: object({ city: TEXT }, []),
  Tender: { oneOf: ["cash", "card"].map((kind) => object({ kind: { enum: [kind] }, cents: WHOLE })) },
  Truck: object({ depot: ref("Address"), toll: ref("Tender"), state: ref("State"), note: object({ pages: WHOLE }) }),
  Parcels: { type: "array", items: ref("Parcel") },
};
const TRUCK = { depot: { city: "Oslo" }, toll: { kind: "cash", cents: 1 }, state: "sent", note: { pages: 2 } };
const NOTHING_TO_ADD = /The file has .* already, just as the schema says, so there is nothing to add/;
const api = (schemas = {}) => ({ openapi: "3.0.3", components: { schemas: { ...SCHEMAS, ...schemas } } });
const paste = (app, name, options = {}, schemas = {}) =>
  app.paste(api(schemas), { input: "schema", rootName: undefined, definitions: [name], ...options });
const fresh = (app, options = {}) => paste(app.write("A", ""), "Parcel", options);

inEachLanguage("A schema that is pasted into a file again", {
  ...Object.fromEntries(
    ["classes", "interfaces", "a library"].map((form) => [
      `changes nothing, and shares what it can, with ${form}`,
      (app) => {
        const style = form === "a library" ? app.pick("zod", "pydantic") : form;
        fresh(app, { style }).refuses(() => paste(app, "Parcel", { style }), NOTHING_TO_ADD);
        paste(app, "Parcels", { style }).refuses(() => paste(app, "Parcels", { style }), NOTHING_TO_ADD);
        assert.doesNotMatch(paste(app, "Truck", { style }).text(), /\b[A-Z][a-z]+2\b/);
      },
    ]),
  ),
  "changes nothing, with any checks"(app) {
    for (const checks of ["tolerant", "none"]) {
      fresh(app, { checks }).refuses(() => paste(app, "Parcel", { checks }), NOTHING_TO_ADD);
    }
  },
  "knows a class that the user has added to"(app) {
    const [next, mine] = app.pick(
      ["  static fromDict", "  label(): string {\n    return `mine`;\n  }\n\n"],
      ["    @classmethod", '    def label(self) -> str:\n        return "mine"\n\n'],
    );
    fresh(app).write("A", app.text().replaceAll(next, mine + next));
    app.refuses(() => paste(app, "Parcel"), NOTHING_TO_ADD);
  },
  "shares classes, unions and enums with another definition, which goes after them"(app) {
    fresh(app).job(jobs.pasteInto, "A", [{ span: { start: 0, end: 0 } }, JSON.stringify(api())], {
      input: "schema",
      definitions: ["Truck"],
    });
    assert.doesNotMatch(app.text(), /\b[A-Z][a-z]+2\b/);
    assert.match(app.text(), /class TruckNote\b/);
    app.write("Truck", app.text()).loads(TRUCK, "Truck");
  },
  "adds copies without reuseClasses"(app) {
    assert.match(paste(fresh(app), "Truck", { reuseClasses: false }).text(), /class Address2\b/);
  },
  "does not use a class that differs, and points to the update"(app) {
    const changed = { Address: object({ city: WHOLE }, []) };
    paste(fresh(app), "Parcel", {}, changed);
    assert.match(
      app.warnings,
      /Parcel and Address differ from the schema.*Parcel2 and Address2.*Update Class from JSON/,
    );
    assert.doesNotMatch(app.text(), /Tender2|State2/);
    app.refuses(() => paste(app, "Parcel", {}, changed), NOTHING_TO_ADD);
  },
  "does not use an enum that differs"(app) {
    paste(fresh(app, { style: "interfaces" }), "Truck", { style: "interfaces" }, { State: { enum: ["lost", "sent"] } });
    assert.match(app.warnings, /The name State is taken/);
  },
});

describe("A schema that is pasted into JavaScript again", () => {
  for (const style of ["classes", "interfaces", "zod"]) {
    it(`changes nothing, as ${style}`, () => {
      const file = folderWith({ "a.js": "" })("a.js");
      const options = { input: "schema", definitions: ["Parcel"], style };
      const pasteIn = (schemas = {}) =>
        writeFiles(toEdited(jobs.pasteInto({ file }, {}, JSON.stringify(api(schemas)), options), options).files);
      pasteIn();
      assert.throws(pasteIn, NOTHING_TO_ADD);
      pasteIn({ State: { enum: ["lost", "sent"] } });
      assert.match(fs.readFileSync(file, "utf8"), /Parcel2/);
      assert.doesNotMatch(fs.readFileSync(file, "utf8"), /Address2|Tender2/);
    });
  }
});
