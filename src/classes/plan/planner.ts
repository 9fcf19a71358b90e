// Plans the methods of some classes, and of the classes that they hold.
import ts from "typescript";
import type { ClassModel, MethodName } from "../../model/classes";
import { listed } from "../../model/errors";
import type { Settings } from "../../model/options";
import type { ClassReference, Type } from "../../model/types";
import { tellApart, unionOf } from "../../model/unions";
import { analyse, type Analysis } from "../analyse";
import { isForeign } from "../files";
import { type ClassNode, classNameOf, syntaxErrorIn } from "../find";
import { baseOf, isAmbient, lineageOf } from "../lineage";
import { type Present, presentMethods, withIndirectWrites } from "../present/methods";
import type { Project } from "../service";
import { hasModifier } from "../syntax";
import { ambiguityIn } from "./ambiguity";
import { type ClassPlan, planClass } from "./class";
import { type Draft, UnresolvedType } from "./draft";
import { importedFiles, ownMethodsOf, subclassesOf, writtenMembers } from "./held";
import { Names } from "./names";
import { NoJsonForm, Refusal } from "./refusals";
import { typeParametersOf, TypeReader } from "./types";

export interface Plan {
  classes: Map<ClassNode, ClassPlan>;
  names: Map<ts.SourceFile, Names>;
}

/** One try at a plan. What it learns of a held class can change how a holder is planned, and then another follows. */
interface Attempt extends Plan {
  queue: Set<ClassNode>;
  references: [ClassNode, ClassReference][];
  /** The bases that are read as a union of their subclasses. */
  families: [ClassNode, Type[]][];
}

export class Planner {
  readonly #analyses = new Map<ClassNode, Analysis>();
  readonly #presents = new Map<ClassNode, Present>();
  readonly #described = new Map<ClassNode, ClassPlan | undefined>();
  readonly #refused = new Map<ClassNode, Refusal>();
  readonly #withoutFamily = new Set<ClassNode>();

  constructor(
    private readonly project: Project,
    private readonly settings: Settings,
    /** The keys for fields that have none yet, by `Class.field`. */
    private readonly keys: ReadonlyMap<string, string> = new Map(),
  ) {}

  analysisOf(node: ClassNode): Analysis {
    return remembered(this.#analyses, node, () => analyse(this.project, node));
  }

  presentOf(node: ClassNode): Present {
    return remembered(this.#presents, node, () => {
      const present = presentMethods(node);
      return present.reads.size > 0 ? withIndirectWrites(present, this.analysisOf(node)) : present;
    });
  }

