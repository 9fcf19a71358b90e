import assert from "node:assert/strict";
import { inEachLanguage } from "../support/contract";

inEachLanguage("The warnings of one job", {
  "are none for a plain class"(app) {
    const bag = app.pick("bag: Record<string, unknown>", "bag: dict[str, object]");
    assert.equal(
      app.module([], { name: "B", fields: ["at: Date"] }, { name: "A", fields: ["all: B[]", bag] }).add().warnings,
      "",
    );
  },
  "name all unchecked fields in one, and an inherited field once"(app) {
    const open = (name) => `${name}: ${app.pick("unknown", "object")}`;
    app.module(
      [],
      { name: "B", fields: ["id: string", open("x")] },
      { name: "C", base: "B", inherited: ["id: string", open("x")], fields: ["n: number"] },
      { name: "A", fields: ["b: B", open("y")] },
    );
    assert.match(app.add().warnings, /^A: y; B: x are not checked by from_?[dD]ict, .*them\.$/);
  },
});
