// Plans the methods of some classes, and of the classes that they hold.
import { checkUnions } from "../../../../fields/ambiguity";
import type { Draft } from "../../../../fields/draft";
import { planFields } from "../../../../fields/plan";
import { Refusal, TagRefusal, UnresolvedType } from "../../../../fields/refusals";
import { relate } from "../../../../fields/relations";
import { mentionsRelationTags } from "../../../../fields/tags";
import { asksForToJSON, harmOfToJSON } from "../../../../fields/stringify";
import { keyConversionOf } from "../../../../methods/conversions";
import type { ClassModel, Field } from "../../../../model/classes";
import { remembered } from "../../../../model/memo";
import type { Settings } from "../../../../model/options";
import type { ClassReference, Member } from "../../../../model/types";
import { tellApart } from "../../../../model/unions";
import { analyse, type Analysis } from "../analyse";
import { type ClassNode, innerNameOf, isStatic, methodNamed, typeParameterModels } from "../find";
import { lineageOf } from "../lineage";
import { type PresentMethods, presentMethods, withIndirectWrites } from "../methods/present";
import type { Project } from "../service";
import { ClassTypes } from "../types/field-types";
import { Names } from "../types/names";
import { TypeReader } from "../types/reader";
import type { Users } from "../users";
import { type Attempt, type ClassPlan, type KnownFailures, newAttempt, type Plan } from "./attempt";
import { ownMethodsOf, writtenMembers } from "./held";
import { hold, type Holder } from "./holding";
import { inheritedMethods, reachPrivateFields } from "./inheritance";
import { checkObstacles } from "./obstacles";

/** What a job has settled for the classes that have no methods yet. */
export interface Choices {
  /** The keys for fields that have none yet, by `Class.field`. */
  keys?: ReadonlyMap<string, string> | undefined;
  /** Whether a class that has no base with source, and its subclasses, get the static form. */
  isStatic?: (top: ClassNode) => boolean;
  users?: Pick<Users, "isExtended" | "isGivenKeys">;
}

/** It remembers what it finds out about each class, so it is good for one program only. */
export class Planner {
  readonly #analyses = new Map<ClassNode, Analysis>();
  readonly #presents = new Map<ClassNode, PresentMethods>();
  readonly #described = new Map<ClassNode, ClassPlan | undefined>();
  readonly #held = new Map<ClassNode, ClassPlan | undefined>();
  #hasRelationTags: boolean | undefined;
  readonly #failures: KnownFailures = { refused: new Map(), withoutFamily: new Set() };

  constructor(
    readonly project: Project,
    private readonly settings: Settings,
    private readonly choices: Choices = {},
  ) {}

