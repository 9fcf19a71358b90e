// Compares a generated method with how it would be printed now, and edits only what differs.
import ts from "typescript";
import type { ClassPlan } from "../../read/plan/class";
import { creationIn, entryOf, fingerprint, keysRead, type Method } from "../../read/methods/anatomy";
import { isGeneratedRead } from "../../read/methods/vocabulary";
import { findAll, spanOf } from "../../read/syntax";
import type { Style } from "../../../../model/style";
import type { TextEdit } from "../../../../model/text-edit";
import { withLineEnds } from "../../../../files/lines";
import { type Item, type List, mergeList } from "./lists";
import { KEY, PartIds } from "./part-ids";

export interface Merged {
  edits: TextEdit[];
  /** The keys whose code changed. */
  keys: Set<string>;
  /** The old nodes that are removed or replaced. */
  dropped: ts.Node[];
}

export function mergeMethod(old: Method, fresh: Method, plan: ClassPlan, style: Style): Merged {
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

class MethodMerge {
  readonly #keys = new Set<string>();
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

  run(): Merged {
    const { old, fresh } = this;
    const shape = (method: Method): string =>
      `${method.typeParameters?.map(({ name }) => name.text).join() ?? ""}/${method.parameters
        .filter(({ name }) => /^_?(?:read|write)/.test(name.getText()))
        .map(({ name }) => name.getText())
        .join()}`;
    const head = (method: Method): string => method.getSourceFile().text.slice(method.name.end, method.body.getStart());
    const signature =
      shape(old) === shape(fresh)
        ? []
        : [{ start: old.name.end, end: old.body.getStart(), text: withLineEnds(head(fresh), this.style.lineEnd) }];
    // The user's own `if (…) result.x = …` takes the place of ours.
    const [before, after] = [this.#statements(old), this.#statements(fresh)];
    const ownKeys = new Set(
      before.items
        .filter(
          ({ id, node }) => id === undefined && !ts.isVariableStatement(node) && /[^=!<>]=[^=>]/.test(node.getText()),
        )
        .flatMap(({ node }) => keysRead(node)),
    );
    after.items = after.items.filter(
      ({ id = "" }) => !ownKeys.has(id.slice(KEY.length)) || before.items.some((item) => item.id === id),
    );
    const body = this.#list(before, after, (a, b) => this.#statement(a, b));
    return { edits: [...signature, ...body], keys: this.#keys, dropped: this.#dropped };
  }

  #list(old: List, fresh: List, update: (old: Item, fresh: Item) => TextEdit[]): TextEdit[] {
    return mergeList(old, fresh, { style: this.style, update, note: (item, isRemoved) => this.#note(item, isRemoved) });
  }

  #note({ id, node }: Item, isDropped: boolean): void {
    for (const key of id?.startsWith(KEY) ? [id.slice(KEY.length)] : id === "options" ? keysRead(node) : []) {
      this.#keys.add(key);
    }
    if (isDropped) this.#dropped.push(node);
  }

  #replace(old: Item, fresh: Item): TextEdit[] {
    if (fingerprint(old.node) === fingerprint(fresh.node)) return [];
    this.#note(old, true);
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
    // `const dict` may be in use by the user's own lines.
    if (old.id === "return" || (old.id === "dict" && ts.isVariableStatement(old.node))) return [];
    if (old.id === "creation") return this.#creation(old, fresh);
    const [before, after] = [this.#ids.literalIn(this.old), this.#ids.literalIn(this.fresh)];
    if (old.id !== "literal" || !before || !after) return this.#replace(old, fresh);
    const wanted = this.#properties(after, (entry) => this.#ids.ofEntry(entry));
    const isWanted = (id: string | undefined): boolean => wanted.items.some((item) => item.id === id);
    const present = this.#properties(before, (entry) =>
      isWanted(this.#ids.ofEntry(entry)) || this.#ids.isObsolete(entry) ? this.#ids.ofEntry(entry) : undefined,
    );
    const isOwnUpdate = ({ node }: Item): boolean =>
      this.old.name.getText() === "updateFromDict" &&
      ts.isPropertyAssignment(node) &&
      !ts.isConditionalExpression(node.initializer) &&
      !isGeneratedRead(node.initializer);
    return this.#list(present, wanted, (a, b) => (isOwnUpdate(a) ? [] : this.#replace(a, b)));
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
    const [before, after] = [old, fresh].map(({ node }) => (ts.isPropertyAssignment(node) ? node.initializer : node));
    if (!before || !after || !ts.isObjectLiteralExpression(before) || !ts.isObjectLiteralExpression(after)) {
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
