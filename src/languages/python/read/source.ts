// As much of a Python file's syntax as placing a class takes: its top-level statements, names and imports.
import type { Span } from "../../../model/text-edit";
import type { Target } from "../../jobs";

export interface Statement extends Span {
  text: string;
}

/** `import module` has no `name`. */
export interface Binding {
  module: string;
  name: string | undefined;
  local: string;
  statement: Statement;
}

const TOKEN =
  /#.*|"""(?:\\[^]|[^])*?(?:"""|$)|'''(?:\\[^]|[^])*?(?:'''|$)|"(?:\\[^]|[^"\n])*"?|'(?:\\[^]|[^'\n])*'?|\\\r?\n|[()[\]{}\n]|[^\s#"'\\()[\]{}]+|\S/g;
const CONTINUES = /^(?:else|elif|except|finally)\b/;
const NAME = String.raw`[\p{XID_Start}_]\p{XID_Continue}*`;

/** A statement includes its decorators, its indented body and clauses such as `else`. */
export function statementsOf(text: string): Statement[] {
  const spans: Span[] = [];
  let depth = 0;
  let isDecorated = false;
  let lineStart = 0;
  for (const { 0: token, index } of text.matchAll(TOKEN)) {
    const last = spans.at(-1);
    const end = index + token.trimEnd().length;
    if (token === "\n") {
      if (depth === 0) lineStart = index + 1;
    } else if (token.startsWith("#")) {
      // A comment belongs to the statement whose line it ends, or in whose body it is indented.
      if (last && index > lineStart) last.end = end;
    } else if (last && (index > lineStart || CONTINUES.test(token))) {
      last.end = end;
    } else {
      if (last && isDecorated) last.end = end;
      else spans.push({ start: index, end });
      isDecorated = token.startsWith("@");
    }
    if ("([{".includes(token)) depth++;
    else if (")]}".includes(token)) depth = Math.max(depth - 1, 0);
  }
  return spans.map((span) => ({ ...span, text: text.slice(span.start, span.end) }));
}

export function bindingsIn(statement: Statement): Binding[] {
  const code = statement.text.replace(/#.*|[()\\]/g, "");
  const [, module, list] = /^(?:from\s+(\S+)\s+)?import\s+([^]*)/.exec(code) ?? [];
  return (list?.split(",") ?? []).flatMap((item) => {
    const [name, , alias] = item.trim().split(/\s+/);
    if (!name) return [];
    return [
      module === undefined
        ? { module: name, name: undefined, local: alias ?? name.replace(/\..*/, ""), statement }
        : { module, name, local: alias ?? name, statement },
    ];
  });
}

/** The name that a statement defines, other than by an import. */
export function definedName({ text }: Statement): string | undefined {
  const definition = new RegExp(String.raw`^(?:async\s+)?(?:class|def|type)\s+(${NAME})`, "mu").exec(text);
  return (new RegExp(String.raw`^(${NAME})\s*(?::.*)?=(?!=)`, "u").exec(text) ?? definition)?.[1];
}

/** Also the names that `try` and `if` blocks may bind. */
export function namesIn(statements: Statement[]): Set<string> {
  const nested = statements
    .filter(({ text }) => /^(?:if|try)\b/.test(text))
    .flatMap(({ text }) => statementsOf(text.replace(/^[ \t]+/gm, "")));
  return new Set(
    [...statements, ...nested].flatMap((statement) =>
      [definedName(statement) ?? [], bindingsIn(statement).map(({ local }) => local)].flat(),
    ),
  );
}

/** The start of the comment lines directly above `offset`, or else `offset`. */
export function startWithComments(text: string, offset: number): number {
  let start = offset;
  for (let above; start > 0 && text[(above = text.lastIndexOf("\n", start - 2) + 1)] === "#";) start = above;
  return start;
}

export function locate(text: string, { name, member }: Target): Span[] {
  const statement = statementsOf(text).find((each) => definedName(each) === name);
  const found = new RegExp(String.raw`\b${member ?? name}\b`, "u").exec(statement?.text ?? "");
  const start = statement && found ? statement.start + found.index : undefined;
  return start === undefined ? [] : [{ start, end: start + (member ?? name).length }];
}
