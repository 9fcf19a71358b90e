// Which part of a method stands for what. A part with no id is the user's addition, and stays.
import { isLeftOutByTag } from "../../../../fields/tags";
import {
  assignmentIn,
  attributesIn,
  type FromDict,
  keysRead,
  keywordOf,
  keyWritten,
  passedBy,
} from "../../read/methods/anatomy";
import { isIdEntry, isMappingStatement } from "../../read/methods/mappings";
import type { ClassPlan } from "../../read/plan/planner";
import { argumentsOf, bodyOf, expressionOf, fingerprint, type Node } from "../../read/syntax";
import type { Part } from "./merge";

const KEY = "key ";

export function keyOfPart({ id }: Part): string | undefined {
  return id?.startsWith(KEY) ? id.slice(KEY.length) : undefined;
}

/** `fresh` are the parts of the print, and are undefined for the print itself. */
export class PartIds {
  constructor(private readonly plan: ClassPlan) {}

  entries(dict: Node, fresh?: Part[]): Part[] {
    const { present, analysis } = this.plan;
    return dict.children.map((node) => {
      if (isIdEntry(node, present.helperOf)) return { node, id: "id" };
      const [key, [name = ""]] = [keyWritten(node), attributesIn(node)];
      if (key === undefined) {
        return { node, id: name === present.unknownKeysField || (!fresh && name !== "") ? "others" : undefined };
      }
      const field = analysis.fields.find((each) => each.name === name);
      const isGone = !analysis.members.has(name) && !analysis.lineage.opaque && analysis.unfollowed.length === 0;
      const isGenerated =
        present.writes.get(name)?.key === key &&
        (isGone || (field && isLeftOutByTag(field)) || (field && present.reads.has(key)));
      return { node, id: !fresh || isGenerated || has(fresh, KEY + key) ? KEY + key : undefined };
    });
  }

  arguments({ call, data }: FromDict, fresh?: Part[]): Part[] {
    const { helperOf } = this.plan.present;
    return argumentsOf(call).map((node) => {
      const [keyword, [key, second]] = [keywordOf(node, helperOf), keysRead(node, data, helperOf)];
      const own = `own ${fingerprint(node)}`;
      if (helperOf(passedBy(node)) === "_other_keys") return { node, id: "others" };
      if (helperOf(passedBy(node)) === "_set_by_holder") return { node, id: `holder ${keyword ?? ""}` };
      if (key !== undefined && second === undefined && (!fresh || has(fresh, KEY + key) || this.#isWritten(key))) {
        return { node, id: KEY + key };
      }
      // It must go if the print passes something else in its place.
      const isReplaced =
        keyword === undefined
          ? node.type !== "dictionary_splat"
          : fresh?.some((part) => keywordOf(part.node, helperOf) === keyword);
      const isOurs = key !== undefined && this.plan.present.reads.get(key)?.conversion !== undefined;
      return { node, id: isOurs ? KEY + key : !fresh || has(fresh, own) || isReplaced ? own : undefined };
    });
  }

  statements(parts: FromDict, fresh?: Part[]): Part[] {
    const { helperOf } = this.plan.present;
    return bodyOf(parts.method).map((node) => {
      if (node === parts.opening || node === parts.making) return { node, id: node === parts.making ? "make" : "open" };
      if (node.type === "return_statement" && node.children[0]?.text === parts.result) {
        return { node, id: !fresh || has(fresh, "return") || this.endsPlainly(parts) ? "return" : undefined };
      }
      if (helperOf(expressionOf(node)) === "_reject_other_keys") return { node, id: "reject" };
      const assignment = assignmentIn(node, parts);
      if (helperOf(assignment?.value) === "_other_keys") return { node, id: "others" };
      const [key, second] =
        assignment || helperOf(expressionOf(node)) === "_field" ? keysRead(node, parts.data, helperOf) : [];
      if (key === undefined || second !== undefined) return this.other(node, fresh);
      return { node, id: !fresh || has(fresh, KEY + key) || this.#isWritten(key) ? KEY + key : undefined };
    });
  }

  /** No line of the user's needs the variable that holds the new object. */
  endsPlainly(parts: FromDict): boolean {
    const { helperOf } = this.plan.present;
    const isOurs = (node: Node): boolean =>
      assignmentIn(node, parts) !== undefined &&
      keysRead(node, parts.data, helperOf).some((key) => this.#isWritten(key));
    return bodyOf(parts.method).every(
      (node) =>
        node.start <= parts.making.start ||
        node.type === "return_statement" ||
        isOurs(node) ||
        isMappingStatement(node, helperOf),
    );
  }

  /** What a mapping needs comes and goes with its tag. An import is added where it lacks, and never taken out. */
  other(node: Node, fresh?: Part[]): Part {
    if (isMappingStatement(node, this.plan.present.helperOf)) return { node, id: `mapping ${fingerprint(node)}` };
    const id = `import ${fingerprint(node)}`;
    return { node, id: node.type.includes("import_") && (!fresh || has(fresh, id)) ? id : undefined };
  }

  changes(dict: Node, data: string, fresh?: Part[]): Part[] {
    return dict.children.map((node) => {
      const [key, second] = keysRead(node, data, this.plan.present.helperOf);
      const isGenerated =
        key !== undefined && second === undefined && (!fresh || has(fresh, KEY + key) || this.#isWritten(key));
      return { node, id: isGenerated ? KEY + key : undefined };
    });
  }

  #isWritten(key: string): boolean {
    return [...this.plan.present.writes.values()].some((write) => write.key === key);
  }
}

function has(parts: Part[], id: string): boolean {
  return parts.some((part) => part.id === id);
}
