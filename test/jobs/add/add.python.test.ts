import assert from "node:assert/strict";
import { classWith, dataclassWith, itRuns, pythonProject } from "../../support/python-project";

const add = (source, options = {}) => pythonProject(source).add(options);
const OLD = '[project]\nrequires-python = ">=3.9"\n';

const TYPES = `from dataclasses import dataclass
from datetime import date, datetime, time, timedelta
from decimal import Decimal
from enum import Enum
from pathlib import Path
from typing import Annotated, Dict, Generic, List, Literal, NewType, Optional, TypeAlias, TypedDict, TypeVar, Union
from uuid import UUID

T = TypeVar("T")
Id = NewType("Id", int)
Status: TypeAlias = Literal["on", "off"]


class Colour(Enum):
    RED = "red"


class Size(TypedDict):
    at: date


@dataclass
class Box(Generic[T]):
    item: T


@dataclass
class A:
    moments: tuple[datetime, date, time, timedelta]
    texts: tuple[Decimal, UUID, Path, bytes]
    colours: dict[Colour, set[int]]
    ids: Dict[int, List[Id]]
    status: Annotated[Status, "note"]
    size: Size
    box: "Box[date]"
    either: Union[int, List[str], None]
    child: Optional["A"] = None
`;
const VALUE = `
a = A((datetime(2030, 1, 2, 3), date(2030, 1, 2), time(3, 4), timedelta(1, 2, 3)), (Decimal("1.10"), UUID(int=1), Path("a/b"), b"\\xff"),
      {Colour.RED: {1}}, {1: [Id(2)]}, "on", {"at": date(2030, 1, 2)}, Box(date(2030, 1, 2)), ["x"])
a.child = copy(a)
survives(a)
rejects(A, {**a.to_dict(), "status": "no"}, "status")`;

const ORDER = `from __future__ import annotations
from typing import TYPE_CHECKING
if TYPE_CHECKING:
    from shop import Line
${classWith("lines: list[Line]", "self.lines = lines")}`;
const LINE =
  "from shop.order import A\nclass Line:\n    def __init__(self, n: int, order: A | None = None):\n        self.n = n\n        self.order = order\n";

