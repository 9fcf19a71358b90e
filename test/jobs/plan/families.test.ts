import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import * as jobs from "../../../src/api/jobs";
import { workaroundsFor } from "../../../src/api/remedies";
import { inEachLanguage } from "../../support/contract";

const SHAPE = { name: "Shape", fields: ["id: string"] };
const shape = (name, ...fields) => ({ name, base: "Shape", inherited: SHAPE.fields, fields });
/** A holder of shapes, and one module for each class. */
function drawing(app, ...subclasses) {
  app.module([], SHAPE).module(["Shape"], { name: "A", fields: ["shapes: Shape[]"] });
  for (const each of subclasses) app.module(["Shape"], each);
  return app;
}
const tagged = (app, key = "") =>
  app.edit(
    app.pick("export class", "@dataclass\nclass"),
    app.pick(`/** @jsonType${key} */\n$&`, `# @jsonType${key}\n$&`),
    "Shape",
  );
const abstract = (app) =>
  app.pick(
    () => app.edit("export class", "export abstract class", "Shape"),
    () =>
      app
        .edit(/^/, "from abc import abstractmethod\n", "Shape")
        .edit(/$/, "    @abstractmethod\n    def area(self) -> int: ...\n", "Shape"),
  )();
const withArea = (app, subclass) => ({ ...subclass, more: app.pick("", "    def area(self) -> int: ...\n") });
const [CIRCLE, SQUARE] = [shape("Circle", "radius: number"), shape("Square", "side: number")];
const ALIKE = [shape("Hot", "n: number"), shape("Cold", "n: number")];

inEachLanguage("A field of a base class", {
  "gives back the subclasses in files of their own, and a later one makes it stale"(app) {
    drawing(app, CIRCLE).add();
    assert.equal(app.warnings, "");
    app.loads({ shapes: [{ id: "c", radius: 1 }, { id: "s" }] });
    app.module(["Circle"], {
      name: "Ring",
      base: "Circle",
      inherited: ["id: string", "radius: number"],
      fields: ["hole: number"],
    });
    assert.match(app.stale(), /"shapes"/);
    app.add().loads({
      shapes: [
        { id: "r", radius: 2, hole: 1 },
        { id: "c", radius: 1 },
      ],
    });
  },
  "finds a subclass that imports its base under another name, and leaves out a test's"(app) {
    drawing(app, CIRCLE, SQUARE)
      .edit(/(import \{? ?Shape)/, "$1 as Base", "Circle")
      .edit(/(extends |\()Shape/, "$1Base", "Circle");
    const square = app.fileOf("Square");
    fs.renameSync(square, path.join(path.dirname(square), app.pick("square.test.ts", "test_square.py")));
    app.add().loads({ shapes: [{ id: "c", radius: 1 }] });
    assert.doesNotMatch(app.text(), /Square/);
  },
  "goes on without a subclass that cannot be rebuilt, or that adds no key, and names each"(app) {
    drawing(app, CIRCLE, shape("Odd", "pattern: RegExp"), shape("Dot")).add();
    assert.match(app.warnings, /Odd comes back as a plain Shape.*"pattern"/);
    assert.match(app.warnings, /Dot comes back as a plain Shape.*Tag Shape @jsonType/);
    app.loads({ shapes: [{ id: "c", radius: 1 }] });
  },
  "keeps the subclasses that it reads when a look-alike turns up, and notes that one"(app) {
    drawing(app, CIRCLE).add().module(["Shape"], shape("Disc", "radius: number"));
    assert.match(
      app
        .findings({ stale: true, state: true })
        .map(({ message }) => message)
        .join(),
      /^A holds Shape: Disc/,
    );
    app.loads({ shapes: [{ id: "c", radius: 1 }] });
  },
  "suggests @jsonType for look-alikes, and the suggestion brings them back"(app) {
    drawing(app, ...ALIKE);
    const { suggestedTags } = jobs.addTo({ file: app.fileOf("A") }, ["A"], {});
    app.add().apply(jobs.addTo({ file: app.fileOf("A") }, ["A"], {}, suggestedTags[0]), {});
    app.loads({
      shapes: [
        { $type: "Cold", id: "c", n: 1 },
        { $type: "Hot", id: "h", n: 1 },
        { $type: "Shape", id: "s" },
      ],
    });
    app.loads({ shapes: [{ id: "old" }] }, "A", { shapes: [{ $type: "Shape", id: "old" }] });
    assert.throws(() => app.loads({ shapes: [{ $type: "Object", id: "x" }] }), /shapes\[0\]\.\$type/);
  },
  "that is abstract is refused for look-alikes, with the tag as the way out"(app) {
    abstract(drawing(app, ...ALIKE.map((each) => withArea(app, each))));
    app.refuses(() => app.add(), /tag Shape @jsonType/);
    const [{ tagging }] = workaroundsFor({ file: app.fileOf("A") }, ["A"], {});
    app.apply(jobs.addTo({ file: app.fileOf("A") }, ["A"], {}, tagging), {});
    app.loads({ shapes: [{ $type: "Cold", id: "c", n: 1 }] });
  },
  "loads the dicts from before the tag, and the tag's value outlives a new name"(app) {
    tagged(drawing(app, CIRCLE, SQUARE).add("A", { unknownKeys: "reject" }), " kind").add();
    app.loads({ shapes: [{ id: "q", side: 2 }] }, "A", { shapes: [{ kind: "Square", id: "q", side: 2 }] });
    for (const name of ["A", "Circle"]) {
      app.edit(app.pick(/\bCircle(?=[ .(]|,)(?!: )/g, /(?<!")\bCircle\b/g), "Round", name);
    }
    app.loads({ shapes: [{ kind: "Circle", id: "c", radius: 1 }] });
    assert.equal(app.stale("Circle"), "");
  },
  "is no reason for a subclass to get methods that hold none of its data"(app) {
    app.module([], { name: "Shape", fields: [app.pick("pattern: RegExp = /a/", "pattern: RegExp = 1j")] });
    app.write(
      "A",
      app.pick(
        'import { Shape } from "./shape";\nexport class A extends Shape {}\n',
        "from shape import Shape\nclass A(Shape): ...\n",
      ),
    );
    app.refuses(() => app.add(), /dict would be empty/);
  },
  "refuses a tag whose key a field has"(app) {
    tagged(drawing(app, CIRCLE), " id").refuses(() => app.add(), /@jsonType needs the key "id"/);
  },
  "in a subclass gives back its siblings"(app) {
    drawing(app, CIRCLE, shape("Group", "parts: Shape[]")).add();
    app.loads({
      shapes: [
        {
          id: "g",
          parts: [
            { id: "c", radius: 1 },
            { id: "h", parts: [] },
          ],
        },
      ],
    });
  },
  "in the base itself never makes a circle of imports that cannot load"(app) {
    const fields = ["id: string", app.pick("parts: Shape[]", 'parts: "list[Shape]"')];
    app
      .module([], { name: "Shape", fields })
      .module(["Shape"], { ...CIRCLE, inherited: fields })
      .add("Shape");
    const dict = { id: "s", parts: [{ id: "c", parts: [], radius: 1 }] };
    app.loads(dict, "Shape", app.pick({ id: "s", parts: [{ id: "c", parts: [] }] }, dict));
    assert.equal(/Circle comes back as a plain Shape.*circle of imports/.test(app.warnings), app.pick(true, false));
  },
});
