// import json          import json
// ⎕              ──▶   from dataclasses import dataclass
//
//                      @dataclass(kw_only=True)
//                      class Order: …
import { configuredStyle } from "../../../files/editorconfig";
import { lineEndOf, paragraph } from "../../../files/lines";
import type { Revision } from "../../../files/revision";
import type { Declarations } from "../../../model/classes";
import type { Settings } from "../../../model/options";
import { insertion, type Span, type TextEdit } from "../../../model/text-edit";
import type { ClassReference } from "../../../model/types";
import type { ModelMaker } from "../../../samples/model";
import { PYTHON_STYLES, styleIn } from "../../printers";
import { type Destination, type Pasted, pasted } from "../../jobs";
import type { Code } from "../../layout";
import type { Neighbours } from "../../styles";
import { printDataclasses } from "../print/declarations";
import type { PythonDialect } from "../print/dialect";
import { bindingsOf, isTypeOnly } from "../read/bindings";
import { methodNamed } from "../read/classes";
import { parse } from "../read/parser";
import { Planner } from "../read/plan/planner";
import { Project } from "../read/project";
import { type Spelling, spellingOf } from "../read/spelling";
import { endOfLine, type Node, startWithComments, statementAround, type Tree } from "../read/syntax";
import { isMainBlock, supply } from "./helpers";
import { endOfPreamble, endOfStatement } from "./imports";
import { verify } from "./verify";

export function pastePython(revision: Revision, to: Destination, makeModel: ModelMaker, settings: Settings): Pasted {
  const { file, span } = to;
  const { needs, naming, loader, print } = styleIn(PYTHON_STYLES, settings.style);
  // JSON that is a value in the user's code stays, as the argument of from_dict.
  const holder = valueHolder(parse(file, revision.read(file) ?? ""), span);
  if (!holder) revision.edit(file, [{ ...span, text: "" }]);
  const project = new Project(revision);
  const spelling = spellingOf(project, project.tree(file), to.style);
  const at = placeFor(spelling, holder ? startWithComments(holder) : span.start);
  const reuses = settings.reuseClasses && needs.reusesClasses;
  const classes = reuses ? reusableIn(new Planner(project, settings), spelling.tree, at, holder !== undefined) : [];
  const { model, warnings } = makeModel({ naming, needs, names: spelling.names, classes });
  const edits =
    holder && loader ? [insertion(span.start, `${model.root.name}.${loader}(`), insertion(span.end, ")")] : [];
  declare(
    revision,
    {
      spelling,
      at,
      model,
      edits,
      lineEnd: configuredStyle(revision, file).lineEnd ?? to.style?.lineEnd,
      print: (dialect, neighbours) => print(model, dialect, settings, neighbours),
    },
    settings,
  );
  return pasted(model, warnings, needs);
}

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
  verify(revision);
}

/** The classes with methods that a file declares or imports. A union and a value need theirs to stand before them. */
export function reusableIn(planner: Planner, { root }: Tree, at: number, isValue = false): ClassReference[] {
  return [...bindingsOf(root)].flatMap(([name, [binding, second]]) => {
    const meaning =
      binding && !second && !isTypeOnly(binding) && /^(?:class|import)$/.test(binding.kind)
        ? planner.project.meaningOf(binding)
        : undefined;
    if (!binding || meaning?.kind !== "class" || !methodNamed(meaning.node, "from_dict")) return [];
    const model = planner.describe(meaning.node)?.model;
    const isTooLate = binding.node.end > at && (isValue || model?.fields.some(({ role }) => role === "tag"));
    return model?.typeParameters.length === 0 && !isTooLate ? [planner.referenceTo(meaning.node, name)] : [];
  });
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
