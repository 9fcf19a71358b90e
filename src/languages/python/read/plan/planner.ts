// Plans the methods of some classes, and of the classes that they hold.
import { checkUnions } from "../../../../fields/ambiguity";
import type { Draft } from "../../../../fields/draft";
import { planFields } from "../../../../fields/plan";
import { ifItHasJsonForm, Refusal, TagRefusal, UnresolvedType } from "../../../../fields/refusals";
import { relate } from "../../../../fields/relations";
import type { ClassModel, Field } from "../../../../model/classes";
import { remembered } from "../../../../model/memo";
import type { Settings } from "../../../../model/options";
import type { ClassReference, Type } from "../../../../model/types";
import { byJsonKind, tellApart } from "../../../../model/unions";
import { analyse, type Analysis } from "../analyse";
import { qualifiedNameOf } from "../classes";
import { type PresentMethods, presentMethods } from "../methods/present";
import type { Project } from "../project";
import { type Spelling, spellingOf } from "../spelling";
import type { Node, Tree } from "../syntax";
import { ClassTypes, typeVariablesOf } from "../types/field-types";
import { Names } from "../types/names";
import { TypeReader } from "../types/reader";
import { withKeywords } from "./arguments";
import { hold } from "./holding";
import { checkObstacles } from "./obstacles";

export interface ClassPlan {
  model: ClassModel;
  analysis: Analysis;
  present: PresentMethods;
  draft: Draft;
  names: Names;
  /** It is to keep unknown keys, and has no field for them yet. */
  lacksField: boolean;
}

/** One try at a plan. What it learns of a held class can change how a holder is planned, and then another follows. */
export interface Attempt {
  classes: Map<Node, ClassPlan>;
  queue: Set<Node>;
  /** The bases that are read as a union of their subclasses. */
  families: [Node, Type[]][];
}

function newAttempt(roots: Node[]): Attempt {
  return { classes: new Map(), queue: new Set(roots), families: [] };
}

export const UNKNOWN_KEYS = "unknown_keys";

/** It remembers what it finds out about each class, so it is good until the next edit. */
export class Planner {
  readonly refused = new Map<Node, Refusal>();
  /** The bases whose subclasses cannot be told apart. */
  readonly withoutFamily = new Set<Node>();
  readonly #analyses = new Map<Node, Analysis>();
  readonly #presents = new Map<Node, PresentMethods>();
  readonly #spellings = new Map<Tree, Spelling>();
  readonly #held = new Map<Node, ClassPlan | undefined>();
  readonly #described = new Map<Node, ClassPlan | undefined>();

  constructor(
    readonly project: Project,
    private readonly settings: Settings,
    /** The keys of the fields that an update has just written or changed, by `Class.field`. */
    private readonly keys: ReadonlyMap<string, string> = new Map(),
  ) {}

