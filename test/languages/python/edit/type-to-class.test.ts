import assert from "node:assert/strict";
import { convertTypeToClass } from "../../../../src/api";
import { folderWith } from "../../../support/compile";
import { evaluatePython } from "../../../support/python";

async function converted(source, others = {}) {
  const file = folderWith({ "pyproject.toml": "", "main.py": source, ...others })("main.py");
  const { files, warnings } = await convertTypeToClass(file, "A");
  return { text: files[file], warnings: warnings.join("\n") };
}

function assertKeeps(text, name, dict) {
  assert.deepEqual(evaluatePython(text, `${name}.from_dict(data).to_dict()`, JSON.stringify(dict)), dict);
}

describe("Converting a TypedDict", () => {
  it("replaces one that nothing names, with the keys of its bases", async () => {
    const { text, warnings } = await converted(`from typing import Generic, Literal, Required, TypedDict, TypeVar

T = TypeVar("T")


class Base(TypedDict, Generic[T]):
    userId: T  # From the server.


class A(Base[int], total=False):
    """A user.

    Or a robot.
    """

    role: Required[Literal["int", "b"]]
    # May be cleared.
    note: str | None
    friends: list["A"]
    """Both ways."""
`);
    assert.match(text, /class A:\n {4}"""A user.\n\n {4}Or.*user_id: int {2}# From.*# May be.*"""Both ways/s);
    assert.doesNotMatch(text + warnings, /Required|stays/);
    assertKeeps(text, "A", { userId: 1, role: "int", note: null, friends: [{ userId: 2, role: "b" }] });
  });

  it("goes beside one that another file names", async () => {
    const { text, warnings } = await converted(
      'from typing import NotRequired, TypedDict\n\nB = TypedDict("B", {"n": int})\nA = TypedDict("A", {"from": B, "a-b": NotRequired[int]})\n',
      { "use.py": "from main import A\n" },
    );
    assert.match(warnings, /A stays, and AClass is beside it, because code in use.py/);
    assertKeeps(text, "AClass", { from: { n: 1 } });
  });

  it("imports what a base from another file holds", async () => {
    const { text } = await converted("from base import Base\n\n\nclass A(Base):\n    n: int\n", {
      "base.py": "import typing as t\nfrom uuid import UUID\n\nclass Base(t.TypedDict):\n    key: t.Optional[UUID]\n",
    });
    assertKeeps(text.replace("from base import Base\n", ""), "A", {
      key: "00000000-0000-0000-0000-000000000001",
      n: 1,
    });
  });

  it("names what has no JSON form", async () => {
    const head = "from typing import Callable, TypedDict\nclass A(TypedDict):\n";
    await assert.rejects(converted(`${head}    run: Callable[[], int]\n`), /Cannot convert A.*"run".*function/);
    await assert.rejects(converted(`${head}    def run(self): ...\n`), /the method run/);
  });
});
