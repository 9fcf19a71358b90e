import assert from "node:assert/strict";
import { generateClasses } from "../../src/api";
import { inEachLanguage } from "../support/contract";
import { afterPastes } from "../support/library-cases";

const ref = (name) => ({ $ref: `#/components/schemas/${name}` });
const object = (properties, more = {}) => ({ type: "object", required: Object.keys(properties), properties, ...more });
const API = {
  openapi: "3.1.0",
  components: {
    schemas: {
      A: object({
        state: ref("State"),
        past: { type: "array", items: ref("State") },
        level: { oneOf: [{ type: "null" }, ref("Level")] },
        tone: ref("Tone"),
        wider: { anyOf: [ref("State"), { const: "lost" }] },
        narrower: { enum: [3, 1], allOf: [ref("Level")] },
        inline: { enum: ["z", "a"], deprecated: true, description: "@deprecated is only text here." },
        pet: { oneOf: [object({ kind: ref("CatKind") }), object({ kind: { enum: ["pug", "dog"] } })] },
      }),
      State: { type: "string", enum: ["new", "active", "closed"], description: "How far it is." },
      Level: { type: "integer", oneOf: [3, 1, 2].map((value) => ({ title: `L${value}`, const: value })) },
      Tone: { enum: ["warm", "cold", null], deprecated: true },
      CatKind: { const: "cat" },
    },
  },
};
const DICT = {
  state: "new",
  past: ["closed"],
  level: 2,
  tone: null,
  wider: "lost",
  narrower: 1,
  inline: "z",
  pet: { kind: "cat" },
};
const generate = (options) =>
  generateClasses(JSON.stringify(API), { input: "schema", definitions: ["A"], ...options }).code;
const assertHas = (code, ...pieces) => {
  for (const piece of pieces) assert.ok(code.includes(piece), `${piece} is not in\n${code}`);
};

inEachLanguage("An enum of a schema", {
  "keeps its name and its order, and is read back as ours": (app) => {
    app.paste(API, { input: "schema", definitions: ["A"] });
    const pasted = app.text();
    assertHas(
      pasted,
      ...app.pick(
        [
          'export type State = "new" | "active" | "closed";',
          "export type Level = 3 | 1 | 2;",
          "past: State[];",
          "level: Level | null;",
          "tone: Tone | null;",
          'wider: State | "lost";',
          "narrower: 3 | 1;",
          'inline: "z" | "a";',
        ],
        [
          'State = Literal["new", "active", "closed"]\n"""How far it is."""',
          "past: list[State]",
          "level: Level | None",
          'wider: Literal[State, "lost"]',
          'inline: Literal["z", "a"]',
        ],
      ),
    );
    assert.equal(app.loads(DICT).add().text(), pasted);
  },
});

describe("A named enum", () => {
  const STYLES = [
    ["typescript", "interfaces", 'export type State = "new" | "active" | "closed";'],
    ["javascript", "classes", '@typedef {"new" | "active" | "closed"} State'],
    ["javascript", "interfaces", '@typedef {"new" | "active" | "closed"} State'],
    ["typescript", "zod", 'export const State = z.enum(["new", "active", "closed"]);'],
    ["python", "interfaces", 'State = Literal["new", "active", "closed"]'],
    ["python", "pydantic", 'State = Literal["new", "active", "closed"]'],
  ];
  for (const [language, style, declaration] of STYLES) {
    it(`is declared once in ${language} ${style}, whether it is used or picked`, () => {
      for (const definitions of [["A"], ["State"], ["Level", "State"]]) {
        assert.equal(generate({ language, style, definitions }).split(declaration).length, 2);
      }
    });
  }

  it("follows Python's imports after one blank line, as Ruff sorts them", async () => {
    const options = { input: "schema", language: "python", style: "interfaces", definitions: ["State"] };
    for (const code of [generate(options), await afterPastes({ "a.py": "" }, "a.py", options, API)]) {
      assert.match(code, /import Literal\n\n\w+ = /);
    }
  });

  it("needs no second name at the root of types or schemas", () => {
    for (const style of ["interfaces", "zod"]) {
      assert.doesNotMatch(generate({ style, definitions: ["State"] }), /Value/);
    }
  });
});

describe("A union with a map among its alternatives", () => {
  it("has no bar that Python 3.9 would compute", async () => {
    const map = { type: "object", additionalProperties: { type: ["string", "null"] } };
    const files = { "a.py": "", "pyproject.toml": '[project]\nrequires-python = ">=3.9"' };
    const schema = { anyOf: [object({ id: { type: "integer" } }), map] };
    const code = await afterPastes(files, "a.py", { input: "schema", style: "interfaces" }, schema);
    assert.match(code, /^Root0 = Union\[\w+, "dict\[str, str \| None\]"\]/m);
  });
});

describe("What a schema deprecates", () => {
  it("gets a tag, which a description cannot forge", () => {
    const tagged = "   * \\@deprecated is only text here.\n   * @deprecated\n   */\n  inline";
    for (const style of ["classes", "interfaces", "zod"]) {
      assertHas(generate({ style }), tagged, "/** @deprecated */\nexport type Tone");
    }
  });

  it("is let through in a project whose linter forbids its use, where new code must use it", async () => {
    const schema = object({ old: { type: "string", deprecated: true } });
    const isSuppressed = async (style, config) => {
      const code = await afterPastes(
        { "a.ts": "", "eslint.config.js": config },
        "a.ts",
        { input: "schema", style },
        schema,
      );
      return /eslint-disable \S+no-deprecated[^]*\bold\b[^]*eslint-enable/.test(code);
    };
    const strict = "export default tseslint.configs.strictTypeChecked;";
    assert.ok((await isSuppressed("classes", strict)) && (await isSuppressed("zod", strict)));
    assert.ok(!(await isSuppressed("interfaces", strict)) && !(await isSuppressed("classes", "export default [];")));
  });

  it("gets a note in Python", () => {
    for (const style of ["classes", "interfaces", "pydantic"]) {
      assertHas(generate({ language: "python", style }), '"cold"]\n"""Deprecated."""', '"""Deprecated. @deprecated is');
    }
  });
});
