// Declares an empty converter ahead of the class that needs it.

import ts from "typescript";
import { converterNameFor } from "../../../fields/converters";
import { ifItHasJsonForm } from "../../../fields/refusals";
import { paragraph } from "../../../files/lines";
import { block, type Code, render } from "../../layout";
import { exportKeyword } from "../print/dialect";
import type { EcmaScriptCodebase } from "../read/codebase";
import type { UnconvertedType } from "../read/converters";
import { topLevelNames } from "../read/scope";
import { Names } from "../read/types/names";
import { typeCode } from "../read/types/type-code";
import { dialectFor } from "./helpers";
import { importEdits } from "./methods/needed-imports";
import { declarationOffset, startWithComments } from "./placement";

export function declareConverter(
  code: EcmaScriptCodebase,
  unconverted: UnconvertedType,
): { file: string; name: string } {
  const { revision, project } = code;
  const { scope } = unconverted;
  const source = scope.getSourceFile();
  const [dialect, names] = [dialectFor(source, revision), new Names(project, source)];
  const type =
    ifItHasJsonForm(() => names.spell(() => typeCode({ project, scope, names }, unconverted.type))) ?? unconverted.name;
  const taken = topLevelNames(source);
  const name = converterNameFor(unconverted, (each) => taken.has(each));

  const method = (head: string, takes: string, returns: string): Code[] => {
    const message = `\`${name}.${head} is not written yet: \${typeof value}\``;
    const body = [`throw new ${dialect.global("Error")}(${message})${dialect.end}`];
    const lines = dialect.define({ head, parameters: [{ name: "value", type: takes }], returns }, body);
    return lines.map((line, index) => (index === lines.length - 1 ? [line, ","] : line));
  };
  const methods = [...method("fromDict", "unknown", type), ...method("toDict", type, "unknown")];
  // An export would turn a script into a module.
  const keyword = ts.isExternalModule(source) ? exportKeyword(dialect) : "";
  const lines = ["/** @jsonConverter */", [`${keyword}const ${name} = `, block("{", methods, `}${dialect.end}`)]];

  const { indent, lineWidth, lineEnd } = dialect.style;
  const statement = source.statements.find(({ end }) => end >= scope.end) ?? scope;
  const at = declarationOffset(source, startWithComments(statement));
  revision.edit(source.fileName, [
    ...importEdits(revision, source, names.neededBy([type]), dialect),
    paragraph(source.text, { start: at, end: at }, render(lines, indent, "", lineWidth), lineEnd),
  ]);
  return { file: source.fileName, name };
}
