// Plans the methods of some classes, and of the classes that they hold.
import ts from "typescript";
import type { ClassModel } from "../../../../model/classes";
import type { Settings } from "../../../../model/options";
import type { ClassReference, Member } from "../../../../model/types";
import { tellApart } from "../../../../model/unions";
import { analyse, type Analysis } from "../analyse";
import { isForeign } from "../../../../files/files";
import { type ClassNode, syntaxErrorIn } from "../find";
import { isAmbient } from "../lineage";
import { type Present, presentMethods, withIndirectWrites } from "../methods/methods";
import type { Project } from "../service";
import { checkUnions } from "./ambiguity";
import { type Attempt, type Lessons, newAttempt, type Plan } from "./attempt";
import { type ClassPlan, planClass } from "./class";
import { type Draft, UnresolvedType } from "./draft";
import { ownMethodsOf, writtenMembers } from "./held";
import { hold, type Holder } from "./holding";
import { inheritedMethods, reachPrivateFields } from "./inheritance";
import { Names } from "../types/names";
import { Refusal } from "./refusals";
import { TypeReader } from "../types/reader";

/** It remembers what it finds out about each class, so it is good for one program only. */
export class Planner {
  readonly #analyses = new Map<ClassNode, Analysis>();
  readonly #presents = new Map<ClassNode, Present>();
  readonly #described = new Map<ClassNode, ClassPlan | undefined>();
  readonly #lessons: Lessons = { refused: new Map(), withoutFamily: new Set() };

  constructor(
    readonly project: Project,
    private readonly settings: Settings,
    /** The keys for fields that have none yet, by `Class.field`. */
    private readonly keys: ReadonlyMap<string, string> = new Map(),
  ) {}

  plan(roots: ClassNode[]): Plan {
    for (;;) {
      const attempt = newAttempt(roots, this.#lessons);
      try {
        for (const node of attempt.queue) this.planClass(attempt, node);
        if (this.#finish(attempt)) return attempt;
      } catch (error) {
        if (!(error instanceof Refusal) || error instanceof UnresolvedType) throw error;
        if (roots.includes(error.node) || attempt.refused.has(error.node)) throw error;
        attempt.refused.set(error.node, error);
      }
    }
  }

  planClass(attempt: Attempt, node: ClassNode): ClassPlan {
    return remembered(attempt.classes, node, () => {
      const { project } = this;
      checkEditable(project, node);
      const names = remembered(attempt.names, node.getSourceFile(), () => new Names(project, node.getSourceFile()));
      const holder: Holder = { planner: this, attempt, project, scope: node, names, warnings: [] };
      const draft: Draft = {
        project,
        analysis: this.analysisOf(node),
        present: this.presentOf(node),
        types: new TypeReader(holder, (held, types) => hold(holder, held, types)),
        fields: new Map(),
        dropped: new Set(),
        warnings: holder.warnings,
      };
      const plan = planClass(draft, this.#presentsOf(node).slice(1), this.settings, this.keys);
      reachPrivateFields(this, attempt, plan);
      return plan;
    });
  }

  /** Does what had to wait for all classes to be planned. Gives false if the attempt must be repeated. */
  #finish(attempt: Attempt): boolean {
    const alike = attempt.families.filter(([, members]) => members.length > 1 && !tellApart(members));
    for (const [base] of alike) attempt.withoutFamily.add(base);
    if (alike.length > 0) return false;
    for (const [node, { model }] of attempt.classes) {
      checkUnions(node, model);
      model.inherited = inheritedMethods(this, attempt, node);
    }
    return true;
  }

  analysisOf(node: ClassNode): Analysis {
    return remembered(this.#analyses, node, () => analyse(this.project, node));
  }

  presentOf(node: ClassNode): Present {
    return remembered(this.#presents, node, () => {
      const present = presentMethods(node);
      return present.reads.size > 0 ? withIndirectWrites(present, this.analysisOf(node)) : present;
    });
  }

  #presentsOf(node: ClassNode): Present[] {
    return this.analysisOf(node).lineage.classes.map((level) => this.presentOf(level));
  }

  /** What the present toDict of a class writes. */
  writtenBy(node: ClassNode): Member[] {
    return writtenMembers(this.project, this.analysisOf(node), this.#presentsOf(node));
  }

  /** The plan of a class that has the methods, if they are generated or at least list its fields plainly. */
  describe(node: ClassNode): ClassPlan | undefined {
    return remembered(this.#described, node, () => {
      const { origin, fromDict, writes, entries } = this.presentOf(node);
      const plain = [...writes].filter(([, { isOwn }]) => !isOwn).map(([name]) => name);
      if (!fromDict || (origin === "handwritten" && plain.length < entries.length)) return undefined;
      try {
        const plan = this.plan([node]).classes.get(node);
        return origin === "generated" || plan?.model.fields.every(({ name }) => plain.includes(name))
          ? plan
          : undefined;
      } catch (error) {
        if (error instanceof Refusal) return undefined;
        throw error;
      }
    });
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
    return {
      name,
      methods: this.presentOf(node).origin === "generated" ? undefined : ownMethodsOf(this.project, node),
      resolve,
      get fields() {
        return resolve()?.fields ?? [];
      },
    };
  }
}

function checkEditable({ program }: Project, node: ClassNode): void {
  const source = node.getSourceFile();
  if (isAmbient(node) || isForeign(source.fileName)) {
    const problem = "it is declared in a package or a declaration file, which is never edited";
    throw new Refusal(node, problem, "Wrap it in a class of your own.");
  }
  if (!node.name && !ts.isVariableDeclaration(node.parent)) {
    throw new Refusal(node, "it has no name for fromDict to use", "Give it one.");
  }
  const broken = syntaxErrorIn(program, node);
  if (broken) {
    const { line } = source.getLineAndCharacterOfPosition(broken.start ?? 0);
    throw new Refusal(node, `it has a syntax error on line ${line + 1}`, "Mend that first.");
  }
}

function remembered<Key, Value>(cache: Map<Key, Value>, key: Key, compute: () => Value): Value {
  if (!cache.has(key)) cache.set(key, compute());
  return cache.get(key) as Value;
}