describe("Adding the methods to a Python class", () => {
  itRuns({
    "converts each type that has a JSON form": [() => add(TYPES).passesPyright(), VALUE],
    "writes for Python 3.9 where the project asks for that": [
      () =>
        add({ "main.py": TYPES.replace(/, TypeAlias|: TypeAlias/g, ""), "pyproject.toml": OLD }).lacks(
          /\bSelf\b|kw_only|strict=/,
        ),
      VALUE,
    ],
    "pastes for Python 3.9 too": [
      () =>
        pythonProject({ "main.py": "", "pyproject.toml": OLD })
          .paste({ rows: [{ a: 1, b: null }, { b: "x", at: "2030-01-01T00:00:00Z" }, {}] }, { unknownKeys: "keep" })
          .lacks(/\bSelf\b|kw_only/)
          .passesPyright(),
      'loads(A, {"rows": [{"a": 1, "b": None, "z": 1}, {}]}); A.from_dict({"rows": [{"at": "2030-01-01T00:00:00Z"}]})',
    ],
    "keeps to the project's line length": [
      () =>
        add({
          "main.py": classWith("some_long_name: list[int]", "self.some_long_name = some_long_name"),
          "pyproject.toml": "[tool.ruff]\nline-length = 60\n",
        }).has(/some_long_name=_field\(\n/),
      "survives(A([1]))",
    ],
    "passes each kind of parameter in its own way": [
      () =>
        add(
          classWith(
            "a: int, /, b: str = 'x', *rest: int, c: bool = False, **more: str",
            "self.a, self.b, self.c = a, b, c",
            "self.rest = rest",
            "self.more = more",
          ),
        ).passesPyright(),
      "survives(A(1, 'y', 2, 3, c=True, d='z'))",
    ],
    "takes a Literal field whose name has a capital": [
      () => add(`from typing import Literal\n${dataclassWith('Status: Literal["on", "off"]', "URL: str = ''")}`),
      'loads(A, {"Status": "on", "URL": "x"}); rejects(A, {"Status": "x"}, "Status")',
    ],
    "takes an alias that is declared by its annotation": [
      () => add(`from typing import Literal\nStatus = Literal["on", "off"]\n${dataclassWith("status: Status")}`),
      'loads(A, {"status": "on"}); rejects(A, {"status": "x"}, "status")',
    ],
    "goes through property()": [
      () =>
        add(
          `${classWith("x: int", "self.x = x")}    def get(self): return self._x\n    def put(self, value): self._x = value\n    x = property(get, put)\n`,
        ),
      'loads(A, {"x": 1}); survives(A(2))',
    ],
    "passes an InitVar that a field keeps": [
      () =>
        add(
          `from dataclasses import InitVar\n${dataclassWith("seed: InitVar[int]", "x: int = field(init=False)", "def __post_init__(self, seed: int): self.x = seed")}`,
        ),
      "survives(A(3))",
    ],
    "restores all fields of a frozen dataclass": [
      () =>
        add(
          dataclassWith("a: int", "b: int = field(init=False, default=0)").replace(
            "@dataclass",
            "@dataclass(frozen=True)",
          ),
          { allFields: true },
        ),
      'loads(A, {"a": 1, "b": 2})',
    ],
    "does without the constructor for a lost parameter": [
      () => add(classWith("d: float", "self.c: int = round(d * 100)"), { allFields: true }),
      "survives(A(1.5))",
    ],
    "serves a NamedTuple": [
      () => add("from typing import NamedTuple\nclass A(NamedTuple):\n    a: int\n    b: str = ''\n"),
      "survives(A(1, 'x'))",
    ],
    "does not narrow a value by its default": [
      () => {
        const project = add(classWith("a=1, b=''", "self.a = a", "self.b = b"));
        assert.equal(project.warnings.split("\n").length, 1);
        return project;
      },
      'loads(A, {"a": "x", "b": 2})',
    ],
    "imports a held class without a circle": [
      () =>
        add({
          "src/shop/order.py": ORDER,
          "src/shop/line.py": LINE.replace("A | None", '"A | None"'),
          "src/shop/__init__.py": "from .line import Line\n",
          "pyproject.toml": "",
        }),
      'loads(A, {"lines": [{"n": 1, "order": {"lines": []}}]})',
    ],
    "adds update_from_dict, which sets all or nothing": [
      () => add(dataclassWith("a: int", "b: str"), { updateFromDict: true }).passesPyright(),
      'a = A(1, "x"); a.update_from_dict({"b": "y"})\ntry: a.update_from_dict({"a": 2, "b": 3})\nexcept TypeError: pass\nassert a == A(1, "y")',
    ],
    "keeps unknown keys in a dataclass": [
      () => add(dataclassWith("a: int"), { unknownKeys: "keep" }).passesPyright(),
      'loads(A, {"a": 1, "z": 2})',
    ],
    "keeps unknown keys in a plain class": [
      () => add(classWith("a: int", "self.a = a"), { unknownKeys: "keep" }),
      'loads(A, {"a": 1, "z": 2}); assert A(1).to_dict() == {"a": 1}',
    ],
    "rejects unknown keys": [
      () => add(dataclassWith("a: int"), { unknownKeys: "reject" }),
      'rejects(A, {"a": 1, "z": 2}, "z")',
    ],
    "takes the helpers from helpersModule": [
      () =>
        add(
          { "src/app/a.py": dataclassWith("a: list[int]"), "src/app/__init__.py": "", "pyproject.toml": "" },
          { helpersModule: "src/app/json_helpers.py" },
        )
          .paste({ b: true }, { rootName: "B" })
          .has(/json_helpers import/)
          .lacks(/def _/),
      'loads(A, {"a": [1]}); loads(B, {"b": True})',
    ],
    "declares Absent ahead of the shared helpers that name it": [
      () => pythonProject("").paste({ rows: [{ a: null }, { a: 1 }, {}] }, { helpersModule: "shared.py" }),
      'loads(A, {"rows": [{}, {"a": None}]})',
    ],
    "gives a class that a paste reuses": [
      () =>
        add(dataclassWith("x: int", "y: int"))
          .paste({ from: { x: 1, y: 2 } }, { rootName: "B" })
          .has(/from_: A\n/),
      'loads(B, {"from": {"x": 1, "y": 2}})',
    ],
    "keeps tabs and Windows line ends": [
      () =>
        add(classWith("a: int", "self.a = a").replaceAll("    ", "\t").replaceAll("\n", "\r\n")).lacks(/[^\r]\n|^ /m),
      "survives(A(1))",
    ],
  });

  it("calls the constructor of attrs by its own names", () => {
    add("from attrs import define\n@define\nclass A:\n    _a: int\n").has(
      /\ba=_field\(data, "a", _as_int\)/,
      /"a": self\._a/,
    );
  });

  it("reads a held Pydantic model with its own methods", () => {
    add(`from pydantic import BaseModel\nclass M(BaseModel):\n    a: int\n${dataclassWith("m: M")}`).has(
      /M\.model_validate/,
      /model_dump/,
    );
  });

  const refusals = {
    "a lost parameter": [classWith("d", "self.c = d * 100"), /no field keeps the constructor parameter "d"/],
    "a Pydantic model": [
      "from pydantic import BaseModel\nclass A(BaseModel):\n    a: int\n",
      /model_validate and model_dump/,
    ],
    "an enum": ["from enum import Enum\nclass A(Enum):\n    X = 1\n", /enum/],
    "a required function": [`from typing import Callable\n${dataclassWith("run: Callable[[], int]")}`, /run/],
  };
  for (const [name, [source, message]] of Object.entries(refusals)) {
    it(`refuses ${name}`, () => assert.throws(() => add(source), message));
  }
});

describe("The aliases in typing for collections", () => {
  itRuns({
    "come back as the classes that they stand for": [
      () =>
        add(
          `from typing import Counter, Deque, OrderedDict\n${dataclassWith("a: Deque[int]", "b: Counter[str]", "c: OrderedDict[str, int]")}`,
        ),
      'import collections as c; survives(A(c.deque([1]), c.Counter("aa"), c.OrderedDict(x=1))); assert type(A.from_dict({"a": [], "b": {}, "c": {}}).b) is c.Counter',
    ],
  });
});
