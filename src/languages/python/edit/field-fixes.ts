// def __init__(self, id: str):   ──▶   def __init__(self, id: str, hits: int = 0):
//     self.hits = 0                        self.hits = hits
import { indentAt, itemGap, lineEndOf } from "../../../files/lines";
import type { FieldFix } from "../../../methods/findings";
import { insertion, type TextEdit } from "../../../model/text-edit";
import { firstFree } from "../../../model/words";
import type { PythonDialect } from "../print/dialect";
import { PYTHON_KEYWORDS } from "../print/names";
import type { Analysis, SourceField } from "../read/analyse";
import { statementOf } from "../read/attributes";
import type { PythonCodebase } from "../read/codebase";
import { argumentsOf, endOfLine, expressionOf, literalOf, nameOf, type Node, withDecorators } from "../read/syntax";
import { inFileForm } from "./members";
import { verify } from "./verify";

const INITIALISER = /^__(?:attrs_)?(?:post_)?init__$/;
const LITERAL_TYPES: Partial<Record<string, string>> = {
  integer: "int",
  float: "float",
  string: "str",
  true: "bool",
  false: "bool",
};

export function canFix(code: PythonCodebase, analysis: Analysis, field: SourceField, fix: FieldFix): boolean {
  return editsFor(code, analysis, field, fix).length > 0;
}

export function fixField(code: PythonCodebase, analysis: Analysis, field: SourceField, fix: FieldFix): void {
  code.revision.edit((taggedStatement(field) ?? analysis.node).tree.file, editsFor(code, analysis, field, fix));
  verify(code.revision);
}

export function tagClass({ revision }: PythonCodebase, node: Node, tag: string): void {
  revision.edit(node.tree.file, [tagOn(withDecorators(node), tag)]);
}

function editsFor(code: PythonCodebase, analysis: Analysis, field: SourceField, fix: FieldFix): TextEdit[] {
  const statement = taggedStatement(field);
  if (!statement) return [];
  return fix === "parameter" ? asParameter(code, analysis, field) : [tagOn(statement, `@${fix}`)];
}

function taggedStatement({ sites, site }: SourceField): Node | undefined {
  const own = sites.filter(({ kind }) => kind !== "change" && kind !== "slot");
  const chosen = own.find(({ node }) => node === site.node) ?? own[0];
  return chosen && statementOf(chosen);
}

/** At the end of a statement of one line, and above any other. */
function tagOn(statement: Node, tag: string): TextEdit {
  const { text } = statement.tree;
  if (!statement.text.includes("\n")) return insertion(endOfLine(text, statement.end), `  # ${tag}`);
  return insertion(statement.start, inFileForm(statement, `# ${tag}\n${indentAt(text, statement.start)}`));
}

/** No edits, if the first value cannot become a default without a change in behaviour. */
function asParameter(code: PythonCodebase, { node }: Analysis, { sites, writtenName = "" }: SourceField): TextEdit[] {
  const own = sites.filter(({ owner }) => owner === node);
  const dialect = code.spellingOf(node.tree).newDialect();
  const options = argumentsOf(own.find(({ kind }) => kind === "declaration")?.value);
  const assigned = own.filter(
    ({ kind, method }) => kind === "assignment" && method && INITIALISER.test(nameOf(method)),
  );
  const init = options.find((each) => nameOf(each) === "init");
  if (init) {
    const hasDefault = options.some((each) => /^(?:default|(?:default_)?factory)/.test(nameOf(each)));
    return hasDefault && assigned.length === 0 && dialect.isAtLeast(10) ? [{ ...init.span, text: "kw_only=True" }] : [];
  }

  const [site, second] = assigned;
  const { method, value, annotation } = site ?? {};
  const parameters = method?.get("parameters")?.children ?? [];
  const [last, keywords] = [
    parameters.findLast(({ text }) => !text.startsWith("**")),
    parameters.find(({ text }) => text.startsWith("**")),
  ];
  const isPlain =
    site && statementOf(site).parent?.parent === method && expressionOf(statementOf(site))?.get("right") === value;
  if (!method || !value || !last || second || !isPlain || nameOf(method) !== "__init__") return [];
  const inUse = new Set(
    method
      .find("identifier")
      .filter(({ field }) => field !== "attribute")
      .map(({ text }) => text),
  );
  if (
    value.find("identifier").some(({ text }) => parameters.some((each) => each.find("identifier")[0]?.text === text))
  ) {
    return [];
  }

  const wished = writtenName.replace(/^_+(?=\p{L})/u, "");
  const name = firstFree(PYTHON_KEYWORDS.has(wished) ? `${wished}_` : wished, (candidate) => inUse.has(candidate));
  // A default is made once, so anything but a literal is still made in the constructor.
  const isLiteral = literalOf(value) !== undefined;
  const inferred = parameters.some((each) => each.get("type")) ? LITERAL_TYPES[value.type] : undefined;
  const given = (annotation ?? own.find((each) => each.annotation)?.annotation)?.text ?? inferred;
  const type = isLiteral || given === undefined ? given : orNone(given, dialect);
  const first = value.type.endsWith("_expression") || value.type === "lambda" ? `(${value.text})` : value.text;
  const parameter = `${name}${type ? `: ${type} = ` : "="}${isLiteral ? value.text : "None"}`;
  const gap = itemGap(node.tree.text, (keywords ?? last).start, lineEndOf(node.tree.text) ?? "\n");
  return [
    keywords ? insertion(keywords.start, `${parameter},${gap}`) : insertion(last.end, `,${gap}${parameter}`),
    { ...value.span, text: isLiteral ? name : `${first} if ${name} is None else ${name}` },
  ];
}

function orNone(annotation: string, dialect: PythonDialect): string {
  const bare = annotation.replace(/^["']|["']$/g, "");
  return bare === annotation && dialect.isAtLeast(10) ? `${bare} | None` : dialect.deferred(`${bare} | None`);
}