  plan(roots: Node[]): Map<Node, ClassPlan> {
    for (;;) {
      const attempt = newAttempt(roots);
      try {
        do {
          for (const node of attempt.queue) remembered(attempt.classes, node, () => this.#planClass(attempt, node));
        } while (this.#relate(attempt));
        const alike = attempt.families.filter(([, members]) => members.length > 1 && !tellApart(members));
        for (const [base] of alike) this.withoutFamily.add(base);
        if (alike.length > 0) continue;
        for (const { analysis, model } of attempt.classes.values()) checkUnions(analysis, model);
        return attempt.classes;
      } catch (error) {
        if (!(error instanceof Refusal) || error instanceof TagRefusal) throw error;
        const node = [...this.#analyses.values()].find((analysis) => analysis === error.subject)?.node;
        if (!node || roots.includes(node) || this.refused.has(node) || error instanceof UnresolvedType) throw error;
        this.refused.set(node, error);
      }
    }
  }

  /** Gives whether more classes have joined the queue. */
  #relate(attempt: Attempt): boolean {
    const planOf = (id: object): ClassPlan | undefined => attempt.classes.get(id as Node) ?? this.#heldPlan(id as Node);
    const lagging = relate([...attempt.classes.values()], planOf);
    for (const id of lagging) attempt.queue.add(id as Node);
    return lagging.length > 0;
  }

  #planClass(attempt: Attempt, node: Node): ClassPlan {
    const [analysis, own] = [this.analysisOf(node), this.presentOf(node)];
    checkObstacles(this.project, analysis);
    const startsKeeping =
      own.origin !== "generated" && this.settings.unknownKeys === "keep" && analysis.members.has(UNKNOWN_KEYS);
    const present = startsKeeping ? { ...own, unknownKeysField: UNKNOWN_KEYS } : own;
    const [names, warnings] = [new Names(this.project, node), [] as string[]];
    const types = this.typesOf(node, attempt, names, warnings);
    const draft: Draft = {
      subject: analysis,
      present,
      types,
      fields: new Map(),
      dropped: new Set(),
      gaps: [],
      warnings,
    };
    const bases = analysis.lineage.classes.slice(1).map((level) => this.presentOf(level));
    const { model, newField } = planFields(draft, bases, this.settings, this.keys);
    for (const facts of analysis.fields) {
      const field = draft.fields.get(facts);
      if (field?.optional && facts.isPartial) field.mayBeUnset = true;
      const isTag = field?.type.kind === "literal" && field.type.values.length === 1 && field.role === "argument";
      if (isTag && facts.value?.kind === "held" && facts.value.defaulted) field.role = "tag";
    }
    const typeParameters = typeVariablesOf(this.project, node).map((name) => ({ name }));
    const construction = withKeywords(analysis, model.construction);
    const whole = { ...model, construction, name: qualifiedNameOf(node), typeParameters, inherited: [] };
    return { model: whole, analysis, present, draft, names, lacksField: newField !== undefined };
  }

  /** Without an attempt, what the types ask of other classes is thrown away. */
  typesOf(scope: Node, attempt?: Attempt, ownNames?: Names, warnings: string[] = []): ClassTypes {
    const readerFor = (at = newAttempt([]), names = new Names(this.project, scope), notes: string[] = []): TypeReader =>
      new TypeReader(this.project, names, (held, given, written) =>
        hold({ planner: this, attempt: at, names, scope, warnings: notes }, held, given, written),
      );
    const analysis = this.analysisOf(scope);
    return new ClassTypes(analysis, this.presentOf(scope), readerFor(attempt, ownNames, warnings), readerFor, (name) =>
      this.keys.has(`${analysis.name}.${name}`),
    );
  }

  analysisOf(node: Node): Analysis {
    return remembered(this.#analyses, node, () => analyse(this.project, node));
  }

  spellingOf(tree: Tree): Spelling {
    return remembered(this.#spellings, tree, () => spellingOf(this.project, tree));
  }

  presentOf(node: Node): PresentMethods {
    return remembered(this.#presents, node, () =>
      presentMethods(node, this.spellingOf(node.tree), {
        parameters: () => this.analysisOf(node).parameters,
        jsonKindsOf: (name) => {
          const field = this.analysisOf(node).fields.find((each) => each.name === name);
          const type = field && ifItHasJsonForm(() => this.typesOf(node).read(field, "assigned"))?.type;
          return type
            ? [...byJsonKind(type).keys()].flatMap((kind) => (kind === "list" ? "object" : (kind ?? [])))
            : [];
        },
      }),
    );
  }

  /** The plan of a class that has generated methods. */
  describe(node: Node): ClassPlan | undefined {
    return remembered(this.#described, node, () => {
      try {
        return this.presentOf(node).parts ? this.plan([node]).get(node) : undefined;
      } catch (error) {
        if (error instanceof Refusal) return undefined;
        throw error;
      }
    });
  }

  /** Its unions are not checked, since that would ask for the fields of classes that may hold this one. */
  #heldPlan(node: Node): ClassPlan | undefined {
    return remembered(this.#held, node, () => {
      // A class that holds its own family asks for its fields while it is being planned.
      this.#held.set(node, undefined);
      try {
        return this.presentOf(node).parts ? this.#planClass(newAttempt([]), node) : undefined;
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

  /** A class as code that knows it by `name` holds it. Only a union asks for its fields, once all classes are planned. */
  referenceTo(node: Node, name: string, attempt?: Attempt): ClassReference {
    const resolve = (): ClassModel | undefined => this.describe(node)?.model;
    const fieldsOf = (): Field[] => (attempt?.classes.get(node) ?? this.#heldPlan(node))?.model.fields ?? [];
    return {
      name,
      id: node,
      unknownKeys: this.presentOf(node).unknownKeys,
      resolve,
      get fields() {
        return fieldsOf();
      },
    };
  }
}
