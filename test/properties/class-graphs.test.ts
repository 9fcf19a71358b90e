// Packages with one class a file, in both languages: an instance survives, or a message named what it loses.
import assert from "node:assert/strict";
import fc from "fast-check";
import { toEdited } from "../../src/api/edited";
import { addTo, findings } from "../../src/api/jobs";
import { JsonClassError } from "../../src/model/errors";
import { folderWith, HANDWRITTEN, run, throughJson, writeFiles } from "../support/compile";
import { runScripts } from "../support/python-project";
import { runs } from "./settings";

/**
 * Each way to have a field `f`. `p` is its parameter, if it has one. `later` is a method's change, and `outside` one that
 * another file makes to `it`. They are written for Python, which `ts` turns into TypeScript.
 */
const FIELDS = {
  stored: { parameter: true, set: ["self.f = p"], later: "self.f += 1" },
  defaulted: { parameter: true, fallback: "3", set: ["self.f = p"] },
  clamped: { parameter: true, set: ["self.f = min(p, 100)"] },
  clampedDefault: { parameter: true, fallback: "3", set: ["self.f = max(0, p)"], later: "self.f += 1" },
  doubled: { parameter: true, set: ["self.f = p * 2"], isRare: true },
  counter: { set: ["self.f = 0"], later: "self.f += 1" },
  derived: { parameter: true, set: ["self.f = p", "self.fMore = p * 10"] },
  derivedChanged: { parameter: true, set: ["self.f = p", "self.fMore = p * 10"], later: "self.fMore += 1" },
  sourceChanged: { parameter: true, set: ["self.f = p", "self.fMore = p * 10"], later: "self.f += 1" },
  changedOutside: { parameter: true, set: ["self.f = p", "self.fMore = p * 10"], outside: "it.fMore += 1" },
  held: { parameter: true, set: ["self.f = p"], holds: "one" },
  heldList: { parameter: true, set: ["self.f = p"], holds: "many" },
};

const field = fc.record({
  way: fc.oneof(
    ...Object.values(FIELDS).map((way) => ({
      arbitrary: fc.constant(way),
      weight: way.isRare ? 1 : way.holds ? 6 : 3,
    })),
  ),
  target: fc.nat(),
});
const oneClass = fc.record({
  base: fc.option(fc.nat(), { freq: 3 }),
  isTagged: fc.boolean(),
  fields: fc.array(field, { maxLength: 3 }),
});

/** A class holds and extends only earlier ones, so the user's own imports have no circle. The last holds them all. */
const graph = fc.array(oneClass, { minLength: 2, maxLength: 4 }).map((given) => {
  const classes = [];
  const holder = { base: null, fields: given.map((_, target) => ({ way: FIELDS.heldList, target })) };
  for (const [index, { base, isTagged, fields }] of [...given, holder].entries()) {
    const parent = base === null || index === 0 ? undefined : classes[base % index];
    const own = fields
      .filter(({ way }) => index > 0 || !way.holds)
      .concat(parent ? [] : [{ way: FIELDS.stored }])
      .map(({ way, target }, at) => ({ ...way, name: `f${index}x${at}`, held: way.holds && classes[target % index] }));
    const parameters = [...(parent?.parameters ?? []), ...own.filter(({ parameter }) => parameter)];
    parameters.sort((a, b) => Number(!!a.fallback) - Number(!!b.fallback));
    classes.push({ name: `C${index}`, parent, isTagged: isTagged && !parent, fields: own, parameters });
  }
  return classes;
});

const lineageOf = (each) => (each ? [each, ...lineageOf(each.parent)] : []);
const spelt = (line, { name }) => line.replace(/\bf(?=More|\b)|\bp\b/g, name);
const linesOf = (fields, part) => fields.flatMap((each) => [each[part] ?? []].flat().map((line) => spelt(line, each)));
const usedBy = ({ parent, parameters }) => [
  ...new Set([parent, ...parameters.map(({ held }) => held)].filter(Boolean)),
];
const ts = (line) => `${line.replace("self.", "this.").replace(/\b(?:min|max)\(/, "Math.$&")};`;

/** An expression for an instance that has been used. A list has one of each subclass. */
function instanceOf(each, classes, prefix, depth = 0) {
  const valueOf = ({ held, holds }) => {
    if (!held) return "7";
    const family = depth < 2 ? classes.filter((other) => lineageOf(other).includes(held)) : [held];
    const values = family.map((other) => instanceOf(other, classes, prefix, depth + 1));
    return holds === "one" ? values.at(-1) : `[${depth < 2 ? values.join(", ") : ""}]`;
  };
  const made = `${prefix}${each.name}(${each.parameters.map(valueOf).join(", ")})`;
  return lineageOf(each).reduce((code, { name }) => `use${name}(${code})`, made);
}

