import assert from "node:assert/strict";
import { PythonDialect } from "../../../../src/languages/python/print/dialect";
import { printPythonHelpers } from "../../../../src/languages/python/print/helpers";
import { evaluatePython } from "../../../support/python";

const PRELUDE = `
from collections import defaultdict
from collections.abc import Callable
from enum import IntEnum
from typing import Any, TypeVar

def outcome(call):
    try:
        return repr(eval(call))
    except (TypeError, ValueError) as error:
        return f"{type(error).__name__}: {error}"
`;

describe("The Python readers", () => {
  it("check each value, and name its path", () => {
    const cases = {
      "_as_int(True)": "TypeError: expected an integer, found True",
      "_as_float(False)": "TypeError: expected a number, found False",
      "[_as_int(0), _as_int(1), _as_int(2.0), _as_float(1)]": "[0, 1, 2, 1]",
      "_as_int(IntEnum('Level', 'LOW').LOW)": "<Level.LOW: 1>",
      "_field(defaultdict(int), 'a', _as_int)": "ValueError: a: expected a value, found nothing",
      "_optional({'a': {}}, 'a', _list_of(_as_int))": "TypeError: a: expected a list, found {}",
      "_list_of(_dict_of(_list_of(_as_int)))([{}, {'a': [1, 2, None]}])":
        "TypeError: [1].a[2]: expected an integer, found None",
    };
    const dialect = new PythonDialect();
    for (const name of ["_optional", "_as_int", "_as_float", "_list_of", "_dict_of"] as const) dialect.helper(name);
    const code = PRELUDE + dialect.render([...printPythonHelpers(dialect, () => false).values()]);
    const outcomes = evaluatePython(code, "[outcome(call) for call in data]", JSON.stringify(Object.keys(cases)));
    assert.deepEqual(outcomes, Object.values(cases));
  });
});
