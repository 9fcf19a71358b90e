// The user's word on single guesses: `{ "$.status": ["enum", "optional"], "$.owner": "Account" }`.
import {
  carrierOf,
  clashesWith,
  type EncodedKind,
  ENCODING_NAMES,
  encodingProblem,
  ENCODINGS,
  encodingsFor,
} from "../../model/encodings";
import { JsonClassError } from "../../model/errors";
import type { Settings } from "../../model/options";
import { isOverrideKind, type OverrideKind, replaces } from "../../model/overrides";
import { listStepsOf, type Route, routeOf, stepsAgree } from "../../model/paths";
import type { Type } from "../../model/types";
import type { Dict } from "../values";
import { type Column, objectsAt } from "./column";
import { isDay, isInstant } from "./instants";

interface Entry {
  path: string;
  route: Route;
  value: string;
  isUsed: boolean;
  /** The value that it could not be applied to, and why. */
  misfit?: string | undefined;
}

const LEAF_KINDS = ["string", "date", "enum", "number", "float", "boolean"] as const;
type LeafKind = (typeof LEAF_KINDS)[number];

/** A longer list is hardly meant as a tuple, so it is one only on request. */
const LONGEST_OFFERED_TUPLE = 8;

export class Overrides {
  /** The declarations describe the JSON as it is, so an encoding is checked and converts nothing. */
  keepsJson = false;
  readonly #byRoute = new Map<string, Entry[]>();

  constructor(
    private readonly settings: Settings,
    private readonly precision: number,
  ) {
    for (const [path, values] of Object.entries(settings.overrides)) {
      const route = routeOf(path) ?? [];
      for (const value of [values].flat()) this.#add(route, { path, route, value, isUsed: false });
    }
  }

  get isEmpty(): boolean {
    return this.#byRoute.size === 0;
  }

  /** What is asked for the objects at `path`. A name alone leaves open whether it is that of a class or a union. */
  forObjects(path: string): { kind?: "map" | "class" | undefined; name?: string | undefined } | undefined {
    const values = this.#take(path, ({ value }) => value === "map" || value === "class" || !isOverrideKind(value));
    if (values.length === 0) return undefined;
    return {
      kind: values.find((value) => value === "map" || value === "class"),
      name: values.find((value) => !isOverrideKind(value)),
    };
  }

  wantsMap(path: string): boolean {
    return this.#take(path, ({ value }) => value === "map").length > 0;
  }

  /** The types that are asked for the texts, numbers and booleans at `path`. */
  forLeaves(path: string, column: Column): Type[] {
    if (this.isEmpty) return [];
    const given = this.#take(path, ({ value }) => this.#leafKinds(column).some((kind) => kind === value));
    const types = LEAF_KINDS.filter((kind) => given.includes(kind)).map((kind) => leafType(kind, column));
    return [...types, ...this.#encoded(path, column)];
  }

  /** These kinds could mean a list or its items, so here `[*]` at the end of a path counts. */
  asks(kind: "optional" | "nullable" | "tuple", path: string): boolean {
    const isMeant = (entry: Entry): boolean =>
      entry.value === kind && listStepsOf(entry.path).length === listStepsOf(path).length;
    return this.#take(path, isMeant).length > 0;
  }

  /** The kinds that would change the type of a column. `guessed` are those that it has. */
  offersFor(column: Column, guessed: readonly Type[], isField: boolean): OverrideKind[] {
    const present = guessed.map(({ kind }) => (kind === "literal" ? "enum" : kind));
    const isInteger = guessed.some((type) => type.kind === "number" && !type.float);
    const leaves = this.#leafKinds(column).filter((kind) =>
      kind === "float" ? isInteger : kind === "number" ? column.isBlank : !present.includes(kind),
    );
    const length = column.listLength ?? 0;
    const isTuple = length > 1 && length <= LONGEST_OFFERED_TUPLE && !present.includes("tuple");
    return [
      ...leaves,
      ...encodingsFor(column.kinds).filter(
        (name) => !present.includes(ENCODINGS[name]) && this.#misfit(ENCODINGS[name], column) === undefined,
      ),
      ...(isField && isTuple ? (["tuple"] as const) : []),
      ...(isField && guessed.length > 0 && !present.includes("null") ? (["nullable"] as const) : []),
    ];
  }