const LANGUAGES = {
  TypeScript: {
    ending: "ts",
    imports: (classes) => classes.map(({ name }) => `import { ${name} } from "./${name.toLowerCase()}";`),
    module({ name, parent, isTagged, fields, parameters }) {
      const typeOf = ({ held, holds }) => (held ? held.name + (holds === "many" ? "[]" : "") : "number");
      const declared = fields.flatMap((each) =>
        linesOf([each], "set").map((line) => `  ${/\.(\w+)/.exec(line)[1]}: ${typeOf(each)};`),
      );
      return [
        `${isTagged ? "/** @jsonType */\n" : ""}export class ${name}${parent ? ` extends ${parent.name}` : ""} {`,
        ...declared,
        `  constructor(${parameters.map((each) => `${each.name}: ${typeOf(each)}${each.fallback ? ` = ${each.fallback}` : ""}`).join(", ")}) {`,
        ...(parent ? [`    super(${parent.parameters.map((each) => each.name).join(", ")});`] : []),
        ...linesOf(fields, "set").map((line) => `    ${ts(line)}`),
        `  }\n  play${name}(): void { ${linesOf(fields, "later").map(ts).join(" ")} }\n}`,
      ];
    },
    user: (classes) => [
      ...classes.map(
        ({ name, fields }) =>
          `function use${name}(it: ${name}): any { it.play${name}(); ${linesOf(fields, "outside").map(ts).join(" ")} return it; }`,
      ),
      `export const make = () => ${instanceOf(classes.at(-1), classes, "new ")};`,
    ],
    check(at, classes, messages) {
      // The order of loading must not matter.
      for (const { name } of classes) run(at(`${name.toLowerCase()}.ts`));
      const saved = run(at("game.ts")).make();
      const compare = (a, b, name) => {
        if (typeof a !== "object") return assert.ok(a === b || messages.includes(name), `${name} is lost`);
        const kind = a.constructor.name;
        if (b?.constructor !== a.constructor) return assert.ok(messages.includes(b ? kind : name), `${kind} is lost`);
        for (const key of Object.keys(a)) compare(a[key], b[key], Array.isArray(a) ? name : key);
      };
      compare(saved, saved.constructor.fromDict(throughJson(saved.toDict())));
    },
  },
  Python: {
    ending: "py",
    imports: (classes) => classes.map(({ name }) => `from ${name.toLowerCase()} import ${name}`),
    module({ name, parent, isTagged, fields, parameters }) {
      const typeOf = ({ held, holds }) => (held ? (holds === "many" ? `list[${held.name}]` : held.name) : "int");
      const given = parameters.map(
        (each) => `${each.name}: ${typeOf(each)}${each.fallback ? ` = ${each.fallback}` : ""}`,
      );
      return [
        `class ${name}${parent ? `(${parent.name})` : ""}:${isTagged ? "  # @jsonType" : ""}`,
        `    def __init__(${["self", ...given].join(", ")}) -> None:`,
        ...(parent ? [`        super().__init__(${parent.parameters.map((each) => each.name).join(", ")})`] : []),
        ...linesOf(fields, "set").map((line) => `        ${line}`),
        `\n    def play${name}(self) -> None:`,
        ...[...linesOf(fields, "later"), "return"].map((line) => `        ${line}`),
      ];
    },
    user: (classes) => [
      ...classes.map(({ name, fields }) =>
        [`def use${name}(it: ${name}):`, `it.play${name}()`, ...linesOf(fields, "outside"), "return it"].join("\n    "),
      ),
      `def make():\n    return ${instanceOf(classes.at(-1), classes, "")}`,
    ],
    check(at, _, messages) {
      const script = `import json
messages = ${JSON.stringify(messages)}
def compare(a, b, name):
    if isinstance(a, int):
        assert a == b or name in messages, name + " is lost"
    elif type(a) is not type(b):
        assert type(a).__name__ in messages, type(a).__name__ + " is lost"
    elif isinstance(a, list):
        for x, y in zip(a, b): compare(x, y, name)
        assert len(a) == len(b), name
    else:
        for key, value in vars(a).items(): compare(value, getattr(b, key), key)
saved = make()
compare(saved, type(saved).from_dict(json.loads(json.dumps(saved.to_dict()))), "")`;
      assert.ifError(runScripts([[{ root: at(""), module: "game" }, script]])[0]);
    },
  },
};

describe("A graph of classes", () => {
  for (const [label, { ending, imports, module, user, check }] of Object.entries(LANGUAGES)) {
    it(`survives in ${label}, or a message has named what it loses`, () => {
      const survives = (classes) => {
        const fileOf = ({ name }) => `${name.toLowerCase()}.${ending}`;
        const at = folderWith({
          "tsconfig.json": JSON.stringify({ compilerOptions: HANDWRITTEN }),
          [`game.${ending}`]: [...imports(classes), ...user(classes), ""].join("\n"),
          ...Object.fromEntries(
            classes.map((each) => [fileOf(each), [...imports(usedBy(each)), ...module(each), ""].join("\n")]),
          ),
        });
        let edited;
        try {
          edited = toEdited(addTo({ file: at(fileOf(classes.at(-1))) }, [classes.at(-1).name], {}), {});
        } catch (error) {
          const doubled = classes.flatMap(({ fields }) => fields).filter(({ isRare }) => isRare);
          if (error instanceof JsonClassError && doubled.some(({ name }) => error.message.includes(name))) return;
          throw error;
        }
        writeFiles(edited.files);
        for (const file of Object.keys(edited.files)) {
          assert.deepEqual(findings({ file }, { stale: true }), [], edited.files[file]);
        }
        // Only the subjects of these count: the classes that a warning says do not come back, and all fields.
        const named = edited.warnings.flatMap((text) => [
          ...(/: (.*) comes back as/.exec(text)?.[1].match(/C\d/g) ?? []),
          ...(/toJSON/.test(text) ? [] : (text.match(/f\dx\d\w*/g) ?? [])),
        ]);
        check(at, classes, named);
      };
      fc.assert(fc.property(graph, survives), runs(10));
    });
  }
});
