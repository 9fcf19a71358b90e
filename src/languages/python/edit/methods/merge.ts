// Pairs the lists of a generated method with those of a fresh print.
import { Merge } from "../../../../methods/merge";
import type { DictMethod } from "../../../../methods/overwriting";
import type { Part } from "../../../../methods/parts";
import type { TextEdit } from "../../../../model/text-edit";
import { SUMMARIES } from "../../print/methods";
import type { SourcePlan } from "../../read/codebase";
import { dictIn, fromDictOf, openedMethod } from "../../read/methods/anatomy";
import { bodyOf, expressionOf, fingerprint, type Node, stringOf } from "../../read/syntax";
import { inFileForm } from "../members";
import { listEdits, statementEdits } from "./lists";
import { withNesting } from "./nesting";
import { PartIds, partOf } from "./part-ids";

export function mergeMethod(
  name: DictMethod,
  old: Node,
  fresh: Node,
  plan: SourcePlan,
  indent: string,
): { edits: TextEdit[]; merge: Merge<Node> } | undefined {
  const [ids, { helperOf, parts }] = [new PartIds(plan), plan.present];
  const merge = new Merge<Node>((part, { code }) => inFileForm(part.node, code));
  const edits = name === "fromDict" ? mergeFromDict() : mergeDict();
  const [before, after] = [old.get("parameters"), fresh.get("parameters")];
  // A class that has become generic needs its converters.
  if (before && after && before.children.length < after.children.length) {
    edits?.push({ ...before.span, text: inFileForm(old, after.text) });
  }
  return edits && { edits, merge };

  function mergeDict(): TextEdit[] | undefined {
    const [dict, printed] = [dictIn(old, helperOf), dictIn(fresh, helperOf)];
    const [data, freshData = ""] = [openedMethod(old, helperOf)?.data, openedMethod(fresh, helperOf)?.data];
    if (!dict || !printed || (name === "updateFromDict" && data !== freshData)) return undefined;
    const partsOf = (node: Node, others?: Part<Node>[]): Part<Node>[] =>
      name === "toDict" ? ids.entries(node, others) : ids.changes(node, freshData, others);
    // These are never edited. They only show where a new statement belongs.
    const isLandmark = (node: Node): boolean =>
      [old, fresh].every((each) => bodyOf(each).some((other) => fingerprint(other) === fingerprint(node)));
    const statementsOf = (definition: Node, inner: Node, others?: Part<Node>[]): Part<Node>[] =>
      bodyOf(definition).map((node) => {
        if (node.start <= inner.start && inner.end <= node.end) return partOf(node, "dict");
        return (
          ids.localFunction(node, others) ??
          (isLandmark(node) ? partOf(node, `landmark ${fingerprint(node)}`) : ids.other(node, others))
        );
      });
    const statements = statementsOf(fresh, printed).filter(({ id }) => id !== undefined);
    const inside = ({ id }: Part): TextEdit[] | undefined => {
      if (id !== "dict") return undefined;
      const entries = partsOf(printed);
      return withNesting(dict, printed, listEdits(dict, merge.list(partsOf(dict, entries), entries), indent), helperOf);
    };
    return statementEdits(merge.list(statementsOf(old, dict, statements), statements, { inside }));
  }

  function mergeFromDict(): TextEdit[] | undefined {
    const printed = fromDictOf(fresh, helperOf);
    if (!parts || !printed) return undefined;
    // A method that is there keeps the docstring that it has, or its lack of one.
    const statements = ids
      .statements(printed)
      .filter(({ node }) => stringOf(expressionOf(node)) !== SUMMARIES.fromDict);
    const inside = ({ id }: Part): TextEdit[] | undefined => {
      const list = parts.call.get("arguments");
      if (id !== "make" || !list) return undefined;
      const given = ids.arguments(printed);
      const merged = merge.list(ids.arguments(parts, given), given, {
        isPlaced: ({ node }) => !["keyword_argument", "dictionary_splat"].includes(node.type),
      });
      const isSameCall = parts.call.get("function")?.text === printed.call.get("function")?.text;
      if (!isSameCall) merge.removed.push(...merged.parts.filter((part) => part.id === undefined));
      const changesHead =
        printed.result === undefined
          ? parts.result !== undefined && ids.endsPlainly(parts)
          : parts.result === undefined;
      const head = fresh.tree.text.slice(printed.making.start, printed.call.start);
      return [
        ...(isSameCall
          ? listEdits(list, merged, indent)
          : [{ ...parts.call.span, text: inFileForm(list, printed.call.text) }]),
        ...(changesHead ? [{ start: parts.making.start, end: parts.call.start, text: head }] : []),
      ];
    };
    return statementEdits(merge.list(ids.statements(parts, statements), statements, { inside }));
  }
}