  plan(roots: ClassNode[]): Plan {
    for (;;) {
      const attempt = newAttempt(roots, this.#failures);
      try {
        do {
          for (const node of attempt.queue) this.planClass(attempt, node);
        } while (this.#relate(attempt));
        if (this.#finish(attempt)) return attempt;
      } catch (error) {
        if (!(error instanceof Refusal) || error instanceof UnresolvedType || error instanceof TagRefusal) throw error;
        const node = [...this.#analyses.values()].find((analysis) => analysis === error.subject)?.node;
        if (!node || roots.includes(node) || attempt.refused.has(node)) throw error;
        attempt.refused.set(node, error);
      }
    }
  }

  planClass(attempt: Attempt, node: ClassNode): ClassPlan {
    return remembered(attempt.classes, node, () => {
      const [analysis, present] = [this.analysisOf(node), this.presentOf(node)];
      checkObstacles(this.project, analysis);
      const warnings: string[] = [];
      const types = this.typesOf(node, attempt, warnings);
      const draft: Draft = {
        subject: analysis,
        present,
        types,
        fields: new Map(),
        dropped: new Set(),
        gaps: [],
        warnings,
      };
      const { model, newField } = planFields(
        draft,
        this.#presentsOf(node).slice(1),
        this.settings,
        this.choices.keys ?? new Map(),
      );
      const head = {
        name: innerNameOf(node),
        typeParameters: typeParameterModels(node),
        inherited: [],
        isStatic: this.isStatic(node),
      };
      const plan = { model: { ...head, ...model }, analysis, present, draft, newField, getsToJSON: false };
      reachPrivateFields(this, attempt, plan);
      return plan;
    });
  }

  /** Without an attempt, what the types ask of other classes is thrown away. */
  typesOf(scope: ClassNode, attempt?: Attempt, warnings: string[] = []): ClassTypes {
    const { project } = this;
    const source = scope.getSourceFile();
    const readerFor = (at = newAttempt([], this.#failures), notes: string[] = []): TypeReader => {
      const names = remembered(at.names, source, () => new Names(project, source));
      const holder: Holder = { planner: this, attempt: at, project, scope, names, warnings: notes };
      return new TypeReader(holder, (held, types) => hold(holder, held, types));
    };
    return new ClassTypes(this.analysisOf(scope), readerFor(attempt, warnings), readerFor);
  }

  /** Gives whether more classes have joined the queue. */
  #relate(attempt: Attempt): boolean {
    const planOf = (id: object): ClassPlan | undefined =>
      attempt.classes.get(id as ClassNode) ?? this.#heldPlan(id as ClassNode);
    this.#hasRelationTags ??= this.project.program
      .getSourceFiles()
      .some(({ isDeclarationFile, text }) => !isDeclarationFile && mentionsRelationTags(text));
    const lagging = relate([...attempt.classes.values()], planOf, this.#hasRelationTags);
    for (const id of lagging) attempt.queue.add(id as ClassNode);
    return lagging.length > 0;
  }

  /** The fields of a class that has generated methods, planned with no consequences. */
  #heldPlan(node: ClassNode): ClassPlan | undefined {
    return remembered(this.#held, node, () => {
      try {
        return this.presentOf(node).origin === "generated"
          ? this.planClass(newAttempt([], this.#failures), node)
          : undefined;
      } catch (error) {
        if (error instanceof Refusal) return undefined;
        throw error;
      }
    });
  }

  /** Does what had to wait for all classes to be planned. Gives false if the attempt must be repeated. */
  #finish(attempt: Attempt): boolean {
    const alike = attempt.families.filter(([, members]) => members.length > 1 && !tellApart(members));
    for (const [base] of alike) attempt.withoutFamily.add(base);
    if (alike.length > 0) return false;
    const depth = ({ analysis }: ClassPlan): number => analysis.lineage.classes.length;
    for (const plan of [...attempt.classes.values()].sort((a, b) => depth(a) - depth(b))) {
      checkUnions(plan.analysis, plan.model);
      plan.model.inherited = inheritedMethods(this, attempt, plan);
      this.#decideOnToJSON(plan);
    }
    return true;
  }

  #decideOnToJSON(plan: ClassPlan): void {
    const { model, draft, present, analysis } = plan;
    const { toJSON } = this.settings;
    if (toJSON === "never" || analysis.members.has("toJSON") || model.inherited.includes("toJSON")) return;
    // One that the user has deleted stays away.
    const isNew = !present.toDict || (!present.fromDict && !analysis.isAbstract);
    if (toJSON === "auto" && (!isNew || model.isStatic)) return;
    if (toJSON === "auto" && !asksForToJSON(draft, this.settings)) {
      const [{ users }, { node }] = [this.choices, analysis];
      const harmByOthers = (): string | undefined => {
        if (analysis.isAbstract || users?.isExtended(node)) return "lose the keys that a subclass adds";
        return users?.isGivenKeys(node) ? "lose the keys that other code assigns" : undefined;
      };
      plan.harmOfToJSON = harmOfToJSON(draft) ?? harmByOthers();
    }
    plan.getsToJSON = plan.harmOfToJSON === undefined;
  }

  /** A class has the form of its own toDict, or else of its base's. */
  isStatic(node: ClassNode): boolean {
    const { classes } = lineageOf(this.project.checker, node);
    const toDict = classes.map((level) => methodNamed(level, "toDict")).find(Boolean);
    return toDict ? isStatic(toDict) : (this.choices.isStatic?.(classes.at(-1) ?? node) ?? false);
  }

  analysisOf(node: ClassNode): Analysis {
    return remembered(this.#analyses, node, () => analyse(this.project, node));
  }

  presentOf(node: ClassNode): PresentMethods {
    return remembered(this.#presents, node, () => {
      const present = presentMethods(node, this.project);
      return present.reads.size > 0 ? withIndirectWrites(present, this.analysisOf(node), this.project) : present;
    });
  }

  #presentsOf(node: ClassNode): PresentMethods[] {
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
      if (!fromDict) return undefined;
      const isListed = (field: Field): boolean =>
        writes.get(field.name)?.isPrintOf(keyConversionOf({ ...field, ...field.declared })) ?? false;
      try {
        const plan = this.plan([node]).classes.get(node);
        const fields = plan?.model.fields ?? [];
        return origin === "generated" || (fields.length === entries.length && fields.every(isListed))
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
      isStatic: this.isStatic(node),
      resolve,
      get fields() {
        return resolve()?.fields ?? [];
      },
    };
  }
}
