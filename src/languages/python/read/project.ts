// Finds the modules of a project, and what a name in one of them stands for.
import path from "pathe";
import { type Files, findAbove, foldersAbove } from "../../../files/files";
import { packageFiles } from "../../../files/packages";
import { nestsTooDeeply } from "../../../model/nesting";
import { type Binding, bindingsOf } from "./bindings";
import { parse } from "./parser";
import { type Node, type Tree, unwrap } from "./syntax";

export type Meaning =
  | { kind: "class" | "function"; node: Node }
  | { kind: "value"; node: Node; name: string }
  | { kind: "module"; file: string }
  /** From outside the project, by its full name: `datetime.date`, `builtins.int`. */
  | { kind: "external"; name: string };

/** These have a meaning to us, so a file of such a name never stands in for one. */
const KNOWN_MODULES =
  /^(?:abc|builtins|collections|copy|dataclasses|datetime|decimal|enum|functools|pathlib|typing|uuid|attrs?|pydantic)(?:\.|$)/;
const PROJECT_MARKS = ["pyproject.toml", "setup.py", "setup.cfg"];
const MAX_HOPS = 30;

export function projectRoot(files: Files, file: string): string | undefined {
  const mark = findAbove(files, file, PROJECT_MARKS);
  return mark === undefined ? undefined : path.dirname(mark);
}

const NOT_OWN = /\/(?:venv|site-packages|__pycache__)\//;

/** The sources and notebooks of the project that `file` is in. */
export function ownFiles(project: Project, file: string): string[] {
  const root = projectRoot(project.files, file) ?? project.rootsOf(file)[0] ?? path.dirname(file);
  return packageFiles(project.files, root, file).filter(
    (other) => /\.(?:pyi?|ipynb)$/.test(other) && !NOT_OWN.test(other.slice(root.length)),
  );
}

/** It sees one version of each file, so it is good until the next edit. */
export class Project {
  readonly #roots = new Map<string, string[]>();
  /** Nodes are told apart by identity, so a file must not be parsed twice. */
  readonly #trees = new Map<string, Tree>();
  /** For the names inside a string annotation: the string that they stand in. */
  readonly places = new WeakMap<Tree, Node>();

  constructor(readonly files: Files) {}

