// The edits that give one class its methods, or bring them up to date.
import ts from "typescript";
import { indentAt, withLineEnds } from "../../../../files/lines";
import { type ClassEdits, type DictMethod, editMethods, type OldMethod } from "../../../../methods/overwriting";
import { METHOD_NAMES } from "../../../../model/classes";
import { isIdKey } from "../../../../model/mappings";
import { insertion } from "../../../../model/text-edit";
import { render } from "../../../layout";
import type { Locals } from "../../print/bodies";
import { printField } from "../../print/declarations";
import type { Dialect } from "../../print/dialect";
import { printMethod } from "../../print/methods";
import type { SourcePlan } from "../../read/codebase";
import { isAbstract, methodNamed } from "../../read/find";
import { isMethod, isReader, localsOf, type Method } from "../../read/methods/anatomy";
import { fingerprint } from "../../read/methods/fingerprint";
import { knownKeysIn } from "../../read/methods/present";
import { findAll, spanOf } from "../../read/syntax";
import { missingHelpers } from "../helpers";
import { addMembers } from "../members";
import { mergeMethod } from "./merge";

export function editClass(plan: SourcePlan, dialect: Dialect, addsUpdate: boolean): ClassEdits {
  const { model, analysis, present, newField } = plan;
  const { node } = analysis;
  const { lacking, ...result } = editMethods(plan, addsUpdate, (name) => {
    const old = methodNamed(node, name);
    return old && !isAbstract(old) ? oldMethod(name, old, plan, dialect) : undefined;
  });
  const names = METHOD_NAMES.filter(
    (name) => (name === "toJSON" ? plan.getsToJSON : lacking.includes(name)) && !methodNamed(node, name),
  );
  const added = [
    ...(newField ? [printField(newField, dialect)] : []),
    ...names.map((name) => printMethod(name, model, dialect)),
  ];
  const naming = node.name ? [] : [insertion(node.getStart() + "class".length, ` ${model.name}`)];
  const generated = present.origin === "generated" ? METHOD_NAMES.flatMap((name) => methodNamed(node, name) ?? []) : [];
  return {
    ...result,
    edits: [...naming, ...result.edits, ...addMembers(node, added, dialect.style)],
    addsMethods: added.length > 0,
    missingHelpers: missingHelpers(generated, dialect),
  };
}

function oldMethod(name: DictMethod, old: ts.ClassElement, plan: SourcePlan, dialect: Dialect): OldMethod<ts.Node> {
  const { model, present } = plan;
  let fresh: Method | undefined;
  return {
    isReader: isReader(old),
    merge() {
      if (!isMethod(old)) return undefined;
      const locals = { ...localsOf(old), result: name === "fromDict" ? present.creation?.variable : undefined };
      // Each method has its own list of the keys that it lets pass.
      const extraKeys =
        name === "updateFromDict"
          ? knownKeysIn(old).filter((key) => !present.reads.has(key) && !isIdKey(key, present.mappings))
          : model.extraKeys;
      fresh = printAt(name, old, { ...plan, model: { ...model, extraKeys } }, dialect, locals);
      return mergeMethod(old, fresh, plan, dialect.style);
    },
    replace() {
      const hasComment = old.getStart(undefined, true) < old.getStart();
      const print = printAt(name, old, plan, dialect);
      if (isMethod(old) && fingerprint(old.body) === fingerprint(print.body)) return [];
      const text = print.getSourceFile().text.slice(print.getStart(undefined, !hasComment), print.end);
      return [{ ...spanOf(old), text: withLineEnds(text, dialect.style.lineEnd) }];
    },
    isPrinted: (part) =>
      fresh !== undefined &&
      findAll(fresh, (node): node is ts.Node => node.kind === part.node.kind).some(
        (node) => fingerprint(node) === part.fingerprint(),
      ),
  };
}

function printAt(name: DictMethod, old: ts.Node, { model }: SourcePlan, dialect: Dialect, locals?: Locals): Method {
  const source = old.getSourceFile();
  const code = render(
    printMethod(name, model, dialect, locals),
    dialect.style.indent,
    indentAt(source.text, old.getStart()),
    dialect.style.lineWidth,
  );
  const [method] = findAll(
    ts.createSourceFile(source.fileName, `class A {\n${code}\n}`, ts.ScriptTarget.Latest, true),
    isMethod,
  );
  if (!method) throw new Error(`The printed ${name} is not a method.`);
  return method;
}
