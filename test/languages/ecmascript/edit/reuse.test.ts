import assert from "node:assert/strict";
import { checkDictMethods, pasteClasses } from "../../../../src/api";
import { codeFor } from "../../../support/generated";
import { applied, project } from "../../../support/project";

const TOWN = codeFor(
  [
    { name: "a", founded: "2030-01-01T00:00:00Z", motto: "m" },
    { name: "b", founded: "2030-01-01T00:00:00Z" },
  ],
  { rootName: "Town" },
);
const HOME = { name: "c", founded: "2031-01-01T00:00:00.000Z" };

async function pasted(files, sample, options = {}) {
  const made = project(files);
  const result = applied(
    made,
    await pasteClasses(made.file, JSON.stringify(sample), { rootName: "Person", ...options }),
  );
  assert.deepEqual(result.Person.fromDict(sample).toDict(), sample);
  assert.deepEqual(await checkDictMethods(made.file), []);
  return result;
}

describe("Reusing classes", () => {
  it("takes a class of the file, and says so", async () => {
    const { Person, Town, warnings } = await pasted(TOWN, { homes: [HOME] });
    assert.ok(Person.fromDict({ homes: [HOME] }).homes[0] instanceof Town);
    assert.match(warnings, /Reused Town/);
  });

  it("takes an imported class, and imports it as a value", async () => {
    const files = {
      "main.ts": 'import type { Town as Place } from "./town";\nexport let place: Place;\n',
      "town.ts": TOWN,
    };
    const { Person, Town } = await pasted(files, { home: HOME });
    assert.ok(Person.fromDict({ home: HOME }).home instanceof Town);
  });

  it("takes a class for a variant of a union", async () => {
    const discs = codeFor(
      [
        { kind: "disc", r: 1 },
        { kind: "slab", w: 1 },
      ],
      { rootName: "Part" },
    );
    assert.match(
      (
        await pasted(discs, {
          things: [
            { kind: "disc", r: 2 },
            { kind: "cone", h: 1 },
          ],
        })
      ).text,
      /type Thing = DiscPart \| ConeThing/,
    );
  });

  const misfits = {
    "another key": { ...HOME, size: 1 },
    "a missing key": { name: "c" },
    "another type": { ...HOME, founded: "long ago" },
  };
  for (const [name, home] of Object.entries(misfits)) {
    it(`leaves a class alone for a sample with ${name}`, async () =>
      assert.match((await pasted(TOWN, { home })).text, /class Home/));
  }

  it("gives way to an override inside the part, and to the wish to keep unknown keys", async () => {
    for (const options of [{ overrides: { "home.name": "enum" } }, { unknownKeys: "keep" }]) {
      assert.match((await pasted(TOWN, { home: HOME }, options)).text, /class Home/);
    }
  });

  it("does not take a class of unknown fields for values that have a type", async () => {
    assert.match((await pasted(codeFor({ a: null }), { home: { a: 1 } })).text, /class Home/);
  });

  it("can be turned off", async () =>
    assert.match((await pasted(TOWN, { home: HOME }, { reuseClasses: false })).text, /class Home/));
});
