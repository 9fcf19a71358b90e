// The classes that cannot get the methods, whatever their fields are.
import ts from "typescript";
import { Refusal, UnresolvedType } from "../../../fields/refusals";
import type { Analysis } from "./analyse";
import { syntaxErrorIn } from "./find";
import { baseOf, isAmbient, isBuiltIn } from "./lineage";
import type { Project } from "./service";
import { isForeign } from "./source-files";
import { adviceForUnresolved } from "./unresolved";

const COLLECTIONS = /^(?:Weak)?(?:Map|Set)$|Array$|^(?:Date|RegExp|Promise|URL\w*|String|Number)$/;

export function obstacleTo(project: Project, analysis: Analysis): Refusal | undefined {
  const { program } = project;
  const { node, lineage } = analysis;
  const source = node.getSourceFile();
  if (isAmbient(node) || isForeign(source.fileName)) {
    const problem = "it is declared in a package or a declaration file, which is never edited";
    return new Refusal(analysis, problem, "Wrap it in a class of your own.");
  }
  if (!node.name && !ts.isVariableDeclaration(node.parent)) {
    return new Refusal(analysis, "it has no name for fromDict to use", "Give it one.");
  }
  const broken = syntaxErrorIn(program, node);
  if (broken) {
    const { line } = source.getLineAndCharacterOfPosition(broken.start ?? 0);
    return new Refusal(analysis, `it has a syntax error on line ${line + 1}`, "Mend that first.");
  }
  if (!lineage.opaque) return undefined;
  const { name, type } = lineage.opaque;
  if (type.flags & ts.TypeFlags.Any) {
    // In JavaScript, the compiler believes the tag.
    const tagged = ts.getJSDocAugmentsTag(lineage.classes.at(-1) ?? node)?.class.expression.getText();
    if (tagged !== undefined && tagged !== name && node.flags & ts.NodeFlags.JavaScriptFile) {
      return new Refusal(
        analysis,
        `an @extends tag names ${tagged}, where the base class is ${name}`,
        "Correct the tag.",
      );
    }
    return new UnresolvedType(
      analysis,
      `its base class ${name} cannot be found`,
      adviceForUnresolved(project, baseOf(lineage.classes.at(-1) ?? node) ?? node),
    );
  }
  if (isBuiltIn(program, type.getSymbol()) && COLLECTIONS.test(name)) {
    return new Refusal(
      analysis,
      `it extends ${name}, whose contents are in no field`,
      `Keep the ${name} in a field instead.`,
    );
  }
  return undefined;
}
