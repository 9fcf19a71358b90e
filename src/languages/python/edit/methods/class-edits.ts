// The edits that give one class its methods, or bring them up to date.
import { type ClassEdits, type DictMethod, editMethods, type OldMethod } from "../../../../methods/overwriting";
import { type Code, spaced } from "../../../layout";
import type { PythonDialect } from "../../print/dialect";
import { MethodPrinter } from "../../print/methods";
import { bindingsOf } from "../../read/bindings";
import { methodNamed } from "../../read/classes";
import type { SourcePlan } from "../../read/codebase";
import { dictIn, openedMethod } from "../../read/methods/anatomy";
import { parseAnew } from "../../read/parser";
import { fingerprint, type Node, withDecorators } from "../../read/syntax";
import { missingHelpers } from "../helpers";
import { addToBody, inFileForm, innerIndent } from "../members";
import { mergeMethod } from "./merge";

export function editClass(plan: SourcePlan, dialect: PythonDialect, addsUpdate: boolean): ClassEdits {
  const { model, present, analysis, types } = plan;
  const { node, words } = analysis;
  const printer = new MethodPrinter(model, dialect, {
    locals: present.locals,
    imports: types.reader.names.imports,
    members: new Set(bindingsOf(node).keys()),
  });
  const { lacking, ...result } = editMethods(plan, addsUpdate, (name) => {
    const old = methodNamed(node, words[name]);
    return old && oldMethod(name, old, () => printer[name](), plan, dialect);
  });
  const added = lacking.map((name) => printer[name]());
  const methods = [words.fromDict, words.toDict, words.updateFromDict].flatMap((name) => methodNamed(node, name) ?? []);
  return {
    ...result,
    edits: [...result.edits, ...addToBody(node, spaced(added), dialect, 1)],
    missingHelpers: missingHelpers(present.origin === "generated" ? methods : [], dialect),
  };
}

function oldMethod(
  name: DictMethod,
  old: Node,
  print: () => Code[],
  plan: SourcePlan,
  dialect: PythonDialect,
): OldMethod<Node> {
  const [{ node }, { helperOf }] = [plan.analysis, plan.present];
  let parsed: Node | undefined;
  const fresh = (): Node => (parsed ??= parsedLike(node, print(), dialect));
  return {
    isReader: openedMethod(old, helperOf) !== undefined && dictIn(old, helperOf) !== undefined,
    merge: () => mergeMethod(name, old, fresh(), plan, dialect.style.indent),
    replace() {
      const [mine, printed] = [withDecorators(old), withDecorators(fresh())];
      return fingerprint(mine) === fingerprint(printed) ? [] : [{ ...mine.span, text: inFileForm(node, printed.text) }];
    },
    isPrinted: (part) =>
      fresh()
        .find(part.node.type)
        .some((each) => fingerprint(each) === part.fingerprint()),
  };
}

/** The print of a method as a tree, at the indentation that it has in its class. */
function parsedLike(node: Node, lines: Code[], dialect: PythonDialect): Node {
  const code = `class ${node.get("name")?.text ?? ""}:\n${dialect.renderLines(lines, innerIndent(node, dialect))}\n`;
  const [method] = parseAnew("", code).root.find("function_definition");
  if (!method) throw new Error("The printed code is not a method.");
  return method;
}
