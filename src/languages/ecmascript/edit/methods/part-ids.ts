import ts from "typescript";
import { isObsoleteWrite } from "../../../../fields/draft";
import { ownerOfChange, ownerOfWrite } from "../../../../methods/ownership";
import { idOfKey, type Owner, type Part } from "../../../../methods/parts";
import type { SourcePlan } from "../../read/codebase";
import { selfNameOf } from "../../read/find";
import {
  type Assignment,
  assignmentIn,
  changesIn,
  creationIn,
  dictLiteralIn,
  dictNameAt,
  dictStatementIn,
  entryOf,
  helperCalled,
  isMethod,
  keysRead,
  type Method,
  signalHeldBy,
} from "../../read/methods/anatomy";
import { conversionRead, isGeneratedConverter } from "../../read/methods/conversions";
import { fingerprint, isPrintOf } from "../../read/methods/fingerprint";
import { isIdEntry, isMappingStatement } from "../../read/methods/mappings";
import { isGeneratedArgument, objectIn } from "../../read/methods/present";
import { accessedName, isAccess, spanOf } from "../../read/syntax";

export const FUNCTION = "function:";

/** Says what each part of a method stands for, in the old method and in a fresh print of it alike. */
export class PartIds {
  private readonly name: string;
  #inner: ts.Node[] | undefined;

  constructor(
    private readonly old: Method,
    private readonly plan: SourcePlan,
  ) {
    this.name = old.name.getText();
  }

  partOf(node: ts.Node, id: string | undefined): Part<ts.Node> {
    const plain = (piece: ts.Node, owner: Owner): Part<ts.Node> => ({
      id,
      node: piece,
      span: spanOf(piece),
      code: piece.getText(),
      fingerprint: () => fingerprint(piece),
      owner,
      keys: id === "options" ? keysRead(piece) : [],
    });
    if (node.getSourceFile() !== this.old.getSourceFile()) return plain(node, "generated");
    this.#inner ??= this.name === "fromDict" ? usersCodeInFromDict(this.plan) : [];
    const inner = this.#inner.filter(({ pos, end }) => node.pos <= pos && end <= node.end);
    return { ...plain(node, this.#ownerOf(node)), usersParts: inner.map((piece) => plain(piece, "user")) };
  }

  #ownerOf(node: ts.Node): Owner {
    const { present } = this.plan;
    const check = ts.isExpressionStatement(node) ? conversionRead(node.expression)?.item : undefined;
    if (check?.kind === "oneOf" && check.values.length > 1) return "edited";
    if (ts.isIfStatement(node) && this.assignmentAt(node)?.guard === "own") return "user";
    if (this.name === "fromDict" || !ts.isObjectLiteralElementLike(node) || isIdEntry(node)) return "generated";
    const { key, value, guard } = entryOf(node);
    if (key === undefined) return "generated";
    if (this.name === "toDict") return ownerOfWrite(present, key);
    if (!value || guard) return "edited";
    const [mine, read] = [conversionRead(value), present.reads.get(key)?.code.join(dictNameAt(node)) ?? ""];
    return ownerOfChange(this.plan, key, {
      item: mine?.key === key && (mine.optional || mine.item.kind === "unknown") ? mine.item : undefined,
      repeatsRead: ts.isConditionalExpression(value) && isPrintOf(value.whenFalse, read),
    });
  }

  ofStatement(node: ts.Statement, method: Method): string | undefined {
    if (node === dictStatementIn(method)) return "dict";
    if (isMappingStatement(node)) return fingerprint(node);
    const signal = this.name === "toDict" ? signalHeldBy(node) : undefined;
    if (signal) return this.#isOurSignal(accessedName(signal) ?? "") ? fingerprint(node) : undefined;
    if (ts.isFunctionDeclaration(node)) {
      return method !== this.old || isGeneratedConverter(node) ? FUNCTION + (node.name?.text ?? "") : undefined;
    }
    const call = ts.isExpressionStatement(node) ? node.expression : undefined;
    if (helperCalled(call) === "rejectOtherKeys") return "reject";
    const check = call && conversionRead(call);
    if (check?.optional && check.item.kind === "oneOf") return idOfKey(check.key);

    const literal = this.literalIn(method);
    if (literal && node.pos <= literal.pos && literal.end <= node.end) return "literal";
    if (this.name === "updateFromDict") {
      const value = this.assignmentAt(node)?.value;
      const isChange = value && isAccess(value) && value.expression.getText() === changesIn(method)?.name;
      const key = isChange ? accessedName(value) : undefined;
      return key === undefined || this.plan.model.fields.some((field) => field.key === key && field.needsFromDict)
        ? undefined
        : idOfKey(key);
    }
    const creation = this.name === "fromDict" ? creationIn(method, this.plan.model.name) : undefined;
    if (!creation) return undefined;
    if (creation.statement === node) return "creation";
    if (ts.isReturnStatement(node)) return "return";
    const assignment = assignmentIn(node, creation.variable);
    if (!assignment) return undefined;
    if (helperCalled(assignment.value) === "otherKeys") return "others";
    const key = this.#keyOf(assignment.value);
    return key === undefined ? undefined : idOfKey(key);
  }

  /** The assignment to a field that a statement of fromDict or updateFromDict is. */
  assignmentAt(statement: ts.Statement): Assignment | undefined {
    const method = ts.findAncestor(statement, isMethod);
    const object =
      this.name === "fromDict" && method
        ? creationIn(method, this.plan.model.name)?.variable
        : (selfNameOf(method) ?? "this");
    const { analysis, model } = this.plan;
    return assignmentIn(statement, object, (member) => {
      const name = accessedName(member) ?? "";
      // The statement for a signal that is gone must go too.
      if (!analysis.members.has(name) && !model.fields.some((field) => field.name === name)) return "signal";
      return analysis.fields.find((field) => field.name === name)?.cell;
    });
  }

  /** The variable for a signal stays while the user's own entry may need it. */
  #isOurSignal(name: string): boolean {
    const { analysis, model } = this.plan;
    const isCell = !analysis.members.has(name) || analysis.fields.some((field) => field.name === name && field.cell);
    return isCell && !model.fields.some((field) => field.name === name && field.ownWrite);
  }

