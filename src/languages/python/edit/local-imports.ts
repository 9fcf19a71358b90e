// The imports inside generated methods. One that outlived its last use would fail once its class is deleted.
import { removal } from "../../../files/lines";
import type { TextEdit } from "../../../model/text-edit";
import { importsIn } from "../read/bindings";
import { classesIn, methodNamed, qualifiedNameOf } from "../read/classes";
import { bodyOf, endOfLine, type Node, type Tree } from "../read/syntax";
import { PYTHON_WORDS } from "../words";

/** The name that a statement imports, if it has the form that is printed: one name. */
export function importedBy(statement: Node): string | undefined {
  const [only, second] = statement.type.includes("import_") ? importsIn(statement) : [];
  return second ? undefined : only?.name;
}

/** Removes those that a method used in `old` and no longer does. One that was never used is there for its effect. */
export function removeLocalImports(old: Tree, tree: Tree): TextEdit[] {
  const before = dictMethodsIn(old);
  return [...dictMethodsIn(tree)].flatMap(([path, method]) => {
    const earlier = before.get(path);
    const body = bodyOf(method);
    const unused = body.filter((statement) => {
      const name = importedBy(statement);
      return name !== undefined && earlier !== undefined && uses(earlier, name) && !uses(method, name);
    });
    const kept = body.findIndex((statement) => !unused.includes(statement));
    return unused.map((statement) => {
      const edit = removal(tree.text, { start: statement.start, end: endOfLine(tree.text, statement.end) });
      // The blank line below the imports goes with the last of them.
      const isLast = statement === body[kept - 1] && !body[kept]?.type.includes("import_");
      const [blank = ""] = (isLast ? /^[ \t]*\r?\n/.exec(tree.text.slice(edit.end)) : undefined) ?? [];
      return { ...edit, end: edit.end + blank.length };
    });
  });
}

function dictMethodsIn(tree: Tree): Map<string, Node> {
  const { fromDict, toDict, updateFromDict } = PYTHON_WORDS;
  return new Map(
    classesIn(tree).flatMap((node) =>
      [fromDict, toDict, updateFromDict].flatMap((name) => {
        const method = methodNamed(node, name);
        return method ? [[`${qualifiedNameOf(node)}.${name}`, method] as const] : [];
      }),
    ),
  );
}

function uses(method: Node, name: string): boolean {
  return method.find("identifier", ({ type }) => !type.includes("import_")).some(({ text }) => text === name);
}
