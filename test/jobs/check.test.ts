import assert from "node:assert/strict";
import { inEachLanguage } from "../support/contract";

const USER = { name: "A", fields: ["name: string", "role: string"] };
const gainAge = (app) => app.edit(/role: str(?:ing,)?/, app.pick("$& public age = 0,", "$&\n    age: int = 0"));
const ownReader = (app) =>
  app.pick(
    "\nfunction known(value: unknown): string {\n  return String(value).toLowerCase();\n}\n",
    "\n\ndef known(value: object) -> str:\n    return str(value).lower()\n",
  );
const commentOut = (app, field) => app.edit(new RegExp(`^( +)(${field}: )`, "m"), `$1${app.pick("//", "#")} $2`);

inEachLanguage("Keeping the methods in step", {
  "the user's reader in updateFromDict stays"(app) {
    app.module([], USER).add("A", { updateFromDict: true });
    app.edit(/(update_?from_?dict[^]*?"role", )(?:asString|_as_str)/i, "$1known").edit(/$/, ownReader(app));
    gainAge(app).fix();
    assert.match(app.text(), /"role", known/);
    app.loads({ name: "n", role: "r", age: 3 });
  },
  "the user's reader in updateFromDict goes with its field only on request"(app) {
    app.module([], USER).add("A", { updateFromDict: true });
    app.edit(/(update_?from_?dict[^]*?"role", )(?:asString|_as_str)/i, "$1known").edit(/$/, ownReader(app));
    app.edit(/ +(?:public )?role: str.*\n/, "").fix();
    assert.match(app.warnings, /A was left alone.*--replace/);
    app.refuses(() => app.add(), /known/);
  },
  "a list that the user has sorted on its way out stays sorted"(app) {
    app.module([], { name: "A", fields: ["tags: string[]", "role: string"] }).add();
    app.edit(app.pick("[...this.tags]", "list(self.tags)"), app.pick("[...this.tags].sort()", "sorted(self.tags)"));
    gainAge(app)
      .fix()
      .loads({ tags: ["b", "a"], role: "r", age: 3 }, "A", { tags: ["a", "b"], role: "r", age: 3 });
  },
  "an entry that only toDict has stays"(app) {
    app.module([], USER).add();
    app.edit(/"?role"?: (?:this|self)\.role,/, '$& "version": 2,');
    gainAge(app).fix();
    app.loads({ name: "n", role: "r", age: 3 }, "A", { name: "n", role: "r", age: 3, version: 2 });
  },
  "an entry that was taken out of one method comes back only on request"(app) {
    app.module([], USER).add();
    app.edit(/ +"?role"?: (?:this|self)\.role,\n/, "").fix();
    assert.match(app.warnings, /A was left alone/);
    app.add().loads({ name: "n", role: "r" });
  },
  "a method that was deleted comes back only on request"(app) {
    app.module([], USER).add("A", { toJSON: "never" });
    app.edit(app.pick(/\n {2}toDict[^]*?\n {2}\}\n/, /\n {4}def to_dict[^]*?\n {8}\}\n/), "");
    gainAge(app).fix();
    assert.match(app.warnings, /A was left alone/);
  },
  "a hand-written toDict with no fromDict is a view, and never stale"(app) {
    const more = app.pick(
      "  toDict() {\n    return { name: this.name };\n  }\n",
      '\n    def to_dict(self):\n        return {"name": self.name}\n',
    );
    assert.deepEqual(app.module([], { ...USER, more }).findings({ stale: true, state: true }), []);
  },
  "saving keeps an entry whose key would not come back"(app) {
    commentOut(app.paste({ id: 1, "Content-Type": "a" }), "content_?[tT]ype").save();
    app.edit(/(?:\/\/|#) (content)/, "$1").save();
    app.loads({ id: 1, "Content-Type": "a" });
  },
  "saving drops an entry whose key would come back"(app) {
    commentOut(app.paste({ size: 1, first_name: "a", last_name: "b" }), "last_?[nN]ame").save();
    assert.equal(app.warnings, "");
    app.loads({ size: 1, first_name: "a" });
  },
  "a fix that drops such a key names it"(app) {
    commentOut(app.paste({ id: 1, "Content-Type": "a" }), "content_?[tT]ype").fix();
    assert.match(app.warnings, /@jsonKey Content-Type/);
    app.loads({ id: 1 });
  },
  "a class that was moved away from its helpers gets them again"(app) {
    app.module([], USER).add();
    app.edit(app.pick(/\nfunction [^]*/, /\n\n(?:_T = |def _)[^]*/), "");
    assert.match(app.stale(), /as_?dict/i);
    app.fix().loads({ name: "n", role: "r" });
  },
  "a helper that only other helpers call comes back too"(app) {
    app.module([], USER).add();
    app.edit(app.pick(/\nfunction mismatch[^]*?\n\}\n/, /\ndef _mismatch.*\n.*\n/), "");
    assert.match(app.stale(), /mismatch/);
    app.add().loads({ name: "n", role: "r" });
  },
  "a syntax error outside the classes does not turn off the findings"(app) {
    gainAge(app.module([], USER).add()).edit(/$/, app.pick("\nconst x = (1 +);\n", "\nx = (1 +)\n"));
    assert.match(app.findings({ stale: true, whileTyping: true })[0].message, /"age"/);
  },
  "a syntax error in a class does, while the user types"(app) {
    app.module([], USER).add();
    assert.equal(app.edit(/role: str(?:ing)?/, "role: (").findings({ stale: true, whileTyping: true }), undefined);
  },
});
