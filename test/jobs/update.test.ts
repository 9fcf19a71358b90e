import assert from "node:assert/strict";
import { inEachLanguage } from "../support/contract";

const BASE = { name: "A", fields: ["name: string"] };
const GAME = { scores: { ann: 1, bob: 2 }, round: 1 };

inEachLanguage("Updating a class from JSON", {
  "a subclass in another file follows its base, and so does its own subclass"(app) {
    app.module([], BASE).module(["A"], { name: "B", base: "A", inherited: BASE.fields, fields: ["n: number"] });
    app.module(["B"], { name: "C", base: "B", inherited: [...BASE.fields, "n: number"], fields: ["m: number"] });
    app.add().add("B").add("C").update({ name: "a", "X-Note": "x" });
    app.loads({ name: "a", n: 1, "X-Note": "x" }, "B").loads({ name: "a", n: 1, m: 2, "X-Note": "x" }, "C");
  },
  "a new key whose name a member has is told of"(app) {
    const more = app.pick("  note(): void {}\n", "\n    def note(self) -> None: ...\n");
    app.module([], { ...BASE, more });
    app.add().update({ name: "a", note: "x" });
    assert.match(app.warnings, /has a member note already/);
    app.loads({ name: "a", note: "x" });
  },
});

inEachLanguage("Making a class a map", {
  "the class goes, and its holder takes any key"(app) {
    app.paste(GAME).mend("Scores", { kind: "map" });
    assert.doesNotMatch(app.text(), /Scores/);
    app.loads({ scores: { cy: 3 }, round: 1 });
  },
  "a member of the user's is never deleted with it"(app) {
    const members = app.pick(
      ["  bestDict(): number { return 1; }\n", "  static readonly LIMIT = 9;\n", "  /** @transient */\n  seen = 0;\n"],
      ["    def best_dict(self) -> int: ...\n", "    LIMIT = 9\n", "    seen: int = 0  # @transient\n"],
    );
    for (const member of members) {
      app.write("A", "").paste(GAME);
      app.edit(/ +bob: .*\n/, `$&${member}`);
      app.refuses(() => app.mend("Scores", { kind: "map" }), /(?:best_?[dD]ict|LIMIT|seen) would be lost/);
    }
  },
  "nor is their own conversion"(app) {
    app.paste(GAME).edit(/(?:this|self)\.bob,/, "10 * $&");
    app.refuses(() => app.mend("Scores", { kind: "map" }), /bob.*would be lost/);
  },
});