  /** The key whose conversion `value` is. */
  #keyOf(value: ts.Expression): string | undefined {
    const { model, present } = this.plan;
    if (value.getSourceFile() === this.old.getSourceFile()) {
      return [...present.reads].find(([, read]) => read.value === value)?.[0];
    }
    const dict = dictNameAt(value);
    return model.fields.find(({ ownRead }) => ownRead?.join(dict) === value.getText())?.key ?? keysRead(value)[0];
  }

  /** What toDict returns, or the changes in updateFromDict. */
  literalIn(method: Method): ts.ObjectLiteralExpression | undefined {
    if (this.name === "toDict") return dictLiteralIn(method);
    return this.name === "updateFromDict" ? changesIn(method)?.literal : undefined;
  }

  ofEntry(node: ts.ObjectLiteralElementLike): string {
    const { key } = entryOf(node);
    return key === undefined ? fingerprint(node) : idOfKey(key);
  }

  /** Whether an entry goes once it is no longer printed. */
  isObsolete(node: ts.ObjectLiteralElementLike): boolean {
    const { model, present, analysis } = this.plan;
    const { key = "", value, members } = entryOf(node);
    if (this.name === "updateFromDict") {
      const hasUsersRead = model.fields.some((field) => field.key === key && field.ownRead);
      return value !== undefined && keysRead(value).length > 0 && !hasUsersRead;
    }
    if (isIdEntry(node) || members.some((member) => !analysis.members.has(member))) return true;
    return [...present.writes].some(
      ([name, write]) => "node" in write && write.node === node && isObsoleteWrite(this.plan.draft, name, key),
    );
  }

  ofArgument(node: ts.Expression): string {
    if (objectIn(node)) return "options";
    if (helperCalled(node) === "otherKeys") return "others";
    const key = this.#keyOf(ts.isSpreadElement(node) ? node.expression : node);
    return key === undefined ? fingerprint(node) : idOfKey(key);
  }
}

/** What the printer cannot have written, at any depth. */
function usersCodeInFromDict({ present: { creation, reads } }: SourcePlan): ts.Node[] {
  const usersIn = (node: ts.Expression): ts.Node[] => {
    if (ts.isSpreadElement(node)) return usersIn(node.expression);
    const object = objectIn(node);
    if (!object) return isGeneratedArgument(node) ? [] : [node];
    return object.properties
      .map(entryOf)
      .flatMap((entry) => (entry.guard === "own" || !entry.value ? [entry.node] : usersIn(entry.value)));
  };
  const given = creation && ts.isNewExpression(creation.call) ? (creation.call.arguments ?? []) : [];
  const pieces = [...given, ...[...reads.values()].map(({ value }) => value)].flatMap(usersIn);
  return [...new Set(pieces), ...(creation && !creation.isPlain ? [creation.statement] : [])];
}
