// Puts new declarations into a file.
import { lineEndOf, paragraph } from "../../../files/lines";
import type { Revision } from "../../../files/revision";
import type { Declarations } from "../../../model/classes";
import type { Settings } from "../../../model/options";
import type { TextEdit } from "../../../model/text-edit";
import type { ClassInScope } from "../../language";
import type { Code } from "../../layout";
import type { Neighbours } from "../../styles";
import { printDataclasses } from "../print/declarations";
import type { PythonDialect } from "../print/dialect";
import { bindingsOf, isTypeOnly } from "../read/bindings";
import { methodNamed } from "../read/classes";
import type { PythonCodebase } from "../read/codebase";
import { parse } from "../read/parser";
import type { Spelling } from "../read/spelling";
import { expressionOf, statementAround, type Tree } from "../read/syntax";
import { supply } from "./helpers";
import { endOfPreamble } from "./imports";
import { verify } from "./verify";

export interface NewDeclarations {
  spelling: Spelling;
  at: number;
  model: Declarations;
  /** Other edits to the file that go with them, and the dialect that printed those. */
  edits: TextEdit[];
  dialect?: ReturnType<Spelling["newDialect"]>;
  lineEnd?: string | undefined;
  /** Prints the model as something other than dataclasses. */
  print?: (dialect: PythonDialect, neighbours: Neighbours) => Code[][];
}

export function declare(revision: Revision, request: NewDeclarations, settings: Settings): void {
  const { spelling, at, model, edits, dialect = spelling.newDialect() } = request;
  const { file, text, root } = spelling.tree;
  const lineEnd = lineEndOf(text) ?? request.lineEnd ?? "\n";
  const earlier = (name: string): string | undefined => {
    const nodes = (bindingsOf(root).get(name) ?? []).map(({ node }) => node);
    const last = nodes.at(-1);
    return last && nodes.every(({ end }) => end <= at) ? statementAround(last).text : undefined;
  };
  const code = dialect.render(
    request.print?.(dialect, { names: spelling.names, earlier }) ??
      printDataclasses(model, dialect, (name) => earlier(name) !== undefined),
  );
  const added = paragraph(text, { start: at, end: at }, code, lineEnd, 2);
  revision.edit(file, code === "" ? edits : [added, ...edits]);
  const shift = edits
    .filter(({ end }) => end <= added.start)
    .reduce((sum, edit) => sum + edit.text.length - (edit.end - edit.start), 0);
  const near = code === "" ? {} : { near: added.start + shift + added.text.trimEnd().length };
  supply(revision, { spelling, dialect, helpersModule: settings.helpersModule, lineEnd, ...near });
  revision.edit(file, gapAfterImports(parse(file, revision.text(file)), model, lineEnd));
  verify(revision);
}

/** Ruff's import sorter wants only one blank line ahead of an assignment, which a named enum is. */
function gapAfterImports(tree: Tree, { aliases }: Declarations, lineEnd: string): TextEdit[] {
  const start = endOfPreamble(tree);
  const first = tree.root.children.find((statement) => statement.start >= start);
  const name = first && expressionOf(first)?.get("left")?.text;
  if (!first || start === 0 || !aliases.some((alias) => alias.name === name)) return [];
  return tree.text.slice(start, first.start).trim() === ""
    ? [{ start, end: first.start, text: lineEnd.repeat(2) }]
    : [];
}

/** The classes with a from_dict that a file declares or imports. New code goes at the offset `at`. */
export function classesInScope(code: PythonCodebase, { root }: Tree, at: number): ClassInScope[] {
  return [...bindingsOf(root)].flatMap(([name, [binding, second]]) => {
    if (!binding || second || isTypeOnly(binding) || (binding.kind !== "class" && binding.kind !== "import")) return [];
    const meaning = code.project.meaningOf(binding);
    const isFit = meaning?.kind === "class" && methodNamed(meaning.node, "from_dict");
    return isFit ? [{ code, id: meaning.node, name, isLate: binding.node.end > at }] : [];
  });
}
