import assert from "node:assert/strict";
import { openFiles } from "../../../../src/files/node/disk";
import { CACHED_CHARACTERS, parse, parseAnew } from "../../../../src/languages/python/read/parser";
import { Project } from "../../../../src/languages/python/read/project";
import { classWith, pythonProject } from "../../../support/python-project";

describe("The trees of Python files", () => {
  it("stay the same for a job, while the cache forgets them", () => {
    const { file } = pythonProject("a = 1\n");
    const project = new Project(openFiles());
    const tree = project.tree(file);
    assert.equal(parse(file, tree.text), tree);
    parse("large.py", "\n".repeat(CACHED_CHARACTERS));
    assert.equal(project.tree(file), tree);
    assert.notEqual(parse(file, tree.text), tree);
  });

  it("serve a class that holds those of 80 modules", () => {
    const numbers = [...Array(80).keys()];
    const imports = numbers.map((n) => `from m${n} import M${n}\n`).join("");
    const holder = classWith(
      numbers.map((n) => `m${n}: M${n}`).join(", "),
      ...numbers.map((n) => `self.m${n} = m${n}`),
    );
    const held = numbers.map((n) => [`m${n}.py`, classWith("n: int", "self.n = n").replace("A", `M${n}`)]);
    const project = pythonProject({ "main.py": imports + holder, ...Object.fromEntries(held) }).add();
    assert.match(project.read("m79.py"), /def to_dict/);
    assert.equal(project.stale(), "");
  });
});

describe("The default of a type parameter", () => {
  for (const code of [
    "class A[T = int]: pass",
    "class Ä[T: (int, str) = int, U=dict[str, T],](B, n=1): pass",
    "class A[*Ts = *tuple[int, ...], **P = [int, str]]: pass",
    "class A[\n    T = int,  # it's ] a = b\n    U = Literal[']', \"=\"],\n]: pass",
    "class A[T = Annotated[int, F(gt=0)], **P = ...]: pass",
    "async def f[T = int | None](a: T = 1) -> T: pass",
    "type Pair[T = int] = tuple[T, T]",
    '"""class B["""\n# def f[\nclass A[T = int]: pass\nb = 1',
    "%pip install a\nclass A[T = int]: pass",
  ]) {
    it(`is Python in ${JSON.stringify(code)}`, () => assert.deepEqual(parseAnew("", code).errors, []));
  }

  for (const code of ["class A[T = ]: pass", "class A[T = int = str]: pass", "class A[T = 1 2]: pass", "a[T = int]"]) {
    it(`is an error in ${code}`, () => assert.notDeepEqual(parseAnew("", code).errors, []));
  }

  it("is no type parameter itself, and stays in the file", () => {
    const added = (parameters) =>
      pythonProject(classWith("a: T", "self.a = a").replace("A", `A[${parameters}]`))
        .add()
        .read();
    assert.equal(added("T = int"), added("T").replace("A[T]:", "A[T = int]:"));
  });
});
