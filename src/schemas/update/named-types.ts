// type State = "packed" | "sent";   ──▶   type State = "packed" | "sent" | "lost";
//
// Many fields may use one named type, and the schema may part them. The first to claim it decides what it becomes.
import type { LiteralType } from "../../model/enums";
import { remembered } from "../../model/memo";
import type { NamedType } from "../../model/named-type";
import type { Alias, Literal, Type } from "../../model/types";
import { isSameType } from "./likeness";

export interface Claim {
  named: NamedType;
  /** In the schema's terms. */
  stated: Type;
  /** What to declare in its place, if it changes. */
  definition: Alias | undefined;
}

export class NamedTypes {
  readonly #claims = new Map<string, Claim>();
  readonly #byStated = new Map<Alias, string>();
  readonly #statedNames: Set<string>;

  constructor(stated: readonly Alias[]) {
    this.#statedNames = new Set(stated.map(({ name }) => name));
  }

  get claims(): Claim[] {
    return [...this.#claims.values()];
  }

  /** Whether `named` stands for `stated` from now on. `alias` is the schema's own name for that. */
  claim(named: NamedType, stated: Type, alias: Alias | undefined, definition: Alias | undefined): boolean {
    const earlier = this.#claims.get(idOf(named));
    const { name } = named.declared;
    const belongsToAnother = definition !== undefined && alias?.name !== name && this.#statedNames.has(name);
    if (earlier ? !isSameType(earlier.stated, stated) : belongsToAnother) return false;
    if (!earlier) this.#claims.set(idOf(named), { named, stated, definition });
    if (alias) remembered(this.#byStated, alias, () => idOf(named));
    return true;
  }

  claimEnum(named: NamedType, stated: LiteralType, alias: Alias | undefined): boolean {
    const definition: Alias = { name: named.declared.name, type: alias?.type ?? stated, conversion: "enum" };
    return this.claim(named, stated, alias, hasValues(named, stated) ? undefined : definition);
  }

  /** The one of some named types that stands for an alias of the schema already. */
  standingFor(alias: Alias, among: readonly NamedType[]): NamedType | undefined {
    return among.find((named) => idOf(named) === this.#byStated.get(alias));
  }
}

function idOf({ declared }: NamedType): string {
  return `${declared.name} ${declared.file}`;
}

export function hasValues({ values }: Pick<NamedType, "values">, type: LiteralType): boolean {
  const own = new Set(values);
  return own.size === type.values.length && type.values.every(({ value }) => own.has(value));
}

export function enumNamed({ name }: NamedType, values: Literal[]): Alias {
  return { name, type: { kind: "literal", values }, conversion: "enum" };
}
