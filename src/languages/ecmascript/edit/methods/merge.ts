// Compares a generated method with how it would be printed now, and edits only what differs.
import ts from "typescript";
import type { ClassPlan } from "../../read/plan/attempt";
import { mergeItems } from "../../../../methods/merge";
import { isAssignment } from "../../read/flow/expressions";
import { creationIn, dictNameAt, entryOf, keyRead, keysRead, type Method } from "../../read/methods/anatomy";
import { fingerprint } from "../../read/methods/fingerprint";
import { nestingAround } from "../../read/methods/mappings";
import { objectIn } from "../../read/methods/present";
import { referencedNames } from "../../read/scope";
import { findAll, spanOf } from "../../read/syntax";
import type { Style } from "../../../../model/style";
import type { TextEdit } from "../../../../model/text-edit";
import { withLineEnds } from "../../../../files/lines";
import { type Item, type List, listEdits } from "./lists";
import { FUNCTION, KEY, PartIds } from "./part-ids";

export interface MethodEdits {
  edits: TextEdit[];
  /** The keys whose code changed. */
  keys: Set<string>;
  /** Those of them that the method did not have. */
  newKeys: string[];
  /** The old nodes that are removed or replaced. */
  dropped: ts.Node[];
}

export function mergeMethod(old: Method, fresh: Method, plan: ClassPlan, style: Style): MethodEdits {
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
  return assigns ? keysRead(statement).map((key) => KEY + key) : [];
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
  readonly #keys = new Set<string>();
  readonly #added = new Set<string>();
  readonly #removed = new Set<string>();
  readonly #dropped: ts.Node[] = [];
  readonly #ids: PartIds;

  constructor(
    private readonly old: Method,
    private readonly fresh: Method,
    private readonly plan: ClassPlan,
    private readonly style: Style,
  ) {
    this.#ids = new PartIds(old, plan);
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
    const isIn = ({ items }: List, id: string | undefined): boolean => items.some((item) => item.id === id);
    // A function stays while the user's own conversion calls it.
    const called = referencedNames(fresh);
    for (const item of before.items) {
      if (item.id?.startsWith(FUNCTION) && !isIn(after, item.id) && called.has(item.id.slice(FUNCTION.length))) {
        item.id = undefined;
      }
    }
    const taken = before.items.flatMap(({ id, node }) => (id === undefined ? idsTakenBy(node) : []));
    after.items = after.items.filter(({ id = "" }) => !taken.includes(id) || isIn(before, id));
    const body = this.#list(before, after, (a, b) => this.#statement(a, b));
    const newKeys = [...this.#added].filter((key) => !this.#removed.has(key));
    return { edits: [...signature, ...body], keys: this.#keys, newKeys, dropped: this.#dropped };
  }

  #list(old: List, fresh: List, update: (old: Item, fresh: Item) => TextEdit[]): TextEdit[] {
    const merged = mergeItems(old.items, fresh.items, ts.isNewExpression(old.holder));
    const edits = new Map([...merged.partners].map(([item, print]) => [item, update(item, print)]));
    for (const item of merged.removed) this.#note(item, this.#removed);
    this.#dropped.push(...merged.removed.map(({ node }) => node));
    for (const item of merged.added) this.#note(item, this.#added);
    for (const item of merged.moved) this.#note(item);
    return listEdits(old, fresh, merged, edits, this.style);
  }

  #note({ id, node }: Item, also?: Set<string>): void {
    for (const key of id?.startsWith(KEY) ? [id.slice(KEY.length)] : id === "options" ? keysRead(node) : []) {
      this.#keys.add(key);
      also?.add(key);
    }
  }

  #replace(old: Item, fresh: Item): TextEdit[] {
    if (fingerprint(old.node) === fingerprint(fresh.node) || this.#ids.isEdited(old.node)) return [];
    this.#note(old);
    this.#dropped.push(old.node);
    return [
      {
        ...spanOf(old.node),
        text: withLineEnds(innerComments(old.node, fresh.node) + fresh.node.getText(), this.style.lineEnd),
      },
    ];
  }

  #statements(method: Method): List {
    const { body } = method;
    return {
      holder: body,
      nodes: body.statements,
      items: body.statements.map((node) => ({ node, id: this.#ids.ofStatement(node, method) })),
    };
  }

  #statement(old: Item, fresh: Item): TextEdit[] {
    if (old.id === "return" || (old.id === "dict" && ts.isVariableStatement(old.node) && this.#needsDict())) return [];
    if (old.id === "creation") return this.#creation(old, fresh);
    if (old.id?.startsWith(KEY)) return this.#assignment(old, fresh);
    const [before, after] = [this.#ids.literalIn(this.old), this.#ids.literalIn(this.fresh)];
    if (old.id !== "literal" || !before || !after) return this.#replace(old, fresh);
    const wanted = this.#properties(after, (entry) => this.#ids.ofEntry(entry));
    const isWanted = (id: string | undefined): boolean => wanted.items.some((item) => item.id === id);
    const present = this.#properties(before, (entry) =>
      isWanted(this.#ids.ofEntry(entry)) || this.#ids.isObsolete(entry) ? this.#ids.ofEntry(entry) : undefined,
    );
    return [...nestingEdits(before, after, this.style), ...this.#list(present, wanted, (a, b) => this.#replace(a, b))];
  }

  /** Whether the print or the user's own code has a use for `const dict`. */
  #needsDict(): boolean {
    const dict = dictNameAt(this.old);
    const isUsersUse = ({ id, node }: Item): boolean => {
      if (id === undefined || id === "return" || id === "literal") return referencedNames(node).has(dict);
      const uses = id === "creation" ? findAll(node, ts.isIdentifier).filter(({ text }) => text === dict) : [];
      return uses.some(({ parent }) => keyRead(parent, dict) === undefined);
    };
    const isDeclared = this.#statements(this.fresh).items.some(
      ({ id, node }) => id === "dict" && ts.isVariableStatement(node),
    );
    return isDeclared || this.#statements(this.old).items.some(isUsersUse);
  }

  /** Whether a key is demanded is the user's to say, so a test before an assignment comes or goes only with its value. */
  #assignment(old: Item, fresh: Item): TextEdit[] {
    const [mine, printed] = [old, fresh].map(({ node }) =>
      ts.isStatement(node) ? this.#ids.assignmentAt(node) : undefined,
    );
    if (!mine || !printed) return this.#replace(old, fresh);
    const field = this.plan.model.fields.find(({ key }) => KEY + key === old.id);
    const lacksTest = !mine.guard && printed.guard && field?.optional && !field.ownRead;
    const isAlike = !lacksTest && fingerprint(mine.statement) === fingerprint(printed.statement);
    return isAlike || (mine.guard ?? "undefined") !== "undefined"
      ? this.#replace({ ...old, node: mine.statement }, { ...fresh, node: printed.statement })
      : this.#replace(old, fresh);
  }

  #properties(
    literal: ts.ObjectLiteralExpression,
    idOf: (node: ts.ObjectLiteralElementLike) => string | undefined,
  ): List {
    return {
      holder: literal,
      nodes: literal.properties,
      items: literal.properties.map((node) => ({ node, id: idOf(node) })),
    };
  }

  #creation(old: Item, fresh: Item): TextEdit[] {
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
      return this.#replace(old, fresh);
    }
    const head = gainsVariable
      ? [{ start: old.node.getStart(), end: before.call.getStart(), text: `const ${after.variable ?? ""} = ` }]
      : [];
    const argumentsOf = (holder: ts.Node, nodes: ts.NodeArray<ts.Expression>): List => ({
      holder,
      nodes,
      items: nodes.map((node) => ({ node, id: this.#ids.ofArgument(node) })),
    });
    return [
      ...head,
      ...this.#list(
        argumentsOf(before.call, before.call.arguments),
        argumentsOf(after.call, after.call.arguments),
        (a, b) => this.#argument(a, b),
      ),
    ];
  }

  #argument(old: Item, fresh: Item): TextEdit[] {
    const [mine, printed] = [old, fresh].map(({ node }) =>
      ts.isObjectLiteralElementLike(node) ? entryOf(node) : undefined,
    );
    if (mine?.guard === "own" && mine.value && printed?.value) {
      return this.#replace({ ...old, node: mine.value }, { ...fresh, node: printed.value });
    }
    const [before, after] = [old, fresh].map(({ node }) =>
      objectIn(ts.isPropertyAssignment(node) ? node.initializer : node),
    );
    if (!before || !after) {
      return this.#replace(old, fresh);
    }
    const idOf = (node: ts.ObjectLiteralElementLike): string | undefined => {
      const { key, value } = entryOf(node);
      if (key === undefined || !value) return undefined;
      const id = this.#ids.ofArgument(value);
      return id.startsWith(KEY) ? id : `option:${key}`;
    };
    return this.#list(this.#properties(before, idOf), this.#properties(after, idOf), (a, b) => this.#argument(a, b));
  }
}
