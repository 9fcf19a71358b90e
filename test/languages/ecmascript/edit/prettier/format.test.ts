import assert from "node:assert/strict";
import fs from "node:fs";
import * as prettier from "prettier";
import {
  addDictMethods,
  checkDictMethods,
  pasteClasses,
  updateClassFromJson,
  updateDictMethods,
} from "../../../../../src/api";
import { toEdited } from "../../../../../src/api/edited";
import { addTo, applyFieldFix, convertLiteral } from "../../../../../src/api/formatted-jobs";
import { applied, assertSurvives, edited, project } from "../../../../support/project";

const NARROW = { printWidth: 50, singleQuote: true, semi: false, arrowParens: "avoid", trailingComma: "none" };
const CONFIGS = [{}, NARROW, { useTabs: true, printWidth: 140, endOfLine: "crlf", quoteProps: "consistent" }];
const CLASS =
  "export class A { constructor(public id: number, public days: Map<string, Date[]>, public note?: string) {} }";
const SAMPLE = '{"id":1,"a-b":[{"at":"2030-01-01T00:00:00Z"},{"at":null}],"mixed":[1,"a"]}';

const format = (text, config, filepath = "main.ts") => prettier.format(text, { ...config, filepath });
const projectWith = (text, config, name = "main.ts") =>
  project({ [name]: text, ".prettierrc": JSON.stringify(config) });

async function passing(made, config, result) {
  const after = applied(made, result);
  assert.notDeepEqual(result.files, {});
  for (const [file, text] of Object.entries(result.files)) assert.equal(text, await format(text, config, file));
  assert.deepEqual(
    (await checkDictMethods(made.file)).filter(({ kind }) => kind === "stale"),
    [],
  );
  return after;
}

describe("A file that passed its project's Prettier", () => {
  for (const config of CONFIGS) {
    it(`passes after the methods are added and updated, with ${JSON.stringify(config)}`, async () => {
      const made = projectWith(await format(CLASS, config), config);
      const { A, text } = await passing(made, config, await addDictMethods(made.file, "A"));
      assertSurvives(new A(1, new Map([["a", [new Date(0)]]]), "n"));
      assert.deepEqual((await addDictMethods(made.file, "A")).files, {});

      fs.writeFileSync(made.file, await format(edited(text, ["Map<string, Date[]>", "boolean"]), config));
      const updated = await passing(made, config, await updateDictMethods(made.file));
      assert.doesNotMatch(updated.text, /asDate|mapOf|listOf/);
    });
  }

  for (const name of ["main.ts", "main.js"]) {
    it(`passes after a paste and an update from JSON in ${name}`, async () => {
      const made = projectWith("", NARROW, name);
      await passing(made, NARROW, await pasteClasses(made.file, SAMPLE));
      const wider = '{"id":null,"a-b":[],"mixed":[],"more":{"n":1}}';
      const { Root } = await passing(made, NARROW, await updateClassFromJson(made.file, "Root", wider));
      assert.deepEqual(Root.fromDict(JSON.parse(wider)).toDict(), JSON.parse(wider));
    });
  }

  it("passes with a new helpers module", async () => {
    const made = projectWith(await format(CLASS, NARROW), NARROW);
    const result = await addDictMethods(made.file, "A", { helpersModule: "lib/json" });
    assert.equal(Object.keys(result.files).length, 2);
    await passing(made, NARROW, result);
  });

  it("passes after a literal is converted", async () => {
    const made = projectWith("export const point = { left: 1, top: { n: 2 } }\n", NARROW);
    await passing(made, NARROW, toEdited(await convertLiteral({ file: made.file }, "export const ".length, {})));
  });

  it("passes after a field becomes a parameter", async () => {
    const made = projectWith(
      await format("export class A { counter = 0; constructor(public identity: number) {} }", NARROW),
      NARROW,
    );
    await passing(made, NARROW, toEdited(await applyFieldFix({ file: made.file }, "A", "counter", "parameter")));
  });

  it("is only inserted into", async () => {
    const { file } = projectWith(await format(`${CLASS}\nexport const last = 1;`, NARROW), NARROW);
    const [{ edits }] = (await addTo({ file }, ["A"], {})).changes;
    assert.deepEqual(
      edits.filter(({ start, end }) => start < end),
      [],
    );
  });

  it("gets the commas and the conditionals of Prettier 2", async () => {
    const { file } = project({ "main.ts": "", "package.json": '{ "devDependencies": { "prettier": "^2.8.8" } }' });
    const sample = '{"id":1,"a_rather_long_key":[{"at":1},[{"on":true}],"a"]}';
    const text = (await pasteClasses(file, sample)).files[file];
    assert.match(text, /^( +): .*\n\1\? /m);
    assert.doesNotMatch(text, /,\n *\)/);
    assert.match(text, /^ {2}id: number;$/m);
  });

  it("loads none of the project's plugins", async () => {
    const made = projectWith("", { ...NARROW, plugins: ["./missing.js"] });
    await passing(made, NARROW, await pasteClasses(made.file, SAMPLE));
  });
});

describe("A file that did not pass its project's Prettier", () => {
  const untidy = (text) => edited(text, ["class A {", "class   A {\n  static  list = [ 1,2 ];"]);
  const tidy = (text) => edited(text, ["class   A {\n  static  list = [ 1,2 ];", "class A {"]);

  it("keeps the user's lines, and has the new and the updated code formatted", async () => {
    const made = projectWith(untidy(await format(CLASS, NARROW)), NARROW);
    const { text } = applied(made, await addDictMethods(made.file, "A"));
    assert.equal(tidy(text), await format(tidy(text), NARROW));

    fs.writeFileSync(made.file, edited(text, ["id: number", "id: Set<Date | null>"]));
    const updated = applied(made, await updateDictMethods(made.file)).text;
    assert.match(updated, /setOf/);
    assert.equal(tidy(updated), await format(tidy(updated), NARROW));
  });

  it("keeps its own indent and line end", async () => {
    const source = "export class A {\r\n\tconstructor(public id: number) {}\r\n}\r\n";
    const made = projectWith(source, NARROW);
    const { text } = applied(made, await addDictMethods(made.file, "A"));
    assert.doesNotMatch(text, /[^\r]\n|^ {2}|"id"/m);
  });

  it("still takes a paste when it does not parse", async () => {
    const { file } = projectWith("const = ;\n", NARROW);
    assert.match((await pasteClasses(file, SAMPLE)).files[file], /^const = ;\n\nclass Root/);
  });
});
