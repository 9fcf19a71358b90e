// Pairs the lists of a generated method with those of a fresh print.
import ts from "typescript";
import { withLineEnds } from "../../../../files/lines";
import { Merge } from "../../../../methods/merge";
import { hasId, idOfKey, keyOfId, type Part } from "../../../../methods/parts";
import type { Style } from "../../../../model/style";
import type { TextEdit } from "../../../../model/text-edit";
import type { SourcePlan } from "../../read/codebase";
import { isAssignment } from "../../read/flow/expressions";
import { creationIn, dictNameAt, entryOf, keyRead, keysRead, type Method } from "../../read/methods/anatomy";
import { fingerprint } from "../../read/methods/fingerprint";
import { nestingAround } from "../../read/methods/mappings";
import { objectIn } from "../../read/methods/present";
import { referencedNames } from "../../read/scope";
import { findAll } from "../../read/syntax";
import { type List, listEdits } from "./lists";
import { FUNCTION, PartIds } from "./part-ids";

type Item = Part<ts.Node>;

interface MethodEdits {
  edits: TextEdit[];
  merge: Merge<ts.Node>;
}

export function mergeMethod(old: Method, fresh: Method, plan: SourcePlan, style: Style): MethodEdits {
  return new MethodMerge(old, fresh, plan, style).run();
}

/** The user's comments inside code that is replaced, to go in front of what replaces it. */
function innerComments(old: ts.Node, fresh: ts.Node): string {
  const { text } = old.getSourceFile();
  const starts = findAll(old, (node): node is ts.Node => node.pos > old.getStart()).map(({ pos }) => pos);
  const comments = starts.flatMap((pos) => [
    ...(ts.getTrailingCommentRanges(text, pos) ?? []),
    ...(ts.getLeadingCommentRanges(text, pos) ?? []),
  ]);
  const bodies = new Set(
    comments
      .map(({ pos, end }) => text.slice(pos, end))
      .filter((comment) => !comment.includes("@type") && !fresh.getText().includes(comment)),
  );
  return [...bodies]
    .map((comment) => (comment.startsWith("//") ? `/*${comment.slice(2).replaceAll("*/", "* /")} */ ` : `${comment} `))
    .join("");
}

/** The user's own function, or their `if (…) result.x = …`, takes the place of ours. */
function idsTakenBy(statement: ts.Node): string[] {
  if (ts.isFunctionDeclaration(statement)) return [FUNCTION + (statement.name?.text ?? "")];
  const assigns = !ts.isVariableStatement(statement) && findAll(statement, isAssignment).length > 0;
  return assigns ? keysRead(statement).map(idOfKey) : [];
}

/** Puts the call that nests keys around a literal, changes it or takes it away, and leaves the literal alone. */
function nestingEdits(
  old: ts.ObjectLiteralExpression,
  fresh: ts.ObjectLiteralExpression,
  { lineEnd }: Style,
): TextEdit[] {
  const [mine, printed] = [nestingAround(old), nestingAround(fresh)];
  const [before, after] = [mine, printed].map((call) => call?.arguments[0] && fingerprint(call.arguments[0]));
  if (before === after) return [];
  const [outer, wanted, { text }] = [mine ?? old, printed ?? fresh, fresh.getSourceFile()];
  return [
    {
      start: outer.getStart(),
      end: old.getStart(),
      text: withLineEnds(text.slice(wanted.getStart(), fresh.getStart()), lineEnd),
    },
    { start: old.end, end: outer.end, text: withLineEnds(text.slice(fresh.end, wanted.end), lineEnd) },
  ];
}

class MethodMerge {
  readonly #merge: Merge<ts.Node>;
  readonly #ids: PartIds;