  tree(file: string): Tree {
    const [held, text] = [this.#trees.get(file), this.files.read(file) ?? ""];
    const tree = held?.text === text ? held : parse(file, text);
    if (tree.tooDeepAt !== undefined) throw nestsTooDeeply(file, text, tree.tooDeepAt);
    this.#trees.set(file, tree);
    return tree;
  }

  /** The folders that an absolute import in `file` starts from. */
  rootsOf(file: string): string[] {
    const known = this.#roots.get(file);
    if (known) return known;
    const top = foldersAbove(file).find((folder) => this.files.read(`${folder}/__init__.py`) === undefined);
    const root = projectRoot(this.files, file);
    const roots = [top, ...(root === undefined ? foldersAbove(file).slice(1, 4) : [`${root}/src`, root])];
    this.#roots.set(file, [...new Set(roots.filter((folder) => folder !== undefined))]);
    return this.rootsOf(file);
  }

  module(from: string, name: string): Meaning | undefined {
    const [, dots = "", rest = ""] = /^(\.*)(.*)/.exec(name) ?? [];
    const roots = dots
      ? [path.join(from, "../".repeat(dots.length))]
      : KNOWN_MODULES.test(name)
        ? []
        : this.rootsOf(from);
    const found = roots.map((root) => this.#moduleAt(path.join(root, ...rest.split(".")), dots !== "")).find(Boolean);
    return found ?? (dots ? undefined : { kind: "external", name: name.replace(/^typing_extensions/, "typing") });
  }

  /** A folder without __init__.py counts if it has modules. */
  #moduleAt(stem: string, isSure: boolean): Meaning | undefined {
    const [plain, ofPackage] = [`${stem}.py`, path.join(stem, "__init__.py")];
    const file = [ofPackage, plain].find((candidate) => this.files.read(candidate) !== undefined);
    if (file !== undefined) return { kind: "module", file: this.files.realPath(file) };
    const { files, folders } = this.files.list(stem);
    return files.some((name) => name.endsWith(".py")) || (isSure && folders.length > 0)
      ? { kind: "module", file: ofPackage }
      : undefined;
  }

  /** What a name or a dotted name stands for where it is written. */
  resolve(wrapped: Node | undefined, hops = 0): Meaning | undefined {
    const node = wrapped && unwrap(wrapped);
    if (node?.type === "identifier") return this.lookUp(node.text, node, hops);
    const [owner, member] = node?.type === "attribute" || node?.type === "member_type" ? node.children : [];
    const meaning = owner && this.resolve(owner, hops);
    return meaning && member && this.member(meaning, member.text, hops);
  }

  externalName(node: Node | undefined): string | undefined {
    const meaning = this.resolve(node);
    return meaning?.kind === "external" ? meaning.name : undefined;
  }

  lookUp(name: string, written: Node, hops = 0): Meaning | undefined {
    const at = this.places.get(written.tree) ?? written;
    if (at !== written) return this.lookUp(name, at, hops);
    const binding = this.bindingAt(name, at);
    if (binding) return this.meaningOf(binding, hops);
    return this.#starred(at.tree, name, hops) ?? { kind: "external", name: `builtins.${name}` };
  }

  /** The body of a class is seen from its own statements and signatures, and not from inside its methods. */
  bindingAt(name: string, at: Node): Binding | undefined {
    let seesClass = true;
    for (let inner = at; inner.parent; inner = inner.parent) {
      const scope = inner.parent;
      const isInside = scope.type === "module" || (inner.field === "body" && scope.type.endsWith("_definition"));
      if (!isInside) continue;
      const all = scope.type === "class_definition" && !seesClass ? [] : (bindingsOf(scope).get(name) ?? []);
      // In `date: date = None`, the annotation does not mean the field.
      const found = chosenAmong(
        scope.type === "class_definition" ? all.filter((each) => isVisibleInClass(each, at)) : all,
      );
      if (found) return found;
      seesClass = false;
    }
    return at.parent ? undefined : chosenAmong(bindingsOf(at).get(name) ?? []);
  }

  meaningOf(binding: Binding, hops = 0): Meaning | undefined {
    if (hops > MAX_HOPS || binding.kind === "other") return undefined;
    if (binding.kind === "assignment") {
      const { value, name } = binding;
      const isAlias = value && /^(?:identifier|attribute)$/.test(unwrap(value).type);
      return isAlias ? this.resolve(value, hops + 1) : value && { kind: "value", node: value, name };
    }
    if (binding.kind !== "import") return { kind: binding.kind, node: binding.node };
    const module = this.module(binding.node.tree.file, binding.module);
    if (!module || binding.member === undefined) return module;
    // `from . import part` in __init__.py means the file, and not the name that it binds.
    const isOwn = module.kind === "module" && module.file === binding.node.tree.file;
    return isOwn ? this.#submodule(module.file, binding.member) : this.member(module, binding.member, hops + 1);
  }

  member(owner: Meaning, name: string, hops = 0): Meaning | undefined {
    if (owner.kind === "external") return { kind: "external", name: `${owner.name}.${name}` };
    if (owner.kind === "value" || owner.kind === "function") return undefined;
    const scope = owner.kind === "module" ? this.tree(owner.file).root : owner.node;
    const binding = chosenAmong(bindingsOf(scope).get(name) ?? []);
    if (binding) return this.meaningOf(binding, hops + 1);
    return owner.kind === "module"
      ? (this.#submodule(owner.file, name) ?? this.#starred(scope.tree, name, hops))
      : undefined;
  }

  #submodule(file: string, name: string): Meaning | undefined {
    return path.basename(file) === "__init__.py" ? this.#moduleAt(path.join(file, "..", name), false) : undefined;
  }

  /** The modules that a star import brings names from, directly or through others. */
  starredModules(tree: Tree): Meaning[] {
    const [trees, found] = [new Set([tree]), [] as Meaning[]];
    for (const { root, file } of trees) {
      for (const binding of bindingsOf(root).get("*") ?? []) {
        const module = binding.kind === "import" ? this.module(file, binding.module) : undefined;
        if (module) found.push(module);
        if (module?.kind === "module" && trees.size < MAX_HOPS) trees.add(this.tree(module.file));
      }
    }
    return found;
  }

  #starred(tree: Tree, name: string, hops: number): Meaning | undefined {
    for (const module of name.startsWith("_") ? [] : this.starredModules(tree)) {
      const binding =
        module.kind === "module" ? chosenAmong(bindingsOf(this.tree(module.file).root).get(name) ?? []) : undefined;
      if (binding) return this.meaningOf(binding, hops + 1);
      if (module.kind === "external" && module.name === "typing" && /^[A-Z]/.test(name)) {
        return this.member(module, name);
      }
    }
    return undefined;
  }
}

/** The last, but not the stand-in that an `except ImportError` or an `else` gives. */
function chosenAmong(bindings: Binding[]): Binding | undefined {
  const isFallback = ({ node }: Binding): boolean =>
    /^(?:except|else)_clause$/.test(node.within("block")?.parent?.type ?? "");
  return bindings.findLast((binding) => !isFallback(binding)) ?? bindings[0];
}

function isVisibleInClass(binding: Binding, at: Node): boolean {
  const isEarlier = binding.node.end <= at.start;
  return (
    binding.kind === "class" ||
    (isEarlier && !(binding.kind === "assignment" && binding.annotation) && binding.kind !== "function")
  );
}
