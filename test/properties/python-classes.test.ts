import assert from "node:assert/strict";
import fc from "fast-check";
import { report } from "../../src/api/jobs";
import { pythonProject, runScripts } from "../support/python-project";
import { runs } from "./settings";

const HEADER = `from dataclasses import dataclass, field
from datetime import date, datetime, timedelta
from decimal import Decimal
from enum import Enum
from typing import List, Literal, Optional
from uuid import UUID

class Colour(Enum):
    RED = 1

class Held:
    def __init__(self, n: int):
        self.n = n

`;

/** Each is an annotation and a value of that type. */
const KEYS = [
  ["int", "7"],
  ["str", "'é'"],
  ["bool", "True"],
  ["date", "date(2030, 1, 2)"],
  ["UUID", "UUID(int=5)"],
  ["Colour", "Colour.RED"],
];
const LEAVES = [
  ...KEYS,
  ["float", "1.5"],
  ["bytes", "b'\\xff'"],
  ["Decimal", "Decimal('1.10')"],
  ["datetime", "datetime(2030, 1, 2, 3)"],
  ["timedelta", "timedelta(1, 2)"],
  ["Literal['a', 'b']", "'b'"],
  ["Held", "Held(1)"],
];

const key = fc.constantFrom(...KEYS);
const { typed } = fc.letrec((tie) => ({
  typed: fc.oneof(
    { maxDepth: 3 },
    { weight: 4, arbitrary: fc.constantFrom(...LEAVES) },
    fc
      .tuple(tie("typed"), fc.constantFrom("list", "List"))
      .map(([[type, value], list]) => [`${list}[${type}]`, `[${value}]`]),
    fc
      .tuple(tie("typed"), fc.boolean())
      .map(([[type, value], isNone]) => [`Optional[${type}]`, isNone ? "None" : value]),
    fc.tuple(key, tie("typed")).map(([[a, x], [b, y]]) => [`dict[${a}, ${b}]`, `{${x}: ${y}}`]),
    fc.tuple(tie("typed"), tie("typed")).map(([[a, x], [b, y]]) => [`tuple[${a}, ${b}]`, `(${x}, ${y})`]),
    key.map(([type, value]) => [`set[${type}]`, `{${value}}`]),
  ),
}));

/** The ways to keep a parameter. */
const STORES = [
  (name) => `self.${name} = ${name}`,
  (name) => `self._${name} = ${name}`,
  (name) => `self.__${name} = ${name}`,
  (name) => `local = ${name}; self.${name} = local`,
  (name) => `self.${name}, _ = ${name}, 0`,
  (name) => `setattr(self, "${name}", ${name})`,
];

const fields = fc.uniqueArray(
  fc.record({
    name: fc.constantFrom("a", "data", "value", "result", "userId", "type", "to_do"),
    typed,
    store: fc.constantFrom(...STORES),
  }),
  { minLength: 1, maxLength: 5, selector: ({ name }) => name },
);
const classes = fc.record({
  fields,
  form: fc.constantFrom("plain", "subclass", "dataclass"),
  marker: fc.constantFrom("", "/", "*"),
  allFields: fc.boolean(),
});

/** Each class has a derived field `shown` and a transient field `hits` too. */
function sourceOf({ fields, form, marker }) {
  const declared = fields.map(({ name, typed: [type] }) => `${name}: ${type}`);
  const others = [
    `self.shown: str = str(${form === "dataclass" ? "self." : ""}${fields[0].name})[:0]`,
    "self.hits: int = 0",
  ];
  const method = (head, lines) => `    def ${head}:\n${lines.map((line) => `        ${line}\n`).join("")}`;
  if (form === "dataclass") {
    return `@dataclass\nclass A:\n${declared.map((line) => `    ${line}\n`).join("")}${method("__post_init__(self)", others)}`;
  }
  const parameters = marker === "*" ? [marker, ...declared] : [...declared, marker];
  const head = `__init__(self, ${parameters.join(", ")})`;
  const stores = fields.map(({ name, store }) => store(name));
  if (form === "plain") return `class A:\n${method(head, [...stores, ...others])}`;
  const base = `class Base:\n${method(`__init__(self, ${declared[0]})`, stores.slice(0, 1))}`;
  return `${base}class A(Base):\n${method(head, [`super().__init__(${fields[0].name})`, ...stores.slice(1), ...others])}`;
}

describe("A random Python class", () => {
  it("gets a true report, and methods that bring it back and are not stale", () => {
    const cases = fc.sample(classes, runs(30)).map((made) => {
      const project = pythonProject(HEADER + sourceOf(made));
      const kinds = report(project, ["A"])[0].fields.map(({ kind }) => kind);
      assert.deepEqual(kinds.sort(), ["derived", ...made.fields.map(() => "stored"), "transient"], project.read());
      assert.equal(project.add({ allFields: made.allFields }).stale(), "", project.read());
      const code = project.read();
      assert.equal(project.add({ allFields: made.allFields }).read(), code);
      const given = made.fields.map(({ name, typed: [, value] }) => (made.marker === "*" ? `${name}=${value}` : value));
      return [
        project,
        `a = A(${given.join(", ")}); survives(a); a.hits = 3; assert copy(a).hits == ${made.allFields ? 3 : 0}`,
      ];
    });
    runScripts(cases).forEach((traceback, index) => assert.equal(traceback, null, traceback + cases[index][0].read()));
  });
});