  constructor(
    private readonly old: Method,
    private readonly fresh: Method,
    private readonly plan: SourcePlan,
    private readonly style: Style,
  ) {
    this.#ids = new PartIds(old, plan);
    this.#merge = new Merge(({ node }, print) =>
      withLineEnds(innerComments(node, print.node) + print.code, style.lineEnd),
    );
  }

  run(): MethodEdits {
    const { old, fresh } = this;
    const generics = (method: Method): string => method.typeParameters?.map(({ name }) => name.text).join() ?? "";
    // A converter that no field needs has a name that starts with _.
    const unused = (method: Method): string =>
      method.parameters
        .filter(({ name }) => /^_(?:read|write)/.test(name.getText()))
        .map(({ name }) => name.getText())
        .join();
    const isAlike =
      generics(old) === generics(fresh) &&
      unused(old) === unused(fresh) &&
      old.parameters.length >= fresh.parameters.length;
    const head = (method: Method): string => method.getSourceFile().text.slice(method.name.end, method.body.getStart());
    const signature = isAlike
      ? []
      : [{ start: old.name.end, end: old.body.getStart(), text: withLineEnds(head(fresh), this.style.lineEnd) }];
    const [before, after] = [this.#statements(old), this.#statements(fresh)];
    // A function stays while the user's own conversion calls it.
    const called = referencedNames(fresh);
    for (const item of before.parts) {
      if (item.id?.startsWith(FUNCTION) && !hasId(after.parts, item.id) && called.has(item.id.slice(FUNCTION.length))) {
        item.id = undefined;
      }
    }
    const taken = before.parts.flatMap(({ id, node }) => (id === undefined ? idsTakenBy(node) : []));
    after.parts = after.parts.filter(({ id = "" }) => !taken.includes(id) || hasId(before.parts, id));
    const body = this.#list(before, after, (a, b) => this.#statement(a, b));
    return { edits: [...signature, ...body], merge: this.#merge };
  }

  #list(
    old: List,
    fresh: List,
    inside: (old: Item, fresh: Item) => TextEdit[] | undefined = () => undefined,
  ): TextEdit[] {
    const merged = this.#merge.list(old.parts, fresh.parts, { inside, isPlaced: () => ts.isNewExpression(old.holder) });
    return listEdits(old, fresh, merged, this.style);
  }

  #listOf<T extends ts.Node>(holder: ts.Node, nodes: ts.NodeArray<T>, idOf: (node: T) => string | undefined): List {
    return { holder, nodes, parts: nodes.map((node) => this.#ids.partOf(node, idOf(node))) };
  }

  /** Replaces only `mine`, which is inside the part `old`. */
  #replaceInside({ id }: Item, mine: ts.Node, printed: ts.Node): TextEdit[] {
    return this.#merge.replace(this.#ids.partOf(mine, id), this.#ids.partOf(printed, id));
  }

  #statements(method: Method): List {
    return this.#listOf(method.body, method.body.statements, (node) => this.#ids.ofStatement(node, method));
  }

  #statement(old: Item, fresh: Item): TextEdit[] | undefined {
    if (old.id === "return" || (old.id === "dict" && ts.isVariableStatement(old.node) && this.#needsDict())) return [];
    if (old.id === "creation") return this.#creation(old);
    if (keyOfId(old.id) !== undefined) return this.#assignment(old, fresh);
    const [before, after] = [this.#ids.literalIn(this.old), this.#ids.literalIn(this.fresh)];
    if (old.id !== "literal" || !before || !after) return undefined;
    const wanted = this.#listOf(after, after.properties, (entry) => this.#ids.ofEntry(entry));
    const present = this.#listOf(before, before.properties, (entry) =>
      hasId(wanted.parts, this.#ids.ofEntry(entry)) || this.#ids.isObsolete(entry)
        ? this.#ids.ofEntry(entry)
        : undefined,
    );
    return [...nestingEdits(before, after, this.style), ...this.#list(present, wanted)];
  }

  /** Whether the print or the user's own code has a use for `const dict`. */
  #needsDict(): boolean {
    const dict = dictNameAt(this.old);
    const isUsersUse = ({ id, node }: Item): boolean => {
      if (id === undefined || id === "return" || id === "literal") return referencedNames(node).has(dict);
      const uses = id === "creation" ? findAll(node, ts.isIdentifier).filter(({ text }) => text === dict) : [];
      return uses.some(({ parent }) => keyRead(parent, dict) === undefined);
    };
    const isDeclared = this.#statements(this.fresh).parts.some(
      ({ id, node }) => id === "dict" && ts.isVariableStatement(node),
    );
    return isDeclared || this.#statements(this.old).parts.some(isUsersUse);
  }

  /** Whether a key is demanded is the user's to say, so a test before an assignment comes or goes only with its value. */
  #assignment(old: Item, fresh: Item): TextEdit[] | undefined {
    const [mine, printed] = [old, fresh].map(({ node }) =>
      ts.isStatement(node) ? this.#ids.assignmentAt(node) : undefined,
    );
    if (!mine || !printed) return undefined;
    const field = this.plan.model.fields.find(({ key }) => key === keyOfId(old.id));
    const lacksTest = !mine.guard && printed.guard && field?.optional && !field.ownRead;
    const isAlike = !lacksTest && fingerprint(mine.statement) === fingerprint(printed.statement);
    return isAlike || (mine.guard ?? "undefined") !== "undefined"
      ? this.#replaceInside(old, mine.statement, printed.statement)
      : undefined;
  }

  #creation(old: Item): TextEdit[] | undefined {
    const [before, after] = [this.old, this.fresh].map((method) => creationIn(method, this.plan.model.name));
    if (!before || !after) return [];
    const gainsVariable = before.variable === undefined && after.variable !== undefined;
    if (!ts.isNewExpression(before.call) && !ts.isNewExpression(after.call) && !gainsVariable) return [];
    if (
      !ts.isNewExpression(before.call) ||
      !ts.isNewExpression(after.call) ||
      !before.call.arguments ||
      !after.call.arguments ||
      (gainsVariable && !before.isPlain)
    ) {
      return undefined;
    }
    const head = gainsVariable
      ? [{ start: old.node.getStart(), end: before.call.getStart(), text: `const ${after.variable ?? ""} = ` }]
      : [];
    const argumentsOf = (holder: ts.Node, nodes: ts.NodeArray<ts.Expression>): List =>
      this.#listOf(holder, nodes, (node) => this.#ids.ofArgument(node));
    return [
      ...head,
      ...this.#list(
        argumentsOf(before.call, before.call.arguments),
        argumentsOf(after.call, after.call.arguments),
        (a, b) => this.#argument(a, b),
      ),
    ];
  }

  #argument(old: Item, fresh: Item): TextEdit[] | undefined {
    const [mine, printed] = [old, fresh].map(({ node }) =>
      ts.isObjectLiteralElementLike(node) ? entryOf(node) : undefined,
    );
    if (mine?.guard === "own" && mine.value && printed?.value) {
      return this.#replaceInside(old, mine.value, printed.value);
    }
    const [before, after] = [old, fresh].map(({ node }) =>
      objectIn(ts.isPropertyAssignment(node) ? node.initializer : node),
    );
    if (!before || !after) return undefined;
    const idOf = (node: ts.ObjectLiteralElementLike): string | undefined => {
      const { key, value } = entryOf(node);
      if (key === undefined || !value) return undefined;
      const id = this.#ids.ofArgument(value);
      return keyOfId(id) === undefined ? `option:${key}` : id;
    };
    return this.#list(
      this.#listOf(before, before.properties, idOf),
      this.#listOf(after, after.properties, idOf),
      (a, b) => this.#argument(a, b),
    );
  }
}
