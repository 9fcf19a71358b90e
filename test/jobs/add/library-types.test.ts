import assert from "node:assert/strict";
import { HANDWRITTEN } from "../../support/compile";
import { NOT_STRICT, textAfter } from "../../support/application";
import { inEachLanguage } from "../../support/contract";
import { add, assertSurvives, copyOf } from "../../support/project";
import { classWith, dataclassWith, itRuns, pythonProject } from "../../support/python-project";

inEachLanguage("A map with number keys", {
  "loads from an object as well as from pairs"(app) {
    app.module([], { name: "A", fields: [app.pick("names: Map<number, string>", "names: dict[int, str]")] }).add();
    app.loads({ names: { "-1": "a" } }, "A", { names: [[-1, "a"]] }).loads({ names: [[2, "b"]] });
  },
  "keeps an entry that takes only pairs"(app) {
    app.module([], { name: "A", fields: [app.pick("names: Map<number, string>", "names: dict[int, str]")] }).add();
    app.edit(
      app.pick("numberMapOf(asNumber", "_number_map_of(_as_int"),
      app.pick("pairsOf(asNumber", "_pairs_of(_as_int"),
    );
    assert.equal(app.stale(), "");
  },
});

inEachLanguage("A field that release 0.2.0 had no form for", {
  "does not make its class stale until it is tagged"(app) {
    const field = app.pick("late: RegExp | null = null", "late: complex | None = None");
    app.module([], { name: "A", fields: ["id: number", field] }).add();
    app.edit(app.pick("RegExp", "complex"), app.pick("Float32Array", "DefaultDict[str, int]"));
    app.edit(/^/, app.pick("\n", "from typing import DefaultDict\n"));
    const kinds = () => app.findings({ stale: true }).map(({ kind }) => kind);
    assert.deepEqual(kinds(), ["transient"]);
    app.edit(...app.pick(["public late", "/** @persist */ public late"], ["None = None", "None = None  # @persist"]));
    assert.deepEqual(kinds(), ["stale"]);
  },
});

describe("Types that are not ours, in TypeScript", () => {
  it("keeps typed arrays, with NaN and Infinity", async () => {
    const { A } = await add(
      "export class A { constructor(public x: Float32Array, public n: Int8Array | string, public big: BigInt64Array[]) {} }",
    );
    assertSurvives(
      new A(new Float32Array([0.1, NaN, -Infinity]), new Int8Array([-3]), [new BigInt64Array([2n ** 60n])]),
    );
    assert.throws(() => A.fromDict({ x: [], n: [1, 300], big: [] }), /n\[1\]: expected an integer that fits Int8Array/);
  });

  it("imports what makes the values of a library", async () => {
    const { text } = await textAfter(
      {
        "main.ts":
          'import type { DateTime } from "luxon";\nimport { Dayjs } from "dayjs";\nimport type { Money } from "./money";\nexport class A { constructor(public at: DateTime, public day: Dayjs | number, public sum: Money) {} }',
        "money.ts": 'import Big from "big";\nexport type Money = Big;',
        "node_modules/big/global.d.ts": "declare class Big { constructor(text: string); toJSON(): string }",
        "node_modules/big/index.d.ts": '/// <reference path="./global.d.ts" />\nexport default Big;',
        "node_modules/dayjs/index.d.ts":
          "export = dayjs;\ndeclare function dayjs(date?: Date): dayjs.Dayjs;\ndeclare namespace dayjs { class Dayjs { toDate(): Date; utcOffset(): number } function isDayjs(value: unknown): value is Dayjs }",
        "node_modules/@types/luxon/index.d.ts":
          "export class DateTime { private constructor(); static fromISO(text: string, options?: object): DateTime; isValid: boolean; offset: number; zone: { type: string; name: string }; toISO(): string | null }",
      },
      HANDWRITTEN,
    );
    for (const code of [
      'import { DateTime } from "luxon"',
      'import dayjs, { Dayjs } from "dayjs"',
      'import Big from "big"',
      "luxonTimeOf(DateTime)",
      "dayjs.isDayjs(this.day)",
    ]) {
      assert.ok(text.includes(code), code);
    }
  });

  it("leaves out a typed array that looks like the list beside it", async () => {
    const { warnings } = await add(
      "export class A { constructor(public id: string, public x?: Float32Array | number[]) {} }",
    );
    assert.match(warnings, /A\.x is left out: it holds Float32Array and number\[\], which look the same in JSON/);
  });

  it("passes on any value of the type {}", async () => {
    const { A, warnings } = await add(
      "export class A { constructor(public bag: {}, public all: {}[], public some?: {}) {} }",
    );
    assertSurvives(new A("text", [{ a: 1 }, [2]], 3));
    assert.match(warnings, /not checked/);
  });

  it("takes null in a list or a tuple without strictNullChecks", async () => {
    const { A } = await add(
      "export class A { constructor(public days: Map<string, Date[]>, public pair: [{ n: number }, Date]) {} }",
      { flags: NOT_STRICT },
    );
    assertSurvives(new A(new Map([["a", [null, new Date(0)]]]), [null, null]));
  });

  it("reads an enum of one member without strictNullChecks", async () => {
    const { A } = await add(
      'export enum Tool { Saw = "saw" }\nexport class A { tool: Tool; constructor() { this.tool = null; } }',
      { flags: NOT_STRICT },
    );
    assert.equal(copyOf(Object.assign(new A(), { tool: "saw" })).tool, "saw");
    assertSurvives(new A());
  });
});

