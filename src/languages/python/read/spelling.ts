// How generated code is spelt in one file: its style, and what it calls the imports and helpers that it has or lacks.
import { configuredStyle } from "../../../files/editorconfig";
import type { Style } from "../../../model/style";
import { firstFree } from "../../../model/words";
import { PYTHON_STYLE, PythonDialect, type PythonStyle } from "../print/dialect";
import type { PythonHelper } from "../print/helper-table";
import { pythonHelperIn } from "../print/helpers";
import { IMPORT_HOMES, type PythonImport } from "../print/names";
import { type Binding, bindingsOf, isTypeOnly } from "./bindings";
import { configFor } from "./config";
import type { Project } from "./project";
import { bodyOf, type Tree, withDecorators } from "./syntax";

export interface Spelling {
  tree: Tree;
  /** All that the file binds at its top level, also by a star import. */
  names: ReadonlySet<string>;
  helpers: ReadonlyMap<PythonHelper, Binding>;
  /** What the file calls an import that it has. */
  present(name: PythonImport): string | undefined;
  localName: (name: PythonImport | PythonHelper) => string;
  /** Each notes for itself what it has named. */
  newDialect(): PythonDialect;
}

export function spellingOf(project: Project, tree: Tree, fallback: Partial<Style> = {}): Spelling {
  const bindings = bindingsOf(tree.root);
  const starred = project
    .starredModules(tree)
    .flatMap((module) => (module.kind === "module" ? [...bindingsOf(project.tree(module.file).root).keys()] : []));
  const names = new Set([...bindings.keys(), ...starred.filter((name) => !name.startsWith("_"))]);
  const helpers = helpersIn(project, tree);
  // A name that is bound twice may mean something else by the time that a method runs.
  const imports = [...bindings.values()].flatMap(([only, second]) =>
    only?.kind === "import" && !second && !isTypeOnly(only) && isAtTop(only, tree) ? [only] : [],
  );
  const present = (name: PythonImport): string | undefined => {
    const home: string = IMPORT_HOMES[name];
    const modules =
      home === "collections.abc" ? [home, "typing"] : home === "typing" ? [home, "typing_extensions"] : [home];
    const whole = imports.find(({ member, module }) => member === undefined && module === home);
    return (
      imports.find(({ member, module }) => member === name && modules.includes(module))?.name ??
      (whole && `${whole.name}.${name}`)
    );
  };
  const isTaken = (local: string, name: string): boolean =>
    names.has(local) &&
    !bindings
      .get(local)
      ?.every(
        (each) =>
          each.kind === "import" &&
          each.member === name &&
          each.module === (IMPORT_HOMES as Record<string, string>)[name],
      );
  const localName = (name: PythonImport | PythonHelper): string =>
    (name in IMPORT_HOMES ? present(name as PythonImport) : helpers.get(name as PythonHelper)?.name) ??
    firstFree(name, (local) => isTaken(local, name));
  const style = styleOf(project, tree, fallback);
  return { tree, names, helpers, present, localName, newDialect: () => new PythonDialect(style, localName) };
}

/** It stands ahead of all classes and functions, whose signatures may need it. */
function isAtTop({ node }: Binding, { root }: Tree): boolean {
  return node.start < (root.children.find(({ type }) => type.endsWith("_definition"))?.start ?? Infinity);
}

/** The helpers that a file declares, or imports from one that does. */
export function helpersIn(project: Project | undefined, tree: Tree): Map<PythonHelper, Binding> {
  const helpers = new Map<PythonHelper, Binding>();
  for (const [name, [binding, second]] of bindingsOf(tree.root)) {
    if (!binding || second || !/^(?:_|absent)/i.test(name)) continue;
    const declared = binding.kind === "import" ? project && declarationOf(project, binding) : binding;
    const helper =
      declared && declared.kind !== "import"
        ? pythonHelperIn(withDecorators(declared.node).text, declared.name)
        : undefined;
    if (helper) helpers.set(helper, binding);
  }
  return helpers;
}

function declarationOf(
  project: Project,
  { node, module, member = "" }: Binding & { kind: "import" },
): Binding | undefined {
  const home = project.module(node.tree.file, module);
  return home?.kind === "module" ? bindingsOf(project.tree(home.file).root).get(member)?.[0] : undefined;
}

function styleOf({ files }: Project, tree: Tree, given: Partial<Style>): PythonStyle {
  const { root, file } = tree;
  const fallback = { ...given, ...configuredStyle(files, file) };
  const { minorVersion, needsDocstrings, lineWidth = fallback.lineWidth } = configFor(files, file);
  const quotes = root.find("string_start").filter((mark) => !/"""|'''/.test(mark.text));
  const single = quotes.filter((mark) => mark.text.endsWith("'")).length;
  return {
    indent: indentOf(tree) ?? fallback.indent ?? PYTHON_STYLE.indent,
    quote: single * 2 > quotes.length ? "'" : '"',
    minorVersion,
    needsDocstrings,
    importsAnnotations:
      bindingsOf(root)
        .get("annotations")
        ?.some((each) => each.kind === "import" && each.module === "__future__") ?? false,
    ...(lineWidth !== undefined && { lineWidth }),
  };
}

export function indentOf({ root, text }: Tree): string | undefined {
  const bodies = root.children.flatMap((statement) => bodyOf(statement.get("definition") ?? statement).slice(0, 1));
  const indents = bodies.map(({ start }) => text.slice(text.lastIndexOf("\n", start) + 1, start));
  return indents.find((indent) => /^[ \t]+$/.test(indent));
}
