// The edits that give one class its methods, or bring them up to date. Stale means that there would be some.
import { isGeneratedWrite } from "../../../../methods/ownership";
import type { ClassEdits } from "../../../../methods/update";
import type { MethodName } from "../../../../model/classes";
import { spaced, type Code } from "../../../layout";
import type { PythonDialect } from "../../print/dialect";
import { MethodPrinter } from "../../print/methods";
import { bindingsOf } from "../../read/bindings";
import { methodNamed } from "../../read/classes";
import { dictIn, fromDictOf, openedMethod } from "../../read/methods/anatomy";
import { parseAnew } from "../../read/parser";
import type { ClassPlan } from "../../read/plan/planner";
import { bodyOf, fingerprint, withDecorators, type Node } from "../../read/syntax";
import { PYTHON_WORDS } from "../../words";
import { addToBody, inFileForm, innerIndent } from "../members";
import { mergeList, mergeStatements, type Difference, type Part } from "./merge";
import { withNesting } from "./nesting";
import { keyOfPart, PartIds } from "./part-ids";

type Method = Exclude<MethodName, "toJSON">;

export function editClass(plan: ClassPlan, dialect: PythonDialect, addsUpdate: boolean): ClassEdits {
  const { model, present, analysis, names } = plan;
  const { node } = analysis;
  const printer = new MethodPrinter(model, dialect, {
    locals: present.locals,
    imports: names.imports,
    members: new Set(bindingsOf(node).keys()),
  });
  const result: ClassEdits = { edits: [], stale: new Map(), overwrites: [], addsMethods: false, mayUndoEdit: false };
  const update = methodNamed(node, "update_from_dict");
  const wanted: Record<Method, boolean> = {
    fromDict: model.construction.kind !== "abstract",
    toDict: true,
    updateFromDict: addsUpdate || openedMethod(update, present.helperOf) !== undefined,
  };
  const added: Code[][] = [];
  for (const method of (Object.keys(wanted) as Method[]).filter((name) => wanted[name])) {
    const [old, lines] = [methodNamed(node, PYTHON_WORDS[method]), printer[method]()];
    if (!old) {
      added.push(lines);
      continue;
    }
    const fresh = parsedLike(node, lines, dialect);
    const difference =
      present.origin === "generated" && fresh ? mergeMethod(plan, method, old, fresh, dialect.style.indent) : undefined;
    if (difference) note(result, plan, method, difference);
    else if (fresh) {
      result.edits.push({ ...withDecorators(old).span, text: inFileForm(node, withDecorators(fresh).text) });
      result.overwrites.push(PYTHON_WORDS[method]);
    }
  }
  result.addsMethods = added.length > 0;
  result.edits.push(...addToBody(node, spaced(added), dialect, 1));
  return result;
}

/** The print of a method as a tree, at the indentation that it has in its class. */
function parsedLike(node: Node, lines: Code[], dialect: PythonDialect): Node | undefined {
  const code = `class ${node.get("name")?.text ?? ""}:\n${dialect.renderLines(lines, innerIndent(node, dialect))}\n`;
  return parseAnew("", code).root.find("function_definition")[0];
}