describe("Types that are not ours, in Python", () => {
  const imports = "from collections import defaultdict\nfrom pathlib import Path\nfrom typing import DefaultDict\n";
  const added = (source) => () => pythonProject(imports + source).add();
  it("writes helpers for arrays and defaultdicts that pass a strict type checker", () => {
    const source = dataclassWith("x: np.ndarray", "seen: DefaultDict[int, list[str]]", "folder: str | Path");
    // The helpers name only the module, so a class can stand in for it.
    const project = pythonProject(
      `import numpy as np\nfrom pathlib import Path\nfrom typing import DefaultDict\n${source}`,
    ).add();
    project.has(/_array_of\(np\)/, /_array_json\(self\.x\)/);
    assert.equal(project.stale(), "");
    project
      .edit(["import numpy as np\n", ""], ["@dataclass", "class np:\n    class ndarray: ...\n\n\n@dataclass"])
      .passesPyright();
  });

  itRuns({
    "reads str | Path as a str, and says so": [
      () => {
        const project = added(dataclassWith("folder: str | Path | None", "other: str | Path | int"))();
        assert.match(project.warnings, /A\.folder comes back as a str, also where it held a Path/);
        return project.add();
      },
      "assert copy(A(Path('x'), Path('y'))) == A('x', 'y')\nsurvives(A(None, 1))",
    ],
    "gives a defaultdict the factory that its class does": [
      added(
        classWith(
          "guessed: DefaultDict[int, list[str]]",
          "self.guessed = guessed",
          "self.lives: dict[str, int] = defaultdict(lambda: 3)  # @persist",
          "self.grid: dict[str, dict[str, int]] = defaultdict(lambda: defaultdict(int))  # @persist",
        ),
      ),
      "a = A(defaultdict(list, {1: ['x']})); a.grid['a']['b'] += 1\nb = copy(a)\nassert A.from_dict({'guessed': {'1': ['x']}}).guessed == a.guessed\nassert (b.guessed[1], b.guessed[2], b.lives['new'], b.grid['a']['b'], b.grid['a']['c']) == (['x'], [], 3, 1, 0)",
    ],
    "loads without the key of stored keywords": [
      added(
        classWith("name: str, size: int = 1, **kwargs", "self.name = name", "self.size = size", "self.extras = kwargs"),
      ),
      "assert A.from_dict({'name': 'a'}).extras == {}\nsurvives(A('a', tint=1))",
    ],
    "keeps an entry that demands the key of stored keywords": [
      () =>
        added(classWith("**kwargs", "self.extras = kwargs"))().edit(
          ["**_or_empty(", "**_field("],
          [/$/, "\n\ndef _field(data: object, key: str, read: object) -> object:\n    return read(data[key])\n"],
        ),
      "survives(A(tint=1))",
    ],
  });
});
