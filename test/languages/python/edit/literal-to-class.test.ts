import assert from "node:assert/strict";
import { convertLiteral, outline } from "../../../../src/api/jobs";
import { itRuns, pythonProject } from "../../../support/python-project";

const convert = (project) => project.apply(convertLiteral, outline(project).literals[0].offset, {});
const converted = (source) => convert(pythonProject(source));

describe("Converting a Python literal", () => {
  itRuns({
    "turns keys into attributes": [
      () =>
        converted(
          'cfg = {\n    "maxTries": 3,  # few\n    "hosts": [{"load": 1.0}],\n}\nload = cfg["hosts"][0]["load"]\ncfg["maxTries"] += 1\n',
        )
          .has(/max_tries=3, {2}# few/, /load: float/)
          .passesPyright(),
      "assert (cfg.max_tries, load) == (4, 1.0); survives(cfg)",
    ],
    "gives a function a dict as before": [
      () => converted('import json\ncfg = {"n": 1}\ntext = json.dumps(cfg)\n'),
      "assert json.loads(text) == {'n': 1}",
    ],
    "takes a SimpleNamespace": [
      () =>
        converted(
          "from types import SimpleNamespace\n\ncfg = SimpleNamespace(id=1, innerPart=SimpleNamespace(on=True))\non = cfg.innerPart.on\n",
        ),
      "assert on and cfg.id == 1; survives(cfg)",
    ],
    "leaves a dict inside a SimpleNamespace usable": [
      () => converted('import types\ncfg = types.SimpleNamespace(a={"b": 1})\nb = cfg.a["b"]\n'),
      "assert b == 1; survives(cfg)",
    ],
    "keeps a comment between a key and its value": [
      () => converted('cfg = {"n":  # few\n    1}\n').has(/# few/),
      "assert cfg.n == 1",
    ],
    "works inside a function": [
      () => converted('def run():\n    cfg = {"n": 1}\n    return cfg["n"]\ndef other(cfg):\n    return cfg["n"]\n'),
      'assert run() == other({"n": 1})',
    ],
    "works above an earlier paste": [
      () => convert(pythonProject('cfg = {"n": 1}\nprint(end="", *[str(cfg)[:0]])\n').paste({ a: "x" })),
      'survives(cfg); loads(A, {"a": "x"})',
    ],
    "works on a literal whose items lack keys": [
      () => converted('cfg = {"rows": [{"a": 1, "b": None}, {"b": 2}, {}]}\n'),
      "survives(cfg)",
    ],
  });

  it("is not offered for code, or for keys that repeat or are no text", () => {
    assert.deepEqual(
      outline(pythonProject('a = {"n": f()}\nb = {1: 2}\nc = {}\nd = {**a}\ne = {"n": 1, "n": 2}\n')).literals,
      [],
    );
  });

  it("refuses where other code needs a dict", () => {
    assert.throws(
      () => converted('cfg = {"n": 1}\nfor key in cfg.keys(): pass\n'),
      /`cfg.keys` on line 2 needs a dict/,
    );
    assert.throws(() => converted('cfg = {"n": 1}\ndel cfg["n"]\n'), /needs a dict/);
  });
});
