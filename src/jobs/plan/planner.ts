// Plans the methods of some classes, and of the classes that they hold.
//
// A class is drafted as if all that it holds could get the methods. Where one cannot, its holders are drafted again,
// and leave the field out or are refused in turn. So a class costs the same however many others there are.
import { ambiguousUnion } from "../../fields/ambiguity";
import { ClassGraph } from "../../fields/class-graph";
import type { ConverterChoice } from "../../fields/converters";
import type { Draft, StatedType } from "../../fields/draft";
import { checkNotEmpty } from "../../fields/emptiness";
import type { FieldFacts, FieldTypes } from "../../fields/facts";
import { followFormat } from "../../fields/own-format";
import { type ClassPlan, planFields, type Plans } from "../../fields/plan";
import { orRefusal, Refusal, TagRefusal, UnresolvedType } from "../../fields/refusals";
import { relate } from "../../fields/relations";
import type { Codebase, Hold } from "../../languages/codebase";
import type { Present } from "../../methods/present";
import { remembered } from "../../model/memo";
import type { Settings } from "../../model/options";
import type { ClassId, Member } from "../../model/types";
import { tellApart } from "../../model/unions";
import { chooseConverters } from "./converters";
import { writtenMembers } from "./existing";
import { checkTypeKey, fewerOf, typeTagOf } from "./families";
import { hold, type Holder, newHolder } from "./holding";
import { basesNeededBy, inherit, unreachableSecret } from "./inheritance";
import { formatFor } from "./own-formats";
import { SubclassIndex } from "./subclasses";
import { decideOnToJSON } from "./to-json";

/** What a job has settled beforehand. */
export interface Choices {
  /** The classes that the user asked about. They get generated methods, whatever they have now. */
  roots?: readonly ClassId[];
  /** The keys of fields that the job has just declared or changed, by `Class.field`. */
  keys?: ReadonlyMap<string, string> | undefined;
  /** The types that a schema states for those fields. */
  stated?: ReadonlyMap<string, StatedType> | undefined;
  /** Whether a class that has no base with source, and its subclasses, get the static form. */
  isStatic?: (top: ClassId) => boolean;
}

