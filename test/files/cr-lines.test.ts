import assert from "node:assert/strict";
import fs from "node:fs";
import { addDictMethods, pasteClasses, reportFields, updateClassFromJson } from "../../src/api";
import { cli } from "../support/cli";
import { folderWith, writeFiles } from "../support/compile";

const SOURCES = {
  "a.py": '# A lamp.\nfrom dataclasses import dataclass\n\n\n@dataclass\nclass A:\n    """Lit."""\n\n    id: int\n',
  "a.ts": "// A lamp.\nexport class A {\n\tconstructor(public id: number) {}\n}\n",
};
const withCr = (text) => text.replaceAll("\n", "\r");

describe("a file whose lines end in a CR alone", () => {
  for (const [name, source] of Object.entries(SOURCES)) {
    it(`is edited as ${name} with LF is, and keeps its line ends`, async () => {
      const texts = [];
      for (const text of [source, withCr(source)]) {
        const file = folderWith({ [name]: text, "ruff.toml": "", ".prettierrc": "{}" })(name);
        assert.equal((await reportFields(file, "A")).fields.length, 1);
        writeFiles((await addDictMethods(file, "A")).files);
        writeFiles((await updateClassFromJson(file, "A", '{"id": 1, "room": {"floor": 2}}')).files);
        writeFiles((await pasteClasses(file, '{"at": "2030-01-31T09:30:00Z"}')).files);
        assert.deepEqual((await addDictMethods(file, "A")).files, {});
        texts.push(fs.readFileSync(file, "utf8"));
      }
      assert.equal(texts[1], withCr(texts[0]));
    });
  }

  it("keeps one such line among others", async () => {
    const file = folderWith({ "a.py": SOURCES["a.py"].replace("\n", "\r") })("a.py");
    assert.match((await addDictMethods(file, "A")).files[file], /^# A lamp\.\r[^\r]*from_dict[^\r]*$/);
  });

  it("is checked, with the line of each finding", async () => {
    const at = folderWith({ "a.py": SOURCES["a.py"] });
    const text = (await addDictMethods(at("a.py"), "A")).files[at("a.py")].replace("id: int", "id: int\n    on: bool");
    const [withLf, withCrs] = [text, withCr(text)].map((each) => {
      fs.writeFileSync(at("a.py"), each);
      return cli(["check", "a.py"], { cwd: at() });
    });
    assert.match(withLf.stdout, /^a\.py:\d\d?:/);
    assert.deepEqual([withCrs.status, withCrs.stdout], [1, withLf.stdout]);
  });
});

describe("Python with no-break spaces", () => {
  const add = (text) => addDictMethods(folderWith({ "a.py": text.replaceAll("~", "\u00A0") })("a.py"), "A");

  it("is refused with the cause, unless they are in strings and comments", async () => {
    await assert.rejects(add("class A:\n~~~~id: int = 1\n"), /has a no-break space on line 2, which Python rejects/);
    await add('class A:\n    def __init__(self, unit: str = "5~kg"):  # a~b\n        self.unit = unit\n');
  });
});
