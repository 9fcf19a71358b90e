// Generated Python of every kind, for the judges in ruff.test.ts and judges.check.ts.
import fs from "node:fs";
import { addDictMethods, pasteClasses, updateClassFromJson } from "../../src/api";
import { Revision } from "../../src/files/revision";
import { openFiles } from "../../src/files/node/disk";
import { supply } from "../../src/languages/python/edit/helpers";
import { formatChange } from "../../src/languages/python/edit/ruff/format";
import { PYTHON_HELPERS } from "../../src/languages/python/print/helper-table";
import { Project } from "../../src/languages/python/read/project";
import { spellingOf } from "../../src/languages/python/read/spelling";
import { folderWith, writeFiles } from "./compile";
import { pyproject } from "./ruff";

const AT = "2030-01-31T09:30:00Z";
const PARTS = [
  { kind: "disc", radius: 2 },
  { kind: "slab", w: 1, h: 3 },
];
const ORDERS = [
  {
    id: 1,
    placedAt: AT,
    ref: "a",
    byDay: { "2030-01-01": [1.5] },
    note: null,
    parts: PARTS,
    mixed: [1, [2], { a: 1 }],
  },
  { id: 2, placedAt: AT, ref: 7, byDay: {}, note: "x", gift: true, due: "2030-01-31", parts: [], mixed: [] },
];
const SCHEMA = {
  type: "object",
  description: "A sentence that is said again and again. ".repeat(5),
  required: ["size"],
  properties: {
    day: { enum: ["mon", "tue", "wed", "thu", "fri", "sat", "sun"] },
    size: { enum: ["small", "large"] },
    note: { type: ["string", "integer", "null"] },
    at: { type: "string", format: "date-time" },
    pair: { type: "array", prefixItems: [{ type: "string" }, { type: "number" }], items: false, minItems: 2 },
    next: { $ref: "#" },
  },
};
const PASTES = {
  strict: [ORDERS, {}],
  tolerant: [ORDERS, { checks: "tolerant" }],
  unchecked: [ORDERS, { checks: "none" }],
  frozen: [ORDERS, { readonly: true, unknownKeys: "reject" }],
  variants: [PARTS, {}],
  typed_dicts: [ORDERS, { style: "interfaces" }],
  schema: [SCHEMA, { input: "schema" }],
  schema_dicts: [SCHEMA, { input: "schema", style: "interfaces" }],
  choice: [{ type: ["string", "integer"] }, { input: "schema" }],
  models: [ORDERS, { style: "pydantic" }],
  schema_models: [SCHEMA, { input: "schema", style: "pydantic" }],
};
const OWN = `from __future__ import annotations

from dataclasses import dataclass, field
from datetime import date, datetime, timedelta
from decimal import Decimal
from enum import Enum
from typing import Literal
from uuid import UUID


class Tone(Enum):
    LOW = "low"


@dataclass
class Part:
    size: int


@dataclass
class A:
    code: int | str
    tone: Tone
    mode: Literal["on", "off"]
    key: UUID
    price: Decimal
    span: timedelta
    pair: tuple[int, date]
    either: list[Part | str]
    by_id: dict[int, Part]
    tags: set[str]
    raw: bytes
    since: datetime | None = None
    parts: dict[str, Part] = field(default_factory=dict)
`;

/** A project with Ruff. Gives its folder, and its modules by name. Those that end in `models` import Pydantic. */
export async function pythonCorpus({ minor, width }) {
  const at = folderWith({ "pyproject.toml": pyproject(minor, width), "own.py": OWN });
  const write = async (job) => writeFiles((await job).files);
  for (const [name, [value, options]] of Object.entries(PASTES)) {
    await write(pasteClasses(at(`${name}.py`), JSON.stringify(value), { rootName: "A", ...options }));
  }
  await write(addDictMethods(at("own.py"), "A", { updateFromDict: true }));
  await write(pasteClasses(at("grown.py"), '{"n":1}', { rootName: "A", helpersModule: "shared.py" }));
  await write(updateClassFromJson(at("grown.py"), "A", JSON.stringify({ ...ORDERS[0], n: "a" })));
  fs.writeFileSync(at("every_helper.py"), await everyHelper(at("every_helper.py")));
  const names = fs.readdirSync(at()).filter((name) => name.endsWith(".py"));
  return { folder: at(), modules: new Map(names.map((name) => [name, fs.readFileSync(at(name), "utf8")])) };
}

function everyHelper(file) {
  const revision = new Revision(openFiles({}));
  const project = new Project(revision);
  const spelling = spellingOf(project, project.tree(file));
  const dialect = spelling.newDialect();
  for (const name of Object.keys(PYTHON_HELPERS)) if (!/^_[TK]$/.test(name)) dialect.helper(name);
  supply(revision, { spelling, dialect, helpersModule: "" });
  return formatChange(revision, revision.changes()[0]);
}
