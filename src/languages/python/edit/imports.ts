// from dataclasses import field  ──▶  from dataclasses import field, dataclass
import { PYTHON_IMPORTS, type PythonImport } from "../print/names";
import { insertion, type TextEdit } from "../../../model/text-edit";
import { firstFree } from "../../../model/words";
import { importLine, importsByModule } from "../print/helpers";
import { withLineEnds } from "../../../files/lines";
import { type Binding, bindingsIn, type Statement } from "../read/source";

/** The imports at the top of a Python file, and how to add to them. */
export class Imports {
  /** The offset after the shebang, the docstring and the imports. */
  readonly end: number;
  readonly #bindings: Binding[];

  constructor(
    text: string,
    private readonly statements: Statement[],
    private readonly names: ReadonlySet<string>,
  ) {
    const isPreamble = (statement: Statement, index: number): boolean =>
      bindingsIn(statement).length > 0 || (index === 0 && /^[rRuU]?["']/.test(statement.text));
    const count = statements.findIndex((statement, index) => !isPreamble(statement, index));
    const preamble = count === -1 ? statements : statements.slice(0, count);
    this.#bindings = preamble.flatMap(bindingsIn);
    // Comments at the top are a header if a blank line ends them, or if they must stay on the first lines.
    const header = /^(?:#.*\r?\n)*#.*(?=\r?\n\s*\n|\s*$)|^(?:#!.*\r?\n)?#.*coding[:=].*|^#!.*/.exec(text);
    this.end = preamble.at(-1)?.end ?? header?.[0].length ?? 0;
  }

  localName(name: PythonImport): string {
    const isSame = (binding: Binding): boolean => binding.name === name && binding.module === PYTHON_IMPORTS[name];
    const isImportedLater = this.statements
      .flatMap(bindingsIn)
      .some((binding) => isSame(binding) && binding.local === name);
    return this.#present(name) ?? (isImportedLater ? name : firstFree(name, (local) => this.names.has(local)));
  }

  #present(name: PythonImport): string | undefined {
    const modules: string[] =
      PYTHON_IMPORTS[name] === "collections.abc" ? ["collections.abc", "typing"] : [PYTHON_IMPORTS[name]];
    const direct = this.#bindings.find((binding) => binding.name === name && modules.includes(binding.module));
    const whole = this.#bindings.find(
      (binding) =>
        binding.name === undefined && binding.module === PYTHON_IMPORTS[name] && !binding.module.includes("."),
    );
    return direct?.local ?? (whole && `${whole.local}.${name}`);
  }

  /** Imports those of `used` that are missing, in a statement that is there already if one fits. */
  add(used: Iterable<PythonImport>, lineEnd: string): TextEdit[] {
    const missing = importsByModule(
      [...used].filter((name) => this.#present(name) === undefined),
      (name) => this.localName(name),
    );
    const edits: TextEdit[] = [];
    const separate: string[] = [];
    for (const [module, names] of missing) {
      const existing = this.#bindings.find(
        (binding) => binding.module === module && binding.name !== undefined && binding.name !== "*",
      );
      if (existing) edits.push(...this.#extend(existing.statement, names, lineEnd));
      else separate.push(importLine([module, names]));
    }
    if (separate.length === 0) return edits;

    // The standard library comes first, so new lines follow the last import from it that is known, or lead the others.
    const known = new Set<string>([...Object.values(PYTHON_IMPORTS), "__future__", "json", "os", "pathlib", "sys"]);
    const previous = this.#bindings.findLast(({ module }) => known.has(module));
    const next = previous ? undefined : this.#bindings[0];
    const gap = previous && previous.module !== "__future__" ? "\n" : "\n\n";
    const code = separate.join("\n");
    const edit = next
      ? insertion(next.statement.start, `${code}\n\n`)
      : insertion(previous?.statement.end ?? this.end, this.end === 0 ? code : gap + code);
    return [...edits, { ...edit, text: withLineEnds(edit.text, lineEnd) }];
  }

  #extend({ start, text }: Statement, names: string[], lineEnd: string): TextEdit[] {
    const code = text.replace(/#.*/g, (comment) => " ".repeat(comment.length));
    const lastName = code.replace(/[\s,)]*$/, "").length;
    const indent = /\n([ \t]+)[^\n]*$/.exec(code.slice(0, lastName))?.[1];
    const lineBreak = code.slice(lastName).search(/\r?\n/);
    if (indent === undefined || lineBreak === -1) {
      return [insertion(start + lastName, names.map((name) => `, ${name}`).join(""))];
    }
    // One name a line: the new ones go below the last one and its comment.
    const comma = /^\s*,/.test(code.slice(lastName)) ? "" : ",";
    return [
      insertion(start + lastName, comma),
      insertion(start + lastName + lineBreak, names.map((name) => `${lineEnd}${indent}${name},`).join("")),
    ];
  }
}
