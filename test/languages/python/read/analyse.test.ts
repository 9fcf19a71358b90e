import assert from "node:assert/strict";
import { findings, outline, report } from "../../../../src/api/jobs";
import { JsonClassError } from "../../../../src/model/errors";
import { classWith, dataclassWith, pythonProject } from "../../../support/python-project";

const reportOn = (source) => report(pythonProject(source), ["A"])[0];

/** A stored field as `field=parameter`, any other as `field:kind`, and a lost parameter as `-parameter`. */
function summary(source) {
  const { fields, lostParameters } = reportOn(source);
  const each = fields.map(({ name, kind, parameter }) =>
    kind === "stored" ? `${name}=${parameter}` : `${name}:${kind}`,
  );
  return [...each.sort(), ...lostParameters.map((name) => `-${name}`)].join(" ");
}

const ACCESSORS = "    def get(self): return self._x\n    def put(self, value): self._x = value\n";
const BASE = "class Base:\n    def __init__(self, key):\n        self.key = key\n";
const CHILD = "class A(Base):\n    def __init__(self, a):\n        super().__init__(a)\n";

describe("The report on a Python class follows", () => {
  const table = {
    "locals and unpacking": [classWith("a, b", "c, d = b, a", "self.x, self.y = c, d"), "x=b y=a"],
    "defaults and copies": [
      classWith("a, b, c", "self.a = a if a is not None else []", "self.b = b or {}", "self.c = list(c)"),
      "a=a b=b c=c",
    ],
    "a computed value": [classWith("a", "self.b = a * 2"), "b:derived -a"],
    "a name that a loop binds again": [
      classWith("date, rows", "self.rows = rows", "for date in rows: pass", "self.date = date"),
      "date:derived rows=rows -date",
    ],
    "quotes inside an f-string": [classWith("a", 'self.bar = f"{"#" * 3}"; self.a = a'), "a=a bar:transient"],
    "a decorated setter": [
      `${classWith("a", "self.x = a")}    @property\n    def x(self): return self._x\n    @x.setter\n    def x(self, value): self._x = value\n`,
      "_x=a",
    ],
    "a setter given to property()": [
      `${classWith("a", "self.x = a", "self.y = self.x + 1")}${ACCESSORS}    x = property(get, put)\n`,
      "_x=a y:derived",
    ],
    "a setter given by keyword": [
      `${classWith("a", "self.x = a")}${ACCESSORS}    x = property(fset=put, fget=get)\n`,
      "_x=a",
    ],
    "a setter that a subclass adds": [
      `class B:\n    @property\n    def x(self): return self._x\n${classWith("a", "self.x = a").replace("A:", "A(B):")}    @B.x.setter\n    def x(self, value): self._x = value\n`,
      "_x=a",
    ],
    "a called method, and not another": [
      `${classWith("a", "self.set(a)")}    def set(self, v): self.v = v\n    def run(self): self.log = []\n`,
      "log:transient v=a",
    ],
    "setattr and mangled names": [classWith("a, b", 'setattr(self, "x", a)', "self.__y = b"), "_A__y=b x=a"],
    "keywords that become attributes": [
      "class A:\n    size: int\n    def __init__(self, **kwargs):\n        self.__dict__.update(kwargs)\n",
      /^size=/,
    ],
    "slots and a cached_property": [
      `from functools import cached_property\n${classWith("a", "self.a = a")}    __slots__ = ("a", "b")\n    @cached_property\n    def c(self): return 1\n`,
      "a=a b:transient c:transient",
    ],
    "the order of methods in a diamond": [
      `${BASE}class L(Base): pass\nclass R(Base):\n    def __init__(self, key):\n        Base.__init__(self, 0)\n        self.right = key\n${CHILD.replace("Base", "L, R")}`,
      "key:transient right=a",
    ],
    "a base that a package exports again": [
      {
        "src/app/a.py": `from lib import Base\n${CHILD}`,
        "src/lib/__init__.py": "from .base import *\n",
        "src/lib/base.py": BASE,
        "pyproject.toml": "",
      },
      "key=a",
    ],
    "InitVar and ClassVar": [
      `from dataclasses import InitVar\nfrom typing import ClassVar\n${dataclassWith("n: ClassVar[int] = 0", "seed: InitVar[int]", "x: int = field(init=False)", "def __post_init__(self, seed): self.x = seed")}`,
      "x=seed",
    ],
    attrs: [
      "import attrs\n@attrs.define\nclass A:\n    _a: int\n    b: list = attrs.field(init=False, factory=list)\n",
      "_a=a b:transient",
    ],
    "the old attrs": ["import attr\n@attr.s\nclass A:\n    a = attr.ib()\n    b = attr.ib(default=1)\n", "a=a b=b"],
    "a NamedTuple": ["from typing import NamedTuple\nclass A(NamedTuple):\n    a: int\n", "a=a"],
    "a class that extends itself": [classWith("a", "self.a = a", "self.__init__(a)").replace("A:", "A(A):"), "a=a"],
  };
  for (const [name, [source, expected]] of Object.entries(table)) {
    it(name, () => (expected instanceof RegExp ? assert.match : assert.equal)(summary(source), expected));
  }

  it("a Pydantic model, and points to its own methods", () => {
    const source = "from pydantic import BaseModel\nclass A(BaseModel):\n    a: int\n    _b: int = 0\n";
    assert.equal(summary(source), "_b:transient a=a");
    assert.match(reportOn(source).note, /model_validate and model_dump/);
  });

  it("no base without source, and says so", () => {
    const [{ message }] = findings(pythonProject(`from elsewhere import Base\n${CHILD}`), { asked: ["A"] });
    assert.match(message, /Base\.__init__ could not be followed/);
  });
});

describe("Broken Python", () => {
  it("gives a result or a refusal, wherever it is cut off", () => {
    const whole = pythonProject(classWith("a: list[int], *, b='x'", "self.a, self.b = a, b")).add().read();
    for (let end = whole.indexOf("class"); end < whole.indexOf("\ndef _"); end += 23) {
      const project = pythonProject(whole.slice(0, end));
      for (const job of [
        outline,
        report,
        (source) => findings(source, { stale: true, state: true }),
        () => project.add(),
      ]) {
        try {
          job(project);
        } catch (error) {
          if (!(error instanceof JsonClassError)) throw error;
        }
      }
    }
  });

  it("is refused with its line, and gets no findings while it is typed", () => {
    const project = pythonProject(classWith("a", "self.a = a", "self.b = = 1"));
    assert.throws(() => project.add(), /syntax error on line 4/);
    assert.equal(findings(project, { stale: true, whileTyping: true }), undefined);
  });

  it("that is nested very deeply does not overflow the stack", () => {
    assert.match(summary(classWith("a", "self.a = a", `self.b = ${"1 + ".repeat(5000)}1`)), /^a=a/);
  });
});
