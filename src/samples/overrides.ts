// The user's word on single guesses: `{ "$.status": "enum", "$.owner": "Account" }`.
import { JsonClassError } from "../model/errors";
import { isOverrideKind, type OverrideKind, type Settings } from "../model/options";
import { routeOf } from "../model/paths";
import type { Type } from "../model/types";
import type { Column } from "./column";
import { isDay, isInstant } from "./instants";

export class Overrides {
  readonly #byRoute = new Map<string, { path: string; value: string; isUsed: boolean }>();

  constructor(private readonly settings: Settings) {
    for (const [path, value] of Object.entries(settings.overrides)) {
      this.#byRoute.set(JSON.stringify(routeOf(path)), { path, value, isUsed: false });
    }
  }

  get isEmpty(): boolean {
    return this.#byRoute.size === 0;
  }

  /** What is asked for the objects at `path`. A class name asks for a class. */
  forObjects(path: string): { kind: "map" | "class"; name?: string } | undefined {
    const value = this.#take(path, (given) => given === "map" || given === "class" || !isOverrideKind(given));
    return value === undefined
      ? undefined
      : value === "map" || value === "class"
        ? { kind: value }
        : { kind: "class", name: value };
  }

  /** The type that is asked for the strings at `path`, or for its numbers in the case of an enum. */
  forLeaves(path: string, column: Column): Type | undefined {
    if (this.isEmpty) return undefined;
    const kind = this.#take(path, (given) => leafKinds(column).some((possible) => possible === given));
    const values = [...(column.values ?? [])];
    if (kind === "enum") return { kind: "literal", values: values.map((value) => ({ value })) };
    if (kind === "date") {
      return { kind: "date", dayOnly: values.some((value) => typeof value === "string" && isDay(value)) };
    }
    return kind === undefined ? undefined : { kind: "string" };
  }

  hasAnyInside(path: string): boolean {
    const prefix = this.isEmpty ? "" : `${JSON.stringify(routeOf(path)).slice(0, -1)},`;
    return [...this.#byRoute.keys()].some((route) => route.startsWith(prefix));
  }

  /** Refuses an override that found nothing to apply to, unless the overrides are meant for many samples. */
  checkAllUsed(): void {
    const unused = [...this.#byRoute.values()].find(({ isUsed }) => !isUsed);
    if (!unused || this.settings.sharedOverrides) return;
    const wanted = isOverrideKind(unused.value) ? NEEDS[unused.value] : NEEDS.class;
    throw new JsonClassError(
      `The override "${unused.value}" does not apply: the samples hold no ${wanted} at ${unused.path}.`,
    );
  }

  #take(path: string, applies: (value: string) => boolean): string | undefined {
    const entry = this.isEmpty ? undefined : this.#byRoute.get(JSON.stringify(routeOf(path)));
    if (!entry || !applies(entry.value)) return undefined;
    entry.isUsed = true;
    return entry.value;
  }
}

const NEEDS: Record<OverrideKind, string> = {
  map: "object",
  class: "object with a key",
  string: "text",
  date: "texts that are all instants with a zone, or all days such as 2030-01-31,",
  enum: "texts or integers",
};

/** The kinds that the leaves of a column can be given. Where only null was seen, the user knows more. */
export function leafKinds(column: Column): OverrideKind[] {
  const values = [...(column.values ?? [])];
  const texts = values.filter((value) => typeof value === "string");
  const isBlank = values.length === 0 && !column.hasBoolean && !column.items && !column.objects;
  const kinds: Record<string, boolean> = {
    string: isBlank || texts.length > 0,
    date: isBlank || (texts.length > 0 && (texts.every(isInstant) || texts.every(isDay))),
    enum: values.length > 0 && !column.hasFraction && !column.huge,
  };
  return (["string", "date", "enum"] as const).filter((kind) => kinds[kind]);
}
