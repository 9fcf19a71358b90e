import assert from "node:assert/strict";
import { addDictMethods } from "../../../../../src/api";
import { HANDWRITTEN } from "../../../../support/compile";
import { applied, edited, project } from "../../../../support/project";

/** The text of a class that has lost its only Pet, once its methods are up to date. */
async function afterLosingPet(rest) {
  const pet = "export class Pet { constructor(public name: string) {} }";
  const main = 'import { Pet } from "./Pet";\nexport class A { constructor(public n: number, public pet: Pet) {} }\n';
  const first = project({ "main.ts": main + rest, "Pet.ts": pet });
  const { files } = await addDictMethods(first.file, "A");
  const text = edited(files[first.file], [/,\s*public pet: Pet/, ""]);
  const second = project(
    { "main.ts": text, "Pet.ts": files[first.at("Pet.ts")] },
    { ...HANDWRITTEN, noUnusedLocals: false },
  );
  const result = await addDictMethods(second.file, "A");
  applied(second, result);
  return result.files[second.file];
}

describe("An import that only the old methods used", () => {
  it("goes, though its name is part of a path or of another name", async () =>
    assert.doesNotMatch(await afterLosingPet("export const maxPets = 1;\n"), /import/));

  it("stays for a comment that names it", async () =>
    assert.match(await afterLosingPet("/** See {@link Pet}. */\nexport const most = 1;\n"), /import \{ Pet \}/));
});
