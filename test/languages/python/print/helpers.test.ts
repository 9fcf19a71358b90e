import assert from "node:assert/strict";
import { PYTHON_STYLE, PythonDialect } from "../../../../src/languages/python/print/dialect";
import { PYTHON_HELPERS } from "../../../../src/languages/python/print/helper-table";
import { printPythonHelpers } from "../../../../src/languages/python/print/helpers";
import { evaluatePython } from "../../../support/python";

describe("The Python helpers", () => {
  it("compute no union of types where the project runs on 3.9", () => {
    const dialect = new PythonDialect({ ...PYTHON_STYLE, minorVersion: 9 });
    for (const name of Object.keys(PYTHON_HELPERS)) dialect.helper(name);
    const code = dialect.render([...printPythonHelpers(dialect, () => false).values()]);
    const unions =
      "[ast.unparse(n) for n in ast.walk(ast.parse(data)) if isinstance(getattr(n, 'op', None), ast.BitOr)]";
    assert.deepEqual(evaluatePython("import ast", unions, JSON.stringify(code)), []);
  });
});
