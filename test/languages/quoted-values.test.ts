import assert from "node:assert/strict";
import { inEachLanguage } from "../support/contract";

inEachLanguage("An error in tolerant code", {
  "quotes a time as it came"(app) {
    app.paste({ at: "2031-01-01T08:00:00Z" }, { checks: "tolerant" });
    for (const at of ["next week", "2031-02-30t08:00:60.123456789z"]) {
      assert.throws(
        () => app.loads({ at }),
        (error) =>
          new RegExp(`at: expected .*, found ["']${at}["']`).test(String(error)) && !/NEXT/.test(String(error)),
      );
    }
  },
});
