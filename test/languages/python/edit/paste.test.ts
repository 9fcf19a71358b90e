import assert from "node:assert/strict";
import { toEdited } from "../../../../src/api/edited";
import { pasteInto } from "../../../../src/api/jobs";
import { folderWith } from "../../../support/compile";
import { unmark } from "../../../support/marks";
import { evaluatePython } from "../../../support/python";

const SAMPLE = '{"at": "2030-01-01T00:00:00+00:00"}';

/** The text after a paste, which must load the sample. */
function paste(marked, { sample = SAMPLE, ...options } = {}) {
  const { text, span } = unmark(marked);
  const file = folderWith({ "main.py": text })("main.py");
  const outcome = pasteInto({ file }, { span }, sample, options);
  const result = toEdited(outcome).files[file];
  assert.deepEqual(evaluatePython(result, `${outcome.root}.from_dict(data).to_dict()`, sample), JSON.parse(sample));
  return result;
}

/** With the added imports as IMPORTS, and the class and its helpers as CLASS. */
const outline = (marked) =>
  paste(marked)
    .replace(/from collections.abc[^]*?TypeVar/, "IMPORTS")
    .replace(/@dataclass[^]* {4}error\.args = .*/, "CLASS");

describe("Pasting into a Python file", () => {
  const places = {
    "that is empty": ["", "IMPORTS\n\n\nCLASS\n"],
    "after the docstring and __future__": [
      '$0"""Doc."""\n\nfrom __future__ import annotations\n\nx = 1\n',
      '"""Doc."""\n\nfrom __future__ import annotations\n\nIMPORTS\n\n\nCLASS\n\n\nx = 1\n',
    ],
    "after a shebang": [
      "$0#!/usr/bin/env python3\nx = 1\n",
      "#!/usr/bin/env python3\n\nIMPORTS\n\n\nCLASS\n\n\nx = 1\n",
    ],
    "after the function that the cursor is in": [
      "def f():\n    return '''\nx$0\n'''\ny = 1\n",
      "IMPORTS\n\n\ndef f():\n    return '''\nx\n'''\n\n\nCLASS\n\n\ny = 1\n",
    ],
    "above a decorator and its comment": [
      "import sys\n# why\n@staticmethod\n$0def f():\n    return 1 + 2 + 3 + 4\n",
      "import sys\nIMPORTS\n\n\nCLASS\n\n\n# why\n@staticmethod\ndef f():\n    return 1 + 2 + 3 + 4\n",
    ],
    "before the main block": [
      'if __name__ == "__main__":\n    pass\n$0',
      'IMPORTS\n\n\nCLASS\n\n\nif __name__ == "__main__":\n    pass\n',
    ],
    "above a selected value, which it then loads": [
      `x = $0${SAMPLE}$1\n`,
      `IMPORTS\n\n\nCLASS\n\n\nx = Root.from_dict(${SAMPLE})\n`,
    ],
  };
  for (const [name, [before, after]] of Object.entries(places)) it(name, () => assert.equal(outline(before), after));

  it("merges with the imports that are there, in their form", () => {
    const text = paste(
      "import datetime\nfrom dataclasses import (\n    field,  # why\n)\nfrom typing import Callable, Self\n\nAny = 1\n",
    );
    assert.match(
      text,
      /^import datetime\nfrom dataclasses import \(\n {4}dataclass,\n {4}field, {2}# why\n\)\nfrom re import fullmatch\nfrom typing import Any as Any2, Callable, Self, TypeVar\n/,
    );
    assert.match(text, /at: datetime\.datetime\n/);
  });

  it("repeats no import, helper or name on a second paste, wherever it goes", () => {
    const sample = '{"rows": [{"a": null}, {"a": 1}, {}]}';
    const first = paste("", { sample });
    for (const marked of [`$0${first}`, first]) {
      const lines = paste(marked, { sample: '{"rows": [{"b": null}, {}], "m": {"1": 1.5}}' }).match(
        /^(?:def \w+|class \w+|from \S+|\w+ =)/gm,
      );
      assert.deepEqual(lines, [...new Set(lines)]);
    }
  });

  it("is refused where the file hides a builtin that the code needs", () =>
    assert.throws(() => paste("dict = 1\n"), /name dict a meaning/));

  it("follows tabs, single quotes and CRLF, and goes around the user's own names", () => {
    const text = paste("def _field(x):\r\n\treturn 'a'\r\n");
    assert.doesNotMatch(text.replace(/""".*"""/g, ""), /[^\r]\n|^\t* {2}|"/m);
    assert.match(text, /_field2\(data/);
  });
});