  plan(roots: ClassNode[]): Plan {
    for (;;) {
      const attempt: Attempt = {
        classes: new Map(),
        names: new Map(),
        queue: new Set(roots),
        references: [],
        families: [],
      };
      try {
        for (const node of attempt.queue) this.#planClass(attempt, node);
        if (this.#link(attempt)) return attempt;
      } catch (error) {
        if (
          !(error instanceof Refusal) ||
          error instanceof UnresolvedType ||
          roots.includes(error.node) ||
          this.#refused.has(error.node)
        )
          throw error;
        this.#refused.set(error.node, error);
      }
    }
  }

  /** The model of a class that has the methods, if they are generated or at least list its fields plainly. */
  describe(node: ClassNode): ClassPlan | undefined {
    if (this.#described.has(node)) return this.#described.get(node);
    const { origin, fromDict, writes, entries } = this.presentOf(node);
    const isPlain = entries.length > 0 && [...writes.values()].filter(({ isOwn }) => !isOwn).length === entries.length;
    let plan: ClassPlan | undefined;
    try {
      if (fromDict && (origin === "generated" || isPlain)) plan = this.plan([node]).classes.get(node);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
    }
    if (origin === "handwritten" && plan?.model.fields.some(({ name }) => !writes.has(name))) plan = undefined;
    this.#described.set(node, plan);
    return plan;
  }

  /** The plan behind a model that `describe` gave. */
  planOf(model: ClassModel): ClassPlan {
    const plan = [...this.#described.values()].find((candidate) => candidate?.model === model);
    if (!plan) throw new Error(`${model.name} has not been described.`);
    return plan;
  }

  /** A class that has the methods, as code that knows it by `name` holds it. */
  referenceTo(node: ClassNode, name: string): ClassReference {
    const resolve = (): ClassModel | undefined => this.describe(node)?.model;
    const methods = this.presentOf(node).origin === "generated" ? undefined : ownMethodsOf(this.project, node);
    return {
      name,
      methods,
      resolve,
      get fields() {
        return resolve()?.fields ?? [];
      },
    };
  }

  #presentsOf(node: ClassNode): Present[] {
    return this.analysisOf(node).lineage.classes.map((level) => this.presentOf(level));
  }

  #planClass(attempt: Attempt, node: ClassNode): ClassPlan {
    return remembered(attempt.classes, node, () => {
      const { project } = this;
      this.#checkEditable(node);
      const warnings: string[] = [];
      const names = remembered(attempt.names, node.getSourceFile(), () => new Names(project, node.getSourceFile()));
      const hold = (held: ClassNode, types: Type[]): Type =>
        this.#hold(attempt, { names, holder: node, warnings }, held, types);
      const types = new TypeReader({ project, scope: node, names, hold });
      const draft: Draft = {
        project,
        analysis: this.analysisOf(node),
        present: this.presentOf(node),
        types,
        fields: new Map(),
        dropped: new Set(),
        warnings,
      };
      const plan = planClass(draft, this.#presentsOf(node).slice(1), this.settings, this.keys);
      this.#reachPrivateFields(attempt, plan);
      return plan;
    });
  }

  #checkEditable(node: ClassNode): void {
    const source = node.getSourceFile();
    if (isAmbient(node) || isForeign(source.fileName))
      throw new Refusal(
        node,
        "it is declared in a package or a declaration file, which is never edited",
        "Wrap it in a class of your own.",
      );
    if (!node.name && !ts.isVariableDeclaration(node.parent))
      throw new Refusal(node, "it has no name for fromDict to use", "Give it one.");
    const broken = syntaxErrorIn(this.project.program, node);
    if (broken)
      throw new Refusal(
        node,
        `it has a syntax error on line ${source.getLineAndCharacterOfPosition(broken.start ?? 0).line + 1}`,
        "Mend that first.",
      );
  }

  /** A field that holds a base class is read as any of the subclasses beside it, when those can be told apart. */
  #hold(attempt: Attempt, site: Site, held: ClassNode, types: Type[]): Type {
    const isAbstract = (node: ClassNode): boolean => hasModifier(node, ts.SyntaxKind.AbstractKeyword);
    const name = classNameOf(held);
    const isSelfMade = this.presentOf(held).origin !== "generated" && ownMethodsOf(this.project, held);
    const subclasses =
      isSelfMade || isAmbient(held)
        ? []
        : subclassesOf(this.project, held, [
            held.getSourceFile(),
            site.holder.getSourceFile(),
            ...importedFiles(this.project, site.holder.getSourceFile()),
          ]);
    const family = [held, ...subclasses].filter((node) => !isAbstract(node));
    const isUsable = [held, ...subclasses].every(
      (node) => typeParametersOf(node).length === 0 && node.name && !this.#refused.has(node),
    );
    if (subclasses.length > 0 && family.length > 0 && isUsable && !this.#withoutFamily.has(held)) {
      if (isAbstract(held) && !this.presentOf(held).toDict) attempt.queue.add(held);
      const members = family.map((node) => this.#reference(attempt, site, node, []));
      attempt.families.push([held, members]);
      return unionOf(members);
    }
    if (isAbstract(held) && !isSelfMade)
      throw new NoJsonForm(
        `the abstract class ${name}, and no subclasses beside it that a constant tag or their keys tell apart`,
      );
    if (subclasses.length > 0) {
      site.warnings.push(
        `${classNameOf(site.holder)} holds ${name}: ${listed(subclasses.map(classNameOf), "or")} comes back as a plain ${name}. Give each class a constant tag to keep them apart.`,
      );
    }
    return this.#reference(attempt, site, held, types);
  }

  #reference(attempt: Attempt, { names, holder }: Site, node: ClassNode, types: Type[]): Type {
    const present = this.presentOf(node);
    const isPlanned = attempt.queue.has(node) || (present.origin === "generated" && present.fromDict !== undefined);
    const methods = isPlanned ? undefined : ownMethodsOf(this.project, node);
    const refusal = this.#refused.get(node);
    if (refusal)
      throw new NoJsonForm(`${classNameOf(node)}, which cannot be rebuilt: ${refusal.problem}`, refusal.remedy);
    if (!isPlanned && !methods) {
      if (present.origin === "handwritten" || isAmbient(node) || isForeign(node.getSourceFile().fileName)) {
        throw new NoJsonForm(
          `${classNameOf(node)}, which has no pair of fromDict and toDict or of fromJSON and toJSON, and is not ours to edit`,
        );
      }
      attempt.queue.add(node);
    }
    const { instance, classes } = lineageOf(this.project.checker, node);
    const target: ClassReference = {
      name: names.of(instance.symbol, "value", holder),
      fields: [],
      methods,
      ancestors: classes.length - 1,
      resolve: () => this.describe(node)?.model,
    };
    attempt.references.push([node, target]);
    return { kind: "class", target, arguments: methods ? [] : types };
  }

