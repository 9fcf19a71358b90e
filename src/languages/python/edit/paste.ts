// Where a paste goes in a file, and the edits that put it there.
import { configuredStyle } from "../../../files/editorconfig";
import type { Revision } from "../../../files/revision";
import type { Model } from "../../../model/classes";
import type { Wordings } from "../../../model/contents";
import type { Settings } from "../../../model/options";
import { insertion, type Span } from "../../../model/text-edit";
import type { Destination, PasteSite } from "../../language";
import { PYTHON_STYLES, styleIn } from "../../printers";
import { bindingsOf } from "../read/bindings";
import { PythonCodebase } from "../read/codebase";
import { parse, parseAnew } from "../read/parser";
import { type Spelling, spellingOf } from "../read/spelling";
import { endOfLine, type Node, startWithComments, statementAround, type Tree } from "../read/syntax";
import { wordingsIn } from "../read/wording";
import { classesInScope, declare } from "./declare";
import { isMainBlock } from "./helpers";
import { endOfPreamble, endOfStatement } from "./imports";

export function pasteSite(revision: Revision, to: Destination, settings: Settings): PasteSite {
  const { file, span } = to;
  const { needs, naming, loader, print } = styleIn(PYTHON_STYLES, settings.style);

  const holder = valueHolder(parse(file, revision.read(file) ?? ""), span);
  if (!holder) revision.edit(file, [{ ...span, text: "" }]);
  const code = new PythonCodebase(revision);
  const spelling = spellingOf(code.project, code.project.tree(file), to.style);
  const at = placeFor(spelling, holder ? startWithComments(holder) : span.start);
  const statementsOf = (name: string): Node[] =>
    (bindingsOf(spelling.tree.root).get(name) ?? []).map(({ node }) => statementAround(node));
  const wordingsOf = (model: Model): Wordings => {
    const dialect = spelling.newDialect();
    const neighbours = { names: spelling.names, earlier: (name: string) => statementsOf(name).at(-1)?.text };
    return wordingsIn(parseAnew(file, dialect.render(print(model, dialect, settings, neighbours))));
  };
  const write = (model: Model): string[] => {
    const edits =
      holder && loader ? [insertion(span.start, `${model.root.name}.${loader}(`), insertion(span.end, ")")] : [];
    declare(
      revision,
      {
        spelling,
        at: Math.max(at, ...(model.reused ?? []).flatMap(statementsOf).map(endOfStatement)),
        model,
        edits,
        lineEnd: configuredStyle(revision, file).lineEnd ?? to.style?.lineEnd,
        print: (dialect, neighbours) => print(model, dialect, settings, neighbours),
      },
      settings,
    );
    return [];
  };
  return {
    surroundings: { naming, needs, names: spelling.names },
    isValue: holder !== undefined,
    classesInScope: () => classesInScope(code, spelling.tree, at),
    wordings: () => wordingsIn(spelling.tree),
    wordingsOf,
    write,
  };
}

function valueHolder({ root, text }: Tree, { start, end }: Span): Node | undefined {
  const isLiteral = /^[{[][^]*[}\]]$/.test(text.slice(start, end));
  return isLiteral ? root.children.find((statement) => statement.start < start && end <= statement.end) : undefined;
}

/** The nearest end of the statement at `offset`, ahead of the block that runs the program and of the last helpers. */
function placeFor({ tree, helpers }: Spelling, offset: number): number {
  const statements = tree.root.children;
  const ours = new Set(
    [...helpers.values()].filter(({ kind }) => kind !== "import").map(({ node }) => statementAround(node)),
  );
  const main = statements.find(isMainBlock);
  const before = statements.filter(({ start }) => start < (main?.start ?? Infinity));
  const firstOfLast = before[before.findLastIndex((statement) => !ours.has(statement)) + 1];
  const wanted = Math.max(Math.min(offset, (firstOfLast ?? main)?.start ?? offset), endOfPreamble(tree));
  const around = statements.find((statement) => wanted < statement.end && startWithComments(statement) <= wanted);
  if (!around) return endOfLine(tree.text, wanted);
  return wanted - around.start < around.end - wanted
    ? Math.max(startWithComments(around), endOfPreamble(tree))
    : endOfStatement(around);
}
