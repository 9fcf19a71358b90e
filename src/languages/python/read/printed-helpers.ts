// Tells a helper that we wrote from one that the user has edited.
import { PYTHON_STYLE, PythonDialect } from "../print/dialect";
import { EARLIER_DOCSTRINGS } from "../print/earlier-docstrings";
import { EARLIER_HELPERS } from "../print/earlier-helpers";
import { PYTHON_HELPERS, type PythonHelper } from "../print/helper-table";
import { printHelperBody } from "../print/helpers";
import { parseAnew } from "./parser";
import type { Spelling } from "./spelling";
import { fingerprint, type Node } from "./syntax";

/** A project may have raised its Python since. These are the versions for which helpers differ. */
const VERSIONS = [9, 10, 11, 12];

/** Whether some release prints `statement`, apart from what a formatter changes. */
export function isAsPrinted(helper: PythonHelper, statement: Node, spelling: Spelling): boolean {
  const written = syntaxOf(statement);
  const [current, docstring] = [PYTHON_HELPERS[helper], EARLIER_DOCSTRINGS[helper]];
  const reworded = docstring === undefined ? [] : [current.replace(/""".*"""/, () => `"""${docstring}"""`)];
  return [current, ...reworded, ...(EARLIER_HELPERS[helper] ?? [])].some((body) =>
    VERSIONS.some((minorVersion) => {
      const dialect = new PythonDialect({ ...PYTHON_STYLE, minorVersion }, spelling.localName);
      const [printed] = parseAnew("", printHelperBody(body, dialect).join("\n")).root.children;
      return printed !== undefined && syntaxOf(printed) === written;
    }),
  );
}

/** A fingerprint keeps the quotes of an f-string, and the line breaks of a docstring. */
function syntaxOf(statement: Node): string {
  return fingerprint(statement).replace(/\\[rnt]|[\s"']/g, "");
}
