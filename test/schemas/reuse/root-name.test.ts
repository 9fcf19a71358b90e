import assert from "node:assert/strict";
import { pasteClasses } from "../../../src/api";
import { writeFiles } from "../../support/compile";
import { project } from "../../support/project";

const ref = (name) => ({ $ref: `#/$defs/${name}` });
const SCHEMA = JSON.stringify({
  $defs: {
    Parcel: { type: "object", properties: { id: { type: "string" } } },
    Truck: { type: "object", properties: { load: ref("Parcel") } },
  },
});

describe("A root name beside a definition that is pasted into a file", () => {
  for (const name of ["main.ts", "main.py"]) {
    it(`is a second name in ${name}, so that a later paste finds the class`, async () => {
      const made = project({ [name]: "" });
      const paste = (definition, more) =>
        pasteClasses(made.at(name), SCHEMA, { input: "schema", definitions: [definition], ...more });
      writeFiles((await paste("Parcel", { rootName: "Box" })).files);
      const text = (await paste("Truck")).files[made.at(name)];
      assert.match(text, /\bBox = Parcel\b/);
      assert.deepEqual(text.match(/(?<=class )(?:Parcel|Truck|Box)\w*/g), ["Parcel", "Truck"]);
    });
  }
});
