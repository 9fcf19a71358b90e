import assert from "node:assert/strict";
import { inEachLanguage } from "../../support/contract";

inEachLanguage("A union under a key that is no noun", {
  "has its name in front of each tag"(app) {
    const people = { type: "people", id: "1", attributes: { name: "a", age: 1 } };
    const tags = { type: "tags", id: "2", attributes: { label: "b", count: 2 } };
    assert.match(app.paste({ included: [people, tags] }).text(), /IncludedPeople \| IncludedTags/);
  },
});
