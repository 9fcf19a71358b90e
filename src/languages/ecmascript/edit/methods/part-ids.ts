import ts from "typescript";
import type { ClassPlan } from "../../read/plan/class";
import {
  assignmentIn,
  creationIn,
  declaredBy,
  dictLiteralIn,
  entryOf,
  fingerprint,
  isDictStatement,
  keysRead,
  type Method,
} from "../../read/methods/anatomy";
import { bare, helperCalled, isGeneratedRead, isGeneratedWrite } from "../../read/methods/vocabulary";
import { accessedName, isAccess } from "../../read/syntax";

/** The id of what converts a key is this and the key. */
export const KEY = "key:";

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
    if (isDictStatement(node)) return "dict";
    if (ts.isFunctionDeclaration(node)) {
      const [only, second] = node.body?.statements ?? [];
      const value = only && !second && ts.isReturnStatement(only) ? only.expression : undefined;
      const isConverter =
        /^(?:read|write)\p{Lu}/u.test(node.name?.text ?? "") && node.parameters[0]?.name.getText() === "value";
      return isConverter && value && (isGeneratedRead(value) || isGeneratedWrite(value))
        ? `function:${node.name?.text ?? ""}`
        : undefined;
    }
    const call = ts.isExpressionStatement(node) ? node.expression : undefined;
    if (helperCalled(call) === "rejectOtherKeys") return "reject";
    if (call && helperCalled(call) === "asOptional" && /\boneOf\d*\(/.test(call.getText()) && isGeneratedRead(call)) {
      return KEY + keysRead(call).join();
    }

    const literal = this.literalIn(method);
    if (literal && node.pos <= literal.pos && literal.end <= node.end) return "literal";
    if (this.name === "updateFromDict") {
      const value = assignmentIn(node, "this")?.value;
      return value && isAccess(value) && value.expression.getText() === "changes"
        ? KEY + (accessedName(value) ?? "")
        : undefined;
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

  /** The key whose conversion `value` is. */
  #keyOf(value: ts.Expression): string | undefined {
    const { model, draft } = this.plan;
    if (value.getSourceFile() === this.old.getSourceFile()) {
      return [...draft.present.reads].find(([, read]) => read.value === value)?.[0];
    }
    const text = value.getText();
    return model.fields.find(({ ownRead }) => ownRead === text)?.key ?? keysRead(value)[0];
  }

  /** What toDict returns, or the changes in updateFromDict. */
  literalIn(method: Method): ts.ObjectLiteralExpression | undefined {
    if (this.name === "toDict") return dictLiteralIn(method);
    const changes = method.body.statements
      .map(declaredBy)
      .find((declaration) => declaration?.name.getText() === "changes")?.initializer;
    return this.name === "updateFromDict" && changes && ts.isObjectLiteralExpression(changes) ? changes : undefined;
  }

  ofEntry(node: ts.ObjectLiteralElementLike): string {
    const { key } = entryOf(node);
    return key === undefined ? fingerprint(node) : KEY + key;
  }

  /** An entry that is no longer printed goes if it belonged to a field. One that only toDict has is the user's extra. */
  isObsolete(node: ts.ObjectLiteralElementLike): boolean {
    const { present, analysis } = this.plan.draft;
    const { key, value, members } = entryOf(node);
    if (this.name === "updateFromDict") return value !== undefined && keysRead(value).length > 0;
    const names = new Set(analysis.lineage.instance.getProperties().map(({ name }) => name));
    if (members.some((member) => !names.has(member))) return true;
    const facts = analysis.fields.find(({ name }) => present.writes.get(name)?.node === node);
    if (!facts || key === undefined) return false;
    return present.reads.has(key) || facts.tag === "transient" || this.plan.draft.fields.has(facts);
  }

  ofArgument(node: ts.Expression): string {
    if (ts.isObjectLiteralExpression(bare(node))) return "options";
    if (helperCalled(node) === "otherKeys") return "others";
    const key = this.#keyOf(ts.isSpreadElement(node) ? node.expression : node);
    return key === undefined ? fingerprint(node) : KEY + key;
  }
}
