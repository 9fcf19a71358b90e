import assert from "node:assert/strict";
import { throughJson } from "../support/compile";
import { inEachLanguage } from "../support/contract";
import { add, project } from "../support/project";
import { findings } from "../../src/api/jobs";

const USER = { name: "A", fields: ["name: string", 'pin: string = ""'] };
const toDict = (app, typescript, python) =>
  app.pick(`  toDict() {\n    ${typescript}\n  }\n`, `\n    def to_dict(self):\n        ${python}\n`);
const onlyName = (app) => toDict(app, "return { login: this.name };", 'return {"login": self.name}');

inEachLanguage("A lone hand-written toDict", {
  "stays, gains its fromDict, and never gets a field that it leaves out"(app) {
    const more = app.pick(
      "  toDict(): Record<string, unknown> {\n    return { login: this.name };\n  }\n",
      '\n    def to_dict(self) -> dict[str, object]:\n        return {"login": self.name}\n',
    );
    app.module([], { ...USER, more }).add();
    assert.match(app.warnings, /pin is left out/);
    app.edit(/pin: str(ing)? = ""/, app.pick("$&, public age = 0", "$&\n    age: int = 0"));
    const before = app.text();
    assert.equal(app.add().fix().save().text(), before);
    assert.ok(before.includes(more));
    app.loads({ login: "a" });
  },
  "gains a fromDict that checks a field which the constructor tidies"(app) {
    const source = app.pick(
      "export class A {\n  name: string;\n  constructor(name: string) {\n    this.name = name.toLowerCase();\n  }\n",
      "class A:\n    def __init__(self, name: str):\n        self.name = name.lower()\n",
    );
    app.write("A", source + onlyName(app) + app.pick("}\n", "")).add();
    assert.equal(app.warnings, "");
    assert.match(app.text(), /"login", _as_str|asString\(dict/);
    app.loads({ login: "a" });
  },
  "leads its fromDict when the user gives it another key"(app) {
    app.module([], { ...USER, more: onlyName(app) }).add();
    app.edit(/(this|self)\.name/, app.pick("$&, code: this.pin", '$&, "code": self.pin'));
    assert.match(app.stale(), /"pin"/);
    app.add().loads({ login: "a", code: "1" });
  },
  "is followed through a local, conditions, a base and a class that is held"(app) {
    const base = toDict(
      app,
      "return { v: 2, at: this.at.toISOString() };",
      'return {"v": 2, "at": self.at.isoformat()}',
    );
    const more = app.pick(
      `  override toDict() {
    const { users, note } = this;
    return { ...super.toDict(), all: users.map((user) => user.toDict()), ...(note !== null && { note }) };
  }\n`,
      `\n    def to_dict(self):
        data = super().to_dict()
        data["all"] = [user.to_dict() for user in self.users]
        if self.note is not None:
            data["note"] = self.note
        return data\n`,
    );
    const fields = ["users: User[]", app.pick("note: string | null = null", "note: string | null")];
    app.module(
      [],
      { ...USER, name: "User", more: onlyName(app) },
      { name: "Base", fields: ["at: Date"], more: base },
      { name: "A", base: "Base", inherited: ["at: Date"], fields, more },
    );
    const dict = { v: 2, at: app.pick("2030-01-31T09:30:00.000Z", "2030-01-31T09:30:00"), all: [{ login: "a" }] };
    app
      .add()
      .loads(dict)
      .loads({ ...dict, note: "n" });
  },
  "is refused where no fromDict can match it"(app) {
    for (const [fields, typescript, python, message] of [
      [["name: string", "pin: string"], "return { name: this.name };", 'return {"name": self.name}', /"pin"/],
      [["at: Date"], "return { at: this.at.getTime() };", 'return {"at": self.at.timestamp()}', /at in another form/],
      [["name: string"], "return JSON.parse(this.name);", "return eval(self.name)", /keys cannot be told/],
    ]) {
      app.module([], { name: "A", fields, more: toDict(app, typescript, python) }).refuses(() => app.add(), message);
    }
  },
  "is read by the converter that a field names"(app) {
    const more = toDict(app, "return { n: this.n * 2 };", 'return {"n": self.n * 2}');
    app.module([], {
      name: "A",
      fields: [app.pick("/** @jsonConverter Twice */ n: number", "n: number  # @jsonConverter Twice")],
      more,
    });
    const converter = app.pick(
      "const Twice = { fromDict: (value: unknown): number => Number(value) / 2, toDict: (n: number): unknown => n * 2 };\n",
      "class Twice:\n    @staticmethod\n    def from_dict(value) -> int:\n        return value // 2\n\n    @staticmethod\n    def to_dict(value: int):\n        return value * 2\n\n\n",
    );
    app.edit(/export class|@dataclass\n/, `${converter}$&`);
    app
      .write("A", app.text().replace(/public (\/\*.*\*\/)/, "$1 public"))
      .add()
      .loads({ n: 4 });
  },
  "of an abstract class is not ours"(app) {
    const abstract = app.pick("", "\n    @abstractmethod\n    def run(self): ...\n");
    app.module([], { ...USER, more: onlyName(app) + abstract });
    app.edit(
      ...app.pick(["export class", "export abstract class"], ["from d", "from abc import abstractmethod\nfrom d"]),
    );
    const before = app.text();
    assert.equal(app.stale(), "");
    assert.equal(app.add().text(), before);
  },
});

inEachLanguage("A held class's own reader", {
  "is not trusted with what it leaves plain"(app) {
    const more = app.pick(
      "  static fromJSON(json: object): B {\n    return Object.assign(new B(new Date()), json);\n  }\n  toJSON() {\n    return { ...this };\n  }\n",
      '\n    @classmethod\n    def from_dict(cls, data):\n        return cls(**data)\n\n    def to_dict(self):\n        return {"at": self.at.isoformat()}\n',
    );
    app.module([], { name: "B", fields: ["at: Date"], more }, { name: "A", fields: ["b: B"] }).add();
    assert.match(...app.pick([app.text(), /B\.fromDict/], [app.warnings, /leaves at as plain JSON/]));
    assert.equal(app.stale(), "");
  },
  "is called where a Python library gives it"(app) {
    if (app.pick(true, false)) return;
    for (const [head, call] of [
      ["from dataclasses_json import dataclass_json\n@dataclass_json\n@dataclass\nclass B:", "encode_json=True"],
      ["from mashumaro.mixins.json import DataClassJSONMixin as Mixin\n@dataclass\nclass B(Mixin):", ""],
    ]) {
      const held = `from dataclasses import dataclass\n${head}\n    n: int\n`;
      app
        .write("B", held)
        .module(["B"], { name: "A", fields: ["b: B"] })
        .add();
      assert.ok(app.text().includes(`self.b.to_dict(${call})`));
      assert.deepEqual([app.text("B"), app.stale()], [held, ""]);
      app.refuses(() => app.add("B"), /Use its own from_dict/);
    }
  },
});

describe("A hand-written toJSON", () => {
  const FIELDS = `gold = 0; secret = "s"; #level = 1; at = new Date(0); note?: string;
    constructor(public keyType: string, public parts: Part[] = [new Part(1, "s")]) {}
    get level() { return this.#level; }
    get label() { return this.keyType + this.gold; }`;
  const PART = `export class Part {
    constructor(public size: number, public secret = "") {}
    toJSON(): object { return { part_size: this.size }; }
  }`;
  const added = async (members) => {
    const out = await add(`${PART}\nexport class A { ${FIELDS}\n${members} }`);
    assert.deepEqual(findings({ file: project(out.text).file }, { stale: true }), []);
    return out;
  };

  for (const [form, body] of Object.entries({
    "a rest that omits a field": "const { secret: _, ...rest } = this; return rest;",
    "a copy that loses a key": "const json: any = Object.assign({}, this); delete json.secret; return json;",
    "getters, constants and conditions": `const { keyType, gold } = this;
      const json: any = { v: 1, key_type: keyType, gold, level: this.level, label: this.label };
      json.at = this.at.toISOString();
      if (this.note) json.note = this.note;
      return { ...json, parts: this.parts.map((part) => part.toJSON()) };`,
  })) {
    it(`gives the keys and the fields, with ${form}`, async () => {
      const { A, warnings } = await added(`toJSON(): object { ${body} }`);
      const stored = throughJson(Object.assign(new A("rsa"), { gold: 7, note: "n", at: new Date(5) }));
      assert.deepEqual(A.fromDict(stored).toDict(), stored);
      assert.doesNotMatch(warnings, /two formats/);
    });
  }

  it("is named as the cause where it leaves no field to save", async () => {
    const box = (tag) => `class V { constructor(public x = 0) {} toArray() { return [this.x]; } }
      export class A {
        ${tag} min: V;
        ${tag} max: V;
        constructor(min = new V(), max = new V()) { this.min = min; this.max = max; }
        toJSON() { return { min: this.min.toArray(), max: this.max.toArray() }; }
      }`;
    await assert.rejects(add(box("")), /toJSON does not plainly write min or max\. Tag what to keep @persist/);
    const { A } = await add(box("/** @persist */"));
    const dict = { min: { x: 1 }, max: { x: 2 } };
    assert.deepEqual(A.fromDict(dict).toDict(), dict);
  });

  it("is followed where it calls the toDict of what it holds", async () => {
    const { A } = await add(`class B { n = 1; toDict() { return { n: this.n }; } }
      export class A { constructor(public b = new B()) {} toJSON() { return { held: this.b.toDict() }; } }`);
    assert.deepEqual(A.fromDict({ held: { n: 2 } }).toDict(), { held: { n: 2 } });
  });

  it("keeps out what it masks or shows only on request", async () => {
    const { A } = await added(`toJSON(all?: unknown): object {
      return { keyType: this.keyType, secret: this.secret.slice(0, 1), ...(all === true && { gold: this.gold }) };
    }`);
    assert.deepEqual(new A("rsa").toDict(), { keyType: "rsa" });
  });

  it("gets a warning where there are two formats", async () => {
    assert.match((await added("toJSON() { return this.keyType; }")).warnings, /A now has two formats/);
    const { warnings } = await added("toJSON(): object { return { ...this, at: this.at.getTime() }; }");
    assert.match(warnings, /two formats, since toJSON writes at in another form/);
  });
});

describe("@Expose on an accessor", () => {
  it("gives the key of its field, or an entry of its own", async () => {
    const { A, text } = await add(`const Expose = (_?: object) => (..._all: unknown[]) => {};
      export class A {
        constructor(private _name: string) {}
        @Expose({ name: "user_name" }) get name() { return this._name; }
        @Expose() get initial() { return this._name.charAt(0); }
      }`);
    assert.deepEqual(A.fromDict({ user_name: "Al" }).toDict(), { user_name: "Al", initial: "A" });
    assert.deepEqual(findings({ file: project(text).file }, { stale: true }), []);
  });
});
