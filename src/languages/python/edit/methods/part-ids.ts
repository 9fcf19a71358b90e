// Which part of a method stands for what. A part with no id is the user's addition, and stays.
import { isObsoleteWrite } from "../../../../fields/draft";
import { ownerOfChange, ownerOfRead, ownerOfWrite } from "../../../../methods/ownership";
import { hasId, idOfKey, type Owner, type Part } from "../../../../methods/parts";
import type { SourcePlan } from "../../read/codebase";
import {
  assignmentIn,
  attributesIn,
  type FromDict,
  keysRead,
  keywordOf,
  keyWritten,
  passedBy,
} from "../../read/methods/anatomy";
import { localFunctionIn, localFunctionsIn } from "../../read/methods/local-functions";
import { isIdEntry, isMappingStatement } from "../../read/methods/mappings";
import { argumentsOf, bodyOf, expressionOf, fingerprint, type Node } from "../../read/syntax";
import { importedBy } from "../local-imports";

export function partOf(node: Node, id: string | undefined, owner: Owner = "generated"): Part<Node> {
  return { id, node, span: node.span, code: node.text, fingerprint: () => fingerprint(node), owner };
}

/** `fresh` are the parts of the print, and are undefined for the print itself. */
export class PartIds {
  constructor(private readonly plan: SourcePlan) {}

  entries(dict: Node, fresh?: Part<Node>[]): Part<Node>[] {
    const { present, analysis } = this.plan;
    const isGone = (name: string): boolean =>
      !analysis.members.has(name) && !/^__\w+__$/.test(name) && !analysis.lineage.opaque && !analysis.unfollowed.length;
    return dict.children.map((node) => {
      if (isIdEntry(node, present.helperOf)) return partOf(node, "id");
      const [key, members] = [keyWritten(node), attributesIn(node)];
      const [name = ""] = members;
      if (key === undefined) {
        return partOf(node, name === present.unknownKeysField || (!fresh && name !== "") ? "others" : undefined);
      }
      if (!fresh) return partOf(node, idOfKey(key));
      const isPaired =
        hasId(fresh, idOfKey(key)) || members.some(isGone) || isObsoleteWrite(this.plan.draft, name, key);
      return partOf(node, isPaired ? idOfKey(key) : undefined, ownerOfWrite(present, key));
    });
  }

  arguments({ call, data }: FromDict, fresh?: Part<Node>[]): Part<Node>[] {
    const { present } = this.plan;
    const { helperOf } = present;
    return argumentsOf(call).map((node) => {
      const [keyword, [key, second]] = [keywordOf(node, helperOf), keysRead(node, data, helperOf)];
      if (helperOf(passedBy(node)) === "_other_keys") return partOf(node, "others");
      if (helperOf(passedBy(node)) === "_set_by_holder") return partOf(node, `holder ${keyword ?? ""}`);
      const owner = key !== undefined && second === undefined ? ownerOfRead(present, key) : "user";
      if (key !== undefined && second === undefined && (owner === "generated" || this.#isPaired(key, fresh))) {
        return partOf(node, idOfKey(key), owner);
      }
      // It must go if the print passes something else in its place.
      const isReplaced =
        keyword === undefined
          ? node.type !== "dictionary_splat"
          : fresh?.some((part) => keywordOf(part.node, helperOf) === keyword);
      const own = `own ${fingerprint(node)}`;
      return partOf(node, !fresh || hasId(fresh, own) || isReplaced ? own : undefined, "user");
    });
  }

  statements(parts: FromDict, fresh?: Part<Node>[]): Part<Node>[] {
    const { present } = this.plan;
    const { helperOf } = present;
    return bodyOf(parts.method).map((node) => {
      if (node === parts.opening || node === parts.making) return partOf(node, node === parts.making ? "make" : "open");
      if (node.type === "return_statement" && node.children[0]?.text === parts.result) {
        return partOf(node, !fresh || hasId(fresh, "return") || this.endsPlainly(parts) ? "return" : undefined);
      }
      if (helperOf(expressionOf(node)) === "_reject_other_keys") return partOf(node, "reject");
      const assignment = assignmentIn(node, parts);
      if (helperOf(assignment?.value) === "_other_keys") return partOf(node, "others");
      const [key, second] =
        assignment || helperOf(expressionOf(node)) === "_field" ? keysRead(node, parts.data, helperOf) : [];
      if (key === undefined || second !== undefined) return this.other(node, fresh);
      return partOf(node, this.#isPaired(key, fresh) ? idOfKey(key) : undefined, ownerOfRead(present, key));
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

  /** What a mapping needs comes and goes with its tag. An import is added where it lacks, and follows its class to another module. */
  other(node: Node, fresh?: Part<Node>[]): Part<Node> {
    if (isMappingStatement(node, this.plan.present.helperOf)) return partOf(node, `mapping ${fingerprint(node)}`);
    const local = this.localFunction(node, fresh);
    if (local) return local;
    const id = `import ${fingerprint(node)}`;
    if (!node.type.includes("import_")) return partOf(node, undefined);
    if (!fresh || hasId(fresh, id)) return partOf(node, id);
    const name = importedBy(node);
    const moved = name === undefined ? undefined : fresh.find((part) => importedBy(part.node) === name);
    const isThere = node.parent?.children.some((other) => fingerprint(other) === moved?.fingerprint());
    return partOf(node, isThere ? undefined : moved?.id);
  }

  /** A reader must follow those that it uses, so one that changes its place is written anew. */
  localFunction(node: Node, fresh?: Part<Node>[]): Part<Node> | undefined {
    const name = localFunctionIn(node)?.name;
    if (name === undefined) return undefined;
    if (fresh && !this.plan.present.generatedFunctions.has(name)) {
      return partOf(node, fresh.find((part) => localFunctionIn(part.node)?.name === name)?.id, "edited");
    }
    const { generatedFunctions } = this.plan.present;
    const isPrinted = (other: string): boolean =>
      !fresh || generatedFunctions.has(other) || fresh.some((part) => localFunctionIn(part.node)?.name === other);
    const names = localFunctionsIn(node.parent?.parent).map((each) => each.name);
    return partOf(node, `local ${names.filter(isPrinted).indexOf(name)} ${name}`);
  }

  changes(dict: Node, data: string, fresh?: Part<Node>[]): Part<Node>[] {
    const { present } = this.plan;
    return dict.children.map((node) => {
      const keys = keysRead(node, data, present.helperOf);
      // The user's entry may look at other keys besides its own.
      const key = keys.find((each) => each === keyWritten(node)) ?? keys.find((each) => this.#isPaired(each, fresh));
      if (key === undefined || !this.#isPaired(key, fresh)) return partOf(node, undefined);
      return partOf(node, idOfKey(key), fresh && ownerOfChange(this.plan, key, present.changeOf(node, key, data)));
    });
  }

  /** Whether the key is a field's, now or before. */
  #isPaired(key: string, fresh: Part[] | undefined): boolean {
    return !fresh || hasId(fresh, idOfKey(key)) || this.#isWritten(key);
  }

  #isWritten(key: string): boolean {
    return [...this.plan.present.writes.values()].some((write) => write.key === key);
  }
}
