// Declares an empty converter ahead of the statement whose annotation needs it.
import { converterNameFor } from "../../../fields/converters";
import { lineEndOf, paragraph } from "../../../files/lines";
import { block, type Code } from "../../layout";
import { bindingsOf, isTypeOnly } from "../read/bindings";
import type { PythonCodebase } from "../read/codebase";
import type { UnconvertedType } from "../read/converters";
import { startWithComments } from "../read/syntax";
import { endOfPreamble } from "./imports";

export function declareConverter(code: PythonCodebase, unconverted: UnconvertedType): { file: string; name: string } {
  const { revision, project } = code;
  const { annotation } = unconverted;
  const place = project.places.get(annotation.tree) ?? annotation;
  const { tree } = place;
  const statement = tree.root.children.find(({ end }) => end >= place.end) ?? place;
  const dialect = code.spellingOf(tree).newDialect();
  const name = converterNameFor(unconverted, (each) => bindingsOf(tree.root).has(each));

  // A signature is computed when the module loads.
  const isLate = annotation.find("identifier").some(({ text }) => {
    const binding = project.bindingAt(text, place);
    return binding !== undefined && (isTypeOnly(binding) || binding.node.end > statement.start);
  });
  const type = isLate || place !== annotation ? dialect.quote(unconverted.name) : unconverted.name;
  const method = (signature: string): Code[] => [
    "@staticmethod",
    block(`def ${signature}:`, ["raise NotImplementedError"], ""),
  ];
  const methods = [
    ...method(`from_dict(value: object) -> ${type}`),
    "",
    ...method(`to_dict(value: ${type}) -> object`),
  ];
  const text = dialect.renderLines([block(`class ${name}:  # @jsonConverter`, methods, "")]);

  const at = Math.max(startWithComments(statement), endOfPreamble(tree));
  revision.edit(tree.file, [paragraph(tree.text, { start: at, end: at }, text, lineEndOf(tree.text) ?? "\n", 2)]);
  return { file: tree.file, name };
}
