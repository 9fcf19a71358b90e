import ts from "typescript";
import { insertion, type TextEdit } from "../../../model/text-edit";
import type { Dialect } from "../print/dialect";
import { commaList, render } from "../../layout";
import { itemGap, paragraph } from "../../../files/lines";

/** The statement `module.exports = …`, and what it assigns. */
export function exportsAssignment(
  source: ts.SourceFile,
): { statement: ts.Statement; value: ts.Expression } | undefined {
  for (const statement of source.statements.filter(ts.isExpressionStatement).reverse()) {
    const { expression } = statement;
    const assigns = ts.isBinaryExpression(expression) && expression.left.getText() === "module.exports";
    if (assigns) return { statement, value: expression.right };
  }
  return undefined;
}

/** Exports `names` from a CommonJS file in the way that it exports its other names. */
export function exportNames(source: ts.SourceFile, names: string[], { style, end }: Dialect): TextEdit[] {
  const { text } = source;
  const value = exportsAssignment(source)?.value;
  if (value && ts.isObjectLiteralExpression(value)) {
    const last = value.properties.at(-1);
    if (!last) return [insertion(value.end - 1, ` ${names.join(", ")} `)];
    const gap = itemGap(text, last.getStart(), style.lineEnd);
    return [insertion(last.end, names.map((name) => `,${gap}${name}`).join(""))];
  }
  const holder = /^(?:module\.)?exports(?=\.)/m.exec(text)?.[0] ?? (value && "module.exports");
  const lines = holder
    ? names.map((name) => `${holder}.${name} = ${name}${end}`)
    : [["module.exports = ", commaList("{ ", names, " }"), end]];
  return [
    paragraph(
      text,
      { start: text.length, end: text.length },
      render(lines, style.indent, "", style.lineWidth),
      style.lineEnd,
    ),
  ];
}
