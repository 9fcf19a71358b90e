import ts from "typescript";
import type { ClassPlan } from "../../read/plan/attempt";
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
} from "../../read/methods/anatomy";
import { conversionRead, isGeneratedConverter } from "../../read/methods/conversions";
import { fingerprint, isPrintOf } from "../../read/methods/fingerprint";
import { selfNameOf } from "../../read/find";
import { objectIn } from "../../read/methods/present";
import { isSame } from "../../../../methods/ownership";
import { accessedName, isAccess } from "../../read/syntax";
import { isIdEntry, isMappingStatement } from "../../read/methods/mappings";
import { isLeftOutByTag } from "../../../../fields/tags";

/** The id of what converts a key is this and the key. */
export const KEY = "key:";
export const FUNCTION = "function:";

/** Says what each part of a method stands for, in the old method and in a fresh print of it alike. */
export class PartIds {
  private readonly name: string;

  constructor(
    private readonly old: Method,
    private readonly plan: ClassPlan,
  ) {
    this.name = old.name.getText();
  }

  ofStatement(node: ts.Statement, method: Method): string | undefined {
    if (node === dictStatementIn(method)) return "dict";
    if (isMappingStatement(node)) return fingerprint(node);
    if (ts.isFunctionDeclaration(node)) {
      return method !== this.old || isGeneratedConverter(node) ? FUNCTION + (node.name?.text ?? "") : undefined;
    }
    const call = ts.isExpressionStatement(node) ? node.expression : undefined;
    if (helperCalled(call) === "rejectOtherKeys") return "reject";
    const check = call && conversionRead(call);
    if (check?.optional && check.item.kind === "oneOf") return KEY + check.key;

    const literal = this.literalIn(method);
    if (literal && node.pos <= literal.pos && literal.end <= node.end) return "literal";
    if (this.name === "updateFromDict") {
      const value = this.assignmentAt(node)?.value;
      const isChange = value && isAccess(value) && value.expression.getText() === changesIn(method)?.name;
      const key = isChange ? accessedName(value) : undefined;
      return key === undefined || this.plan.model.fields.some((field) => field.key === key && field.needsFromDict)
        ? undefined
        : KEY + key;
    }
    const creation = this.name === "fromDict" ? creationIn(method, this.plan.model.name) : undefined;
    if (!creation) return undefined;
    if (creation.statement === node) return "creation";
    if (ts.isReturnStatement(node)) return "return";
    const assignment = assignmentIn(node, creation.variable);
    if (!assignment) return undefined;
    if (helperCalled(assignment.value) === "otherKeys") return "others";
    const key = this.#keyOf(assignment.value);
    return key === undefined ? undefined : KEY + key;
  }

  /** The assignment to a field that a statement of fromDict or updateFromDict is. */
  assignmentAt(statement: ts.Statement): Assignment | undefined {
    const method = ts.findAncestor(statement, isMethod);
    const object =
      this.name === "fromDict" && method
        ? creationIn(method, this.plan.model.name)?.variable
        : (selfNameOf(method) ?? "this");
    return assignmentIn(statement, object);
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
    return key === undefined ? fingerprint(node) : KEY + key;
  }

  /** An entry that is no longer printed goes if it belonged to a field. One that only toDict has is the user's extra. */
  isObsolete(node: ts.ObjectLiteralElementLike): boolean {
    const { present, analysis } = this.plan;
    const { key, value, members } = entryOf(node);
    if (this.name === "updateFromDict") {
      return value !== undefined && keysRead(value).length > 0 && !this.#hasUsersRead(key);
    }
    if (isIdEntry(node) || members.some((member) => !analysis.members.has(member))) return true;
    const facts = analysis.fields.find(({ name }) => present.writes.get(name)?.node === node);
    if (!facts || key === undefined) return false;
    return present.reads.has(key) || isLeftOutByTag(facts) || this.plan.draft.fields.has(facts);
  }

  /** Whether the user has changed a part that has no partner to be kept with: a tag's check, or an entry of updateFromDict. */
  isEdited(node: ts.Node): boolean {
    const check = ts.isExpressionStatement(node) ? conversionRead(node.expression)?.item : undefined;
    if (check?.kind === "oneOf") return check.values.length > 1;
    if (this.name !== "updateFromDict" || !ts.isObjectLiteralElementLike(node)) return false;
    const { key = "", value, guard } = entryOf(node);
    if (!value || guard || this.#hasUsersRead(key)) return true;
    const read = this.plan.present.reads.get(key);
    if (ts.isConditionalExpression(value)) return !isPrintOf(value.whenFalse, read?.code.join(dictNameAt(node)) ?? "");
    const mine = conversionRead(value);
    const isAsPrinted = mine?.key === key && (mine.optional || mine.item.kind === "unknown");
    return !isAsPrinted || (read?.core !== undefined && !isSame(read.core.item, mine.item));
  }

  #hasUsersRead(key: string | undefined): boolean {
    return this.plan.model.fields.some((field) => field.key === key && field.ownRead);
  }

  ofArgument(node: ts.Expression): string {
    if (objectIn(node)) return "options";
    if (helperCalled(node) === "otherKeys") return "others";
    const key = this.#keyOf(ts.isSpreadElement(node) ? node.expression : node);
    return key === undefined ? fingerprint(node) : KEY + key;
  }
}
