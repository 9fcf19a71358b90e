// What the methods of a class call the classes that it holds.
import path from "pathe";
import { firstFree } from "../../../../model/words";
import { type Binding, bindingsOf, isTypeOnly } from "../bindings";
import { qualifiedNameOf } from "../classes";
import type { Meaning, Project } from "../project";
import { type Node, unwrap } from "../syntax";

type Named = Exclude<Meaning, { kind: "module" }>;

export class Names {
  /** The import for each name that the file lacks at run time. */
  readonly imports = new Map<string, string>();

  constructor(
    private readonly project: Project,
    private readonly owner: Node,
  ) {}

  /** `written` is where an annotation names it. */
  of(meaning: Named, written?: Node): string {
    const [{ project }, { tree }] = [this, this.owner];
    const place = written && (project.places.get(written.tree) ?? written);
    const [first = "", ...members] = written?.text.split(".") ?? [];
    const binding = place?.tree === tree ? project.bindingAt(first, place) : undefined;
    const isInClass = binding?.node.within("class_definition", "function_definition")?.type === "class_definition";
    if (binding && !isInClass && !isTypeOnly(binding)) return [first, ...members].join(".");
    if (binding?.kind === "import" && binding.member !== undefined) {
      return [this.#repeated(binding), ...members].join(".");
    }

    const [top = "", ...inner] =
      meaning.kind === "external"
        ? meaning.name.split(".").slice(-1)
        : (meaning.kind === "value" ? meaning.name : qualifiedNameOf(meaning.node)).split(".");
    if (meaning.kind !== "external" && meaning.node.tree === tree) return [top, ...inner].join(".");
    const bindings = bindingsOf(tree.root);
    const known = bindings
      .get(top)
      ?.find((each) => each.kind === "import" && inner.length === 0 && isSame(project.meaningOf(each), meaning));
    if (known && !isTypeOnly(known)) return top;
    const module =
      meaning.kind === "external"
        ? meaning.name.replace(/\.\w+$/, "")
        : moduleName(project, tree.file, meaning.node.tree.file);
    const lineFor = (local: string): string => `from ${module} import ${top}${local === top ? "" : ` as ${local}`}`;
    const local = firstFree(
      top,
      (name) => (bindings.has(name) && !known) || (this.imports.get(name) ?? lineFor(name)) !== lineFor(name),
    );
    this.imports.set(local, lineFor(local));
    return [local, ...inner].join(".");
  }

  /** Its name, if the file has that at run time. */
  withoutImport(meaning: Named, written?: Node): string | undefined {
    const trial = new Names(this.project, this.owner);
    const name = trial.of(meaning, written);
    return trial.imports.size === 0 ? name : undefined;
  }

  isBound(name: string): boolean {
    return bindingsOf(this.owner.tree.root).has(name);
  }

  /** What the methods call a module: `np` after `import numpy as np`. */
  ofModule(module: string): string {
    const bindings = bindingsOf(this.owner.tree.root);
    const known = [...bindings.values()]
      .flat()
      .find((each) => each.kind === "import" && each.module === module && each.member === undefined);
    if (known && !isTypeOnly(known)) return known.name;
    const local = known?.name ?? firstFree(module, (name) => bindings.has(name));
    this.imports.set(local, `import ${module}${local === module ? "" : ` as ${local}`}`);
    return local;
  }

  /** A type checker learns the arguments of a generic class only from the call, so they stay as the annotation has them. */
  ofClass(node: Node, written: Node | undefined, isGeneric: boolean): string {
    const isOwn = written && (this.project.places.get(written.tree) ?? written).tree === this.owner.tree;
    const brackets = isGeneric && isOwn && written.parent ? unwrap(written.parent).text.slice(written.text.length) : "";
    const isWritable = /^\[[\w\s,.[\]]*\]$/.test(brackets) && this.imports.size === 0;
    return this.of({ kind: "class", node }, written) + (isWritable ? brackets.replace(/\s+/g, " ") : "");
  }

  /** An import under `if TYPE_CHECKING`. */
  #repeated({ name, module, member = "" }: Binding & { kind: "import" }): string {
    this.imports.set(name, `from ${module} import ${member}${member === name ? "" : ` as ${name}`}`);
    return name;
  }
}

function isSame(a: Meaning | undefined, b: Named): boolean {
  return b.kind === "external"
    ? a?.kind === "external" && a.name === b.name
    : a !== undefined && "node" in a && a.node === b.node;
}

/** How `from` names the module `file`: by a relative name inside one package, and by an absolute one otherwise. */
export function moduleName(project: Project, from: string, file: string): string {
  const stem = file.replace(/(?:\/__init__)?\.py$/, "");
  const roots = project.rootsOf(from);
  const root = roots.find((folder) => stem.startsWith(`${folder}/`)) ?? project.rootsOf(file)[0] ?? "";
  const [own, other] = [path.relative(root, from).split("/").slice(0, -1), path.relative(root, stem).split("/")];
  const isInPackage =
    own.length > 0 && own[0] === other[0] && project.files.read(`${root}/${own[0] ?? ""}/__init__.py`) !== undefined;
  if (!isInPackage) return other.join(".");
  const differing = own.findIndex((name, index) => name !== other[index]);
  const shared = differing === -1 ? own.length : differing;
  return ".".repeat(own.length - shared + 1) + other.slice(shared).join(".");
}