/** It remembers what it has planned, so it is good for as long as its codebase. */
export class Planner {
  readonly roots: ReadonlySet<ClassId>;
  readonly subclasses: SubclassIndex;
  readonly graph = new ClassGraph((id) => this.#planInGraph(id));
  readonly #outcomes = new Map<ClassId, ClassPlan | Refusal>();
  readonly #neededBy = new Map<ClassId, Set<ClassId>>();
  /** By holder and base, where a family has look-alikes: the members that it goes on with. */
  readonly #toldApart = new Map<ClassId, Map<ClassId, Set<ClassId>>>();
  readonly #finished = new Map<ClassPlan, Refusal | undefined>();
  readonly #written = new Map<ClassId, Member[]>();

  constructor(
    readonly code: Codebase,
    private readonly settings: Settings,
    private readonly choices: Choices = {},
  ) {
    this.roots = new Set(choices.roots);
    this.subclasses = new SubclassIndex(code);
  }

  /** The plans of `ids` and of the classes that they need, or the first obstacle. */
  plan(ids: Iterable<ClassId>): Plans | Refusal {
    const wanted = new Set(ids);
    this.#settle(wanted);
    const plans = new Map<ClassId, ClassPlan>();
    for (const id of wanted) {
      const outcome = this.#outcomeOf(id);
      if (outcome instanceof Refusal) return outcome;
      plans.set(id, outcome);
      for (const need of outcome.needs) wanted.add(need);
    }
    const basesFirst = [...plans.values()].sort((a, b) => a.analysis.ancestry.length - b.analysis.ancestry.length);
    for (const plan of basesFirst) {
      const refusal = remembered(this.#finished, plan, () => orRefusal(() => this.#finish(plan, plans)));
      if (refusal) return refusal;
    }
    return plans;
  }

  /** Why a class that lacks the methods cannot get them, if its holders are to do without it. */
  refusalOf(id: ClassId): Refusal | undefined {
    const outcome = this.#outcomes.get(id);
    const isPassable =
      outcome instanceof Refusal && !(outcome instanceof UnresolvedType || outcome instanceof TagRefusal);
    return isPassable && !this.hasGeneratedPair(id) ? outcome : undefined;
  }

  /** Whether it has both generated methods, or is sure to have them afterwards. */
  hasGeneratedPair(id: ClassId): boolean {
    const { origin, hasFromDict, hasToDict } = this.code.presentOf(id);
    return this.roots.has(id) || (origin === "generated" && hasFromDict && hasToDict);
  }

  /** The members of a family that a holder can tell apart, unless it can tell them all. */
  toldApart(holder: ClassId, base: ClassId): ReadonlySet<ClassId> | undefined {
    return this.#toldApart.get(holder)?.get(base);
  }

  /** A class has the form of its own toDict, or else of its base's. */
  isStatic(id: ClassId): boolean {
    const { lineage } = this.code.headOf(id);
    const present = lineage.map((level) => this.code.presentOf(level)).find(({ hasToDict }) => hasToDict);
    return present?.isStatic ?? this.choices.isStatic?.(lineage.at(-1) ?? id) ?? false;
  }

  /** What the dict of a class will hold if it `isRewritten`, and otherwise what its present toDict writes. */
  membersOf(id: ClassId, isRewritten: boolean): Member[] {
    const outcome = isRewritten ? this.#outcomes.get(id) : undefined;
    return !outcome || outcome instanceof Refusal
      ? remembered(this.#written, id, () => writtenMembers(this, id))
      : outcome.model.fields
          .filter(({ role }) => role !== "unknownKeys")
          .map((each) => ({ ...each, ...each.declared }));
  }

  /** Without a `holder`, what the types ask of other classes is thrown away. */
  typesOf(id: ClassId, holder?: Holder): FieldTypes {
    const peek: Hold = (held, spell) => hold(this, { ...newHolder(id), isTrial: true }, held, spell);
    const isPasted = (field: string): boolean =>
      this.choices.keys?.has(`${this.code.headOf(id).name}.${field}`) ?? false;
    const convertersOf = (field: FieldFacts): ConverterChoice =>
      chooseConverters(this.code, id, field, isPasted(field.name), (choice) => {
        const trial = this.code.typesOf(id, { hold: peek, peek, isPasted, convertersOf: () => choice });
        return trial.peek(field, "assigned") !== undefined;
      });
    return this.code.typesOf(id, {
      hold: holder ? (held, spell) => hold(this, holder, held, spell) : peek,
      peek,
      isPasted,
      convertersOf,
    });
  }

  /** Drafts `ids` and all that they need, until no draft counts on what a review has found impossible. */
  #settle(ids: Iterable<ClassId>): void {
    const pending = new Set([...ids].filter((id) => !this.#outcomes.has(id)));
    const drafts = new Map<ClassId, ClassPlan>();
    const redraft = (id: ClassId): void => {
      if (drafts.delete(id)) pending.add(id);
    };
    const refuse = (id: ClassId, refusal: Refusal): void => {
      drafts.delete(id);
      this.#outcomes.set(id, refusal);
      if (this.refusalOf(id)) this.#neededBy.get(id)?.forEach(redraft);
    };
    while (pending.size > 0) {
      for (const id of pending) {
        pending.delete(id);
        const draft = this.code.obstacleTo(id) ?? orRefusal(() => this.#draft(id));
        if (draft instanceof Refusal) {
          refuse(id, draft);
          continue;
        }
        drafts.set(id, draft);
        this.#outcomes.set(id, draft);
        for (const need of draft.needs) {
          remembered(this.#neededBy, need, () => new Set()).add(id);
          if (!this.#outcomes.has(need)) pending.add(need);
        }
      }
      // A union can be judged only once the fields of all its classes are known.
      for (const [id, plan] of drafts) {
        const alike = [...plan.families].filter(([, members]) => members.length > 1 && !tellApart(members));
        for (const [base, members] of alike) {
          remembered(this.#toldApart, id, () => new Map()).set(base, fewerOf(this.code, plan, base, members));
        }
        if (alike.length > 0) redraft(id);
      }
      for (const plan of pending.size === 0 ? drafts.values() : []) {
        const refusal = unreachableSecret(this, plan) ?? ambiguousUnion(plan.analysis, plan.model);
        if (refusal) refuse(plan.id, refusal);
      }
    }
  }

  #draft(id: ClassId): ClassPlan {
    const { code, settings } = this;
    const [analysis, holder] = [code.factsOf(id), newHolder(id)];
    const [present, types] = [this.#presentToPlanFrom(id), this.typesOf(id, holder)];
    const { warnings, needs, families, lostSubclasses } = holder;
    const bases = analysis.ancestry.slice(1).map((level) => code.presentOf(level));
    const draft: Draft = {
      subject: analysis,
      present,
      types,
      bases,
      stated: this.choices.stated,
      fields: new Map(),
      dropped: new Set(),
      gaps: [],
      remarks: [],
      warnings,
    };
    draft.format = formatFor(code, id, draft, this.choices.keys);
    const { model: fields, newField } = planFields(draft, bases, settings, this.choices.keys ?? new Map());
    const isBase = (): boolean => code.headOf(id).typeKey !== undefined || code.subclassesOf([id]).length > 0;
    checkNotEmpty(draft, this.roots.has(id), isBase);
    followFormat(draft, fields);
    const model = { ...code.modelOf(id, draft, fields), id, isStatic: this.isStatic(id), typeTag: typeTagOf(code, id) };
    const plan = {
      id,
      model,
      analysis,
      present,
      types,
      draft,
      newField,
      needs,
      families,
      lostSubclasses,
      getsToJSON: false,
    };
    checkTypeKey(plan);
    for (const base of basesNeededBy(this, plan)) needs.add(base);
    return plan;
  }

  /** A class that starts to keep unknown keys may have the field for them already. */
  #presentToPlanFrom(id: ClassId): Present {
    const [present, { unknownKeysField }] = [this.code.presentOf(id), this.code];
    const startsKeeping = present.origin !== "generated" && this.settings.unknownKeys === "keep";
    return startsKeeping && unknownKeysField !== undefined && this.code.factsOf(id).members.has(unknownKeysField)
      ? { ...present, unknownKeysField }
      : present;
  }

  /** Does what depends on the other classes of the job. */
  #finish(plan: ClassPlan, plans: Plans): undefined {
    if (this.code.mayHaveRelationTags()) relate(this.graph, plan);
    inherit(this, plan, plans);
    decideOnToJSON(this.code, plan, this.settings);
  }

  #outcomeOf(id: ClassId): ClassPlan | Refusal {
    this.#settle([id]);
    const outcome = this.#outcomes.get(id);
    if (!outcome) throw new Error(`${this.code.headOf(id).name} has not been planned.`);
    return outcome;
  }

  /** The graph ends at a class whose methods are written by hand. */
  #planInGraph(id: ClassId): ClassPlan | undefined {
    const isOurs = this.roots.has(id) || this.#neededBy.has(id) || this.code.presentOf(id).origin === "generated";
    const outcome = isOurs ? this.#outcomeOf(id) : undefined;
    return outcome instanceof Refusal ? undefined : outcome;
  }
}