function mergeMethod(plan: ClassPlan, method: Method, old: Node, fresh: Node, indent: string): Difference | undefined {
  const [ids, { helperOf }] = [new PartIds(plan), plan.present];
  const difference = method === "fromDict" ? mergeFromDict(plan, ids, fresh, indent) : mergeDict();
  const [before, after] = [old.get("parameters"), fresh.get("parameters")];
  // A class that has become generic needs its converters.
  if (before && after && before.children.length < after.children.length) {
    difference?.edits.push({ ...before.span, text: inFileForm(old, after.text) });
  }
  return difference;

  function mergeDict(): Difference | undefined {
    const [dict, printed] = [dictIn(old, helperOf), dictIn(fresh, helperOf)];
    const [data, freshData = ""] = [openedMethod(old, helperOf)?.data, openedMethod(fresh, helperOf)?.data];
    if (!dict || !printed || (method === "updateFromDict" && data !== freshData)) return undefined;
    const partsOf = (node: Node, others?: Part[]): Part[] =>
      method === "toDict" ? ids.entries(node, others) : ids.changes(node, freshData, others);
    // These are never edited. They only show where a new statement belongs.
    const landmarkOf = (node: Node): Part | undefined => {
      const id = `landmark ${fingerprint(node)}`;
      const isInBoth = [old, fresh].every((each) =>
        bodyOf(each).some((other) => fingerprint(other) === fingerprint(node)),
      );
      return isInBoth ? { node, id } : undefined;
    };
    const statementsOf = (definition: Node, inner: Node, others?: Part[]): Part[] =>
      bodyOf(definition).map((node) =>
        node.start <= inner.start && inner.end <= node.end
          ? { node, id: "dict" }
          : (landmarkOf(node) ?? ids.other(node, others)),
      );
    const statements = statementsOf(fresh, printed).filter(({ id }) => id !== undefined);
    const entries = partsOf(printed);
    return mergeStatements(statementsOf(old, dict, statements), statements, ({ id }) =>
      id === "dict"
        ? withNesting(dict, printed, mergeList(dict, partsOf(dict, entries), entries, indent), helperOf)
        : undefined,
    );
  }
}

function mergeFromDict({ present }: ClassPlan, ids: PartIds, method: Node, indent: string): Difference | undefined {
  const [old, fresh] = [present.parts, fromDictOf(method, present.helperOf)];
  if (!old || !fresh) return undefined;
  const statements = ids.statements(fresh);
  return mergeStatements(ids.statements(old, statements), statements, ({ id }) => {
    const list = old.call.get("arguments");
    if (id !== "make" || !list) return undefined;
    const given = ids.arguments(fresh);
    const isSameCall = old.call.get("function")?.text === fresh.call.get("function")?.text;
    const difference = isSameCall
      ? mergeList(list, ids.arguments(old, given), given, indent)
      : {
          edits: [{ ...old.call.span, text: inFileForm(list, fresh.call.text) }],
          added: given,
          dropped: ids.arguments(old, given),
        };
    const changesHead =
      fresh.result === undefined ? old.result !== undefined && ids.endsPlainly(old) : old.result === undefined;
    const head = method.tree.text.slice(fresh.making.start, fresh.call.start);
    if (changesHead) difference.edits.push({ start: old.making.start, end: old.call.start, text: head });
    return difference;
  });
}

function note(
  result: ClassEdits,
  { model, present }: ClassPlan,
  method: Method,
  { edits, added, dropped }: Difference,
): void {
  const writes = [...present.writes];
  const fieldOf = (key: string | undefined): string[] =>
    [
      model.fields.find((field) => field.key === key)?.name ??
        writes.find(([, write]) => write.key === key)?.[0] ??
        key ??
        [],
    ].flat();
  result.edits.push(...edits);
  if (edits.length > 0) {
    result.stale.set(method, [...new Set([...added, ...dropped].flatMap((part) => fieldOf(keyOfPart(part))))]);
  }
  for (const part of dropped) {
    const key = keyOfPart(part);
    const [read, write] = [present.reads.get(key ?? ""), writes.find(([, each]) => each.key === key)?.[1]];
    const isOurs =
      method === "toDict" ? write && isGeneratedWrite(write, read) : method === "updateFromDict" || read?.conversion;
    if (key === undefined ? part.id?.startsWith("own ") : !isOurs) {
      result.overwrites.push(`\`${part.node.text.replace(/\s+/g, " ").slice(0, 60)}\``);
    }
  }
  // An entry that only one method lacks may have been taken out on purpose.
  const isInOther = (key: string): boolean =>
    method === "toDict" ? present.reads.has(key) : writes.some(([, write]) => write.key === key);
  const fresh = added
    .flatMap((part) => keyOfPart(part) ?? [])
    .filter((key) => !dropped.some((part) => keyOfPart(part) === key));
  result.mayUndoEdit ||= fresh.some((key) => isInOther(key) && (method !== "fromDict" || !present.reads.has(key)));
}