  /** Where a base keeps a field private, its toDict writes that field. For `#private` ones there is no other way. */
  #reachPrivateFields(attempt: Attempt, { model, draft }: ClassPlan): void {
    const hidden = model.fields.filter((field) => field.hidden);
    const secret = hidden.find((field) => field.isPrivateName);
    const [node, base] = draft.analysis.lineage.classes;
    if (hidden.length === 0 || !node || !base) return;
    const present = this.presentOf(base);
    const canPlan =
      attempt.queue.has(base) || (secret !== undefined && present.origin === "none" && !this.#refused.has(base));
    if (canPlan) attempt.queue.add(base);
    const planned = canPlan
      ? this.#planClass(attempt, base).model.fields.filter((field) => field.ownWrite === undefined)
      : undefined;
    const theirs =
      planned ??
      writtenMembers(this.project, this.analysisOf(base), this.#presentsOf(base)).filter(
        ({ name }) => !present.writes.get(name)?.isOwn,
      );
    const shared = model.fields.filter((field) =>
      theirs.some(({ name, key }) => name === field.name && key === field.key),
    );
    const isPlain = typeParametersOf(base).length === 0;
    if (
      isPlain &&
      hidden.every((field) => shared.includes(field) || !field.isPrivateName) &&
      hidden.some((field) => shared.includes(field))
    ) {
      for (const field of shared) field.viaSuper = true;
      model.extraKeys = [...(model.extraKeys ?? []), ...theirs.map(({ key }) => key)];
    } else if (secret) {
      const problem = `it needs ${secret.name}, which is private to a base class whose toDict does not write it`;
      throw new Refusal(node, problem, "Make that field protected.", secret.name);
    }
  }

  /** Fills in what had to wait for all classes to be planned. Gives false if the attempt must be repeated. */
  #link(attempt: Attempt): boolean {
    for (const [node, reference] of attempt.references) {
      // Only a union looks at these, so they are worked out only then.
      const members = (): ClassReference["fields"] =>
        attempt.classes.get(node)?.model.fields.filter(({ role }) => role !== "unknownKeys") ??
        writtenMembers(this.project, this.analysisOf(node), this.#presentsOf(node));
      Object.defineProperty(reference, "fields", { get: members });
    }
    const alike = attempt.families.filter(([, members]) => members.length > 1 && !tellApart(members));
    for (const [base] of alike) this.#withoutFamily.add(base);
    if (alike.length > 0) return false;

    for (const [node, { model }] of attempt.classes) {
      for (const { name, type, ownRead } of model.fields) {
        const ambiguity = ownRead === undefined ? ambiguityIn(type) : undefined;
        if (ambiguity)
          throw new Refusal(
            node,
            `in the field "${name}", ${ambiguity}`,
            'Give each class or object a constant tag, such as readonly kind = "a", or narrow the type.',
            name,
          );
      }
      model.inherited = (["fromDict", "toDict", "toJSON", "updateFromDict"] as const).filter((name) =>
        this.#inherits(attempt, node, name),
      );
    }
    return true;
  }

  #inherits(attempt: Attempt, node: ClassNode, name: MethodName): boolean {
    const { checker } = this.project;
    const base = baseOf(node);
    if (!base) return false;
    const type = name === "fromDict" ? checker.getTypeAtLocation(base.expression) : checker.getTypeAtLocation(base);
    const gains = (level: ClassNode): boolean => {
      const model = attempt.classes.get(level)?.model;
      if (!model || name === "updateFromDict") return false;
      return name === "fromDict"
        ? model.construction.kind !== "abstract"
        : name === "toDict" || this.presentOf(level).origin === "none";
    };
    return type.getProperty(name) !== undefined || this.analysisOf(node).lineage.classes.slice(1).some(gains);
  }
}

/** The class whose field holds another. */
interface Site {
  holder: ClassNode;
  names: Names;
  warnings: string[];
}

function remembered<Key, Value>(cache: Map<Key, Value>, key: Key, compute: () => Value): Value {
  const value = cache.get(key) ?? compute();
  cache.set(key, value);
  return value;
}