  /**
   * The objects at the other paths that have the class name `name`, where `accepts` takes them into the class at `path`.
   * The overrides inside those paths then count for that class.
   */
  joinNamed(path: string, name: string, values: readonly unknown[], accepts: (objects: Dict[]) => boolean): Dict[] {
    const route = routeOf(path) ?? [];
    const entries = [...new Set([...this.#byRoute.values()].flat())];
    const others = entries.filter((entry) => entry.value === name && !entry.isUsed);
    return others.flatMap((other) => {
      const objects = objectsAt(values, other.route);
      if (objects.length === 0 || !accepts(objects)) return [];
      other.isUsed = true;
      for (const entry of entries) {
        const rest = entry.route.slice(other.route.length);
        const isInside = other.route.every((step, index) => step === entry.route[index]);
        if (isInside && (rest.length > 0 || entry.value === "class")) this.#add([...route, ...rest], entry);
      }
      return objects;
    });
  }

  hasAnyInside(path: string): boolean {
    const prefix = this.isEmpty ? "" : `${JSON.stringify(routeOf(path)).slice(0, -1)},`;
    return [...this.#byRoute.keys()].some((route) => route.startsWith(prefix));
  }

  /** Refuses an override that found nothing to apply to, unless the overrides are meant for many samples. */
  checkAllUsed(): void {
    const unused = [...this.#byRoute.values()].flat().find(({ isUsed }) => !isUsed);
    if (!unused || this.settings.sharedOverrides) return;
    if (unused.misfit !== undefined) {
      throw new JsonClassError(`The override "${unused.value}" does not apply to ${unused.path}: ${unused.misfit}.`);
    }
    const wanted = isOverrideKind(unused.value) ? NEEDS[unused.value] : NEEDS.class;
    throw new JsonClassError(
      `The override "${unused.value}" does not apply: the samples hold no ${wanted} at ${unused.path}.`,
    );
  }

  #add(route: Route, entry: Entry): void {
    const key = JSON.stringify(route);
    this.#byRoute.set(key, [...(this.#byRoute.get(key) ?? []).filter((old) => !replaces(entry, old)), entry]);
  }

  #take(path: string, applies: (entry: Entry) => boolean): string[] {
    const entries = this.isEmpty ? [] : (this.#byRoute.get(JSON.stringify(routeOf(path))) ?? []);
    const taken = entries.filter((entry) => stepsAgree(listStepsOf(entry.path), listStepsOf(path)) && applies(entry));
    for (const entry of taken) entry.isUsed = true;
    return taken.map(({ value }) => value);
  }

  #encoded(path: string, column: Column): Type[] {
    return ENCODING_NAMES.flatMap((name): Type[] => {
      const kind = ENCODINGS[name];
      const applies = (entry: Entry): boolean => {
        if (entry.value !== name) return false;
        const misfit = this.#misfit(kind, column);
        entry.misfit ??= misfit;
        return misfit === undefined && (column.isBlank || column.kinds.includes(carrierOf(kind)));
      };
      if (this.#take(path, applies).length === 0) return [];
      if (!this.keepsJson) return [{ kind }];
      return column.isBlank ? [leafType(carrierOf(kind), column)] : [];
    });
  }

  #misfit(encoding: EncodedKind, column: Column): string | undefined {
    for (const value of column.leaves()) {
      const problem = encodingProblem(encoding, value, this.precision);
      if (problem) return `${JSON.stringify(value).slice(0, 60)} ${problem}`;
    }
    const other = column.kinds.find((kind) => clashesWith(encoding, kind));
    return other && `the samples hold a ${other} there`;
  }

  /** The kinds that the leaves of a column can be given. Where only null was seen, the user knows more. */
  #leafKinds(column: Column): LeafKind[] {
    const values = [...(column.values ?? [])];
    const texts = values.filter((value) => typeof value === "string");
    const isKept = (text: string): boolean => isInstant(text, this.precision);
    const kinds: Record<LeafKind, boolean> = {
      string: texts.length > 0,
      date: texts.length > 0 && (texts.every(isKept) || texts.every(isDay)),
      enum: values.length > 0 && !column.hasFraction && !column.huge,
      number: column.hasNumber,
      float: column.hasNumber,
      boolean: column.hasBoolean,
    };
    return LEAF_KINDS.filter((kind) => kinds[kind] || (column.isBlank && kind !== "enum"));
  }
}

function leafType(kind: LeafKind, column: Column): Type {
  const values = [...(column.values ?? [])];
  switch (kind) {
    case "enum":
      return { kind: "literal", values: values.map((value) => ({ value })) };
    case "date":
      return { kind, dayOnly: values.some((value) => typeof value === "string" && isDay(value)) };
    case "number":
    case "float":
      return { kind: "number", float: true };
    case "string":
    case "boolean":
      return { kind };
  }
}

const NEEDS: Record<OverrideKind, string> = {
  map: "object",
  class: "object with a key",
  string: "text",
  date: "texts that are all instants with a zone, or all days such as 2030-01-31,",
  enum: "texts or integers",
  optional: "field",
  nullable: "value",
  number: "number",
  float: "number",
  boolean: "boolean",
  tuple: "lists that are all of one length",
  seconds: "number",
  milliseconds: "number",
  bigint: "text",
};
