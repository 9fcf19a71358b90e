// The documents of a schema, the places in them, and where a reference leads.
import path from "pathe";
import type { Files } from "../files/files";
import { JsonClassError } from "../model/errors";
import { remembered } from "../model/memo";
import {
  DATA_KEYWORDS,
  HOLDING_KEYWORDS,
  holdsNamedSchemas,
  isPartOfApi,
  schemaNamesIn,
} from "../samples/text/schema-likeness";
import { isYamlFile, yamlAsJson } from "../samples/text/yaml";
import { type Dict, isDict, ownValue } from "../samples/values";
import { parseSchema } from "./text";

/** A schema, or any other value, at its place in a document. */
export interface Node {
  id: number;
  value: unknown;
  /** A JSON pointer, behind the name of its file where that is not the first. */
  place: string;
  /** What its references are relative to. */
  base: string;
  /** Its name: as an entry of `definitions` or their like, as a file, or as the body of an operation. */
  definition: string | undefined;
}

export interface SchemaText {
  text: string;
  /** Without a file, a relative reference leads nowhere. */
  file?: string | undefined;
}

const MAX_CHAIN = 200;
const NO_FILE = "schema:/schema";
const DEFINITIONS = /\/(?:definitions|\$defs|components\/schemas)$/;

export function brokenAt({ place }: Pick<Node, "place">, problem: string): JsonClassError {
  return new JsonClassError(`The schema is broken at ${place}: ${problem}.`);
}

export class Documents {
  readonly root: Node;
  readonly isOpenApi: boolean;
  /** Its definitions stand at the top, with no `definitions` around them. */
  readonly isBare: boolean;
  /** 4, 7, 2019 or 2020. Swagger 2 and OpenAPI 3.0 count as 4. */
  readonly draft: number;
  /** The references that lead out of reach. */
  readonly unreached = new Set<string>();
  readonly #children = new Map<Node, Map<string, Node>>();
  /** By URI, with an anchor or without. */
  readonly #named = new Map<string, Node>();
  readonly #unindexed: Node[] = [];
  /** The file that each base stands in. */
  readonly #homes = new Map<string, string | undefined>();
  /** The names of the definitions that only refer to another file, by the URI that they refer to. */
  readonly #givenNames = new Map<string, string>();
  readonly #following = new Set<Node>();
  #count = 0;

  constructor(
    { text, file }: SchemaText,
    private readonly files: Files,
  ) {
    const value = parseSchema(text);
    const { $schema, openapi, swagger } = isDict(value) ? value : ({} as Dict);
    const version = /^\D*(?:draft\D+0?(\d+))/.exec(typeof $schema === "string" ? $schema : "")?.[1];
    const hasVersion = (openapi ?? swagger) !== undefined;
    this.isBare = holdsNamedSchemas(value);
    this.isOpenApi = hasVersion || isPartOfApi(value) || (isDict(value) && holdsNamedSchemas(value["schemas"]));
    this.draft = hasVersion
      ? /^3\.[1-9]/.test(JSON.stringify(openapi ?? "").replace('"', ""))
        ? 2020
        : 4
      : Number(version ?? 2020);
    this.root = this.#open(value, file, "#");
  }

  /** A schema that takes what any of `nodes` takes. Each keeps its own place and file. */
  anyOf(nodes: Node[], at: Node): Node {
    const choice = this.made({ anyOf: nodes.map(({ value }) => value) }, at);
    this.#children.set(this.child(choice, "anyOf"), new Map(nodes.map((node, index) => [String(index), node])));
    return choice;
  }

  /** A schema that no document has. */
  made(value: unknown, { place, base }: Node): Node {
    return { id: this.#count++, value, place, base, definition: undefined };
  }

  child(parent: Node, ...[key, ...deeper]: [string, ...string[]]): Node {
    const children = remembered(this.#children, parent, () => new Map<string, Node>());
    const child = remembered(children, key, () => {
      const { value: holder, place, base } = parent;
      const value = typeof holder === "object" && holder !== null ? ownValue(holder as Dict, key) : undefined;
      const step = key.replaceAll("~", "~0").replaceAll("/", "~1");
      return {
        id: this.#count++,
        value,
        place: `${place}/${step}`,
        base: this.#baseOf(value, base),
        definition: DEFINITIONS.test(place) ? key : undefined,
      };
    });
    return deeper.reduce((node, next) => this.child(node, next), child);
  }

  /** The members of an object or a list, which may stand in another file. */
  entries(node: Node): [string, Node][] {
    const holder = this.followed(node);
    const keys = typeof holder.value === "object" ? Object.keys(holder.value ?? {}) : [];
    return keys.filter((key) => key !== "$ref" || !referenceIn(holder)).map((key) => [key, this.child(holder, key)]);
  }

  /** By name. */
  definitions(): Map<string, Node> {
    const { root } = this;
    const holders = [
      this.child(root, "definitions"),
      this.child(root, "$defs"),
      this.child(this.followed(this.child(root, "components")), "schemas"),
      ...(this.isOpenApi ? [this.child(root, "schemas")] : []),
    ];
    const bare = this.isBare ? schemaNamesIn(root.value as Dict) : [];
    const all = new Map([
      ...holders.flatMap((holder) => this.entries(holder)),
      ...bare.map((name) => [name, this.child(root, name)] as const),
    ]);
    for (const [name, node] of all) {
      node.definition = name;
      const reference = referenceIn(node);
      if (reference && !reference.startsWith("#") && Object.keys(node.value as Dict).length === 1) {
        remembered(this.#givenNames, absolute(reference, node.base), () => name);
      }
    }
    return all;
  }

  /** Where a chain of references ends. One that is out of reach ends at itself. */
  followed(node: Node): Node {
    const reference = referenceIn(node);
    if (reference === undefined) return node;
    if (this.#following.has(node) || this.#following.size > MAX_CHAIN) {
      throw brokenAt(node, "its references lead back to it, and never to a type");
    }
    this.#following.add(node);
    const target = this.resolve(node, reference);
    const end = target ? this.followed(target) : node;
    this.#following.delete(node);
    return end;
  }

  /** Gives undefined for what is out of reach. Nothing is ever fetched. */
  resolve(from: Node, reference: string): Node | undefined {
    const target = this.#locate(from, reference);
    if (!target) return void this.unreached.add(reference.replace(/#.*/s, ""));
    if (target.value === undefined) throw brokenAt(from, `the reference "${reference}" leads to nothing`);
    return target;
  }

  /** For the user's own pointer, which may lack its `#`. */
  pointedAt(pointer: string): Node | undefined {
    const target = this.#locate(this.root, pointer.replace(/^\/(?!.*#)/, "#/"));
    return target?.value === undefined ? undefined : target;
  }

  #locate(from: Node, reference: string): Node | undefined {
    const [address = "", ...rest] = reference.split("#");
    const uri = address === "" ? from.base : absolute(address, from.base);
    const fragment = decoded(rest.join("#"));
    const resource = this.#find(uri) ?? this.#file(from, address);
    if (!resource) return undefined;
    const isAnchor = fragment !== "" && !fragment.startsWith("/");
    if (isAnchor) return this.#find(`${resource.base}#${fragment}`) ?? this.made(undefined, from);

    // Schemas that were cut out of a document still refer to each other by their places in it.
    const isMoved = resource === this.root && this.isBare;
    const steps = stepsOf(isMoved ? fragment.replace(/^\/(?:definitions|\$defs|components\/schemas)/, "") : fragment);
    const target = steps.reduce((node, step) => this.#step(node, step), resource);
    const isNamed = !steps.some((step) => HOLDING_KEYWORDS.has(step) || /^\d+$/.test(step));
    const given = this.#givenNames.get(rest.length > 0 ? `${uri}#${rest.join("#")}` : uri);
    target.definition = given ?? target.definition ?? (isNamed ? steps.at(-1) : undefined);
    return target;
  }

  /** In a split document, a pointer may pass a reference on its way. */
  #step(node: Node, key: string): Node {
    const child = this.child(node, key);
    return child.value === undefined && !this.#following.has(node) ? this.child(this.followed(node), key) : child;
  }

  #open(value: unknown, file: string | undefined, place: string): Node {
    const home = file === undefined ? NO_FILE : `file:///${encodeURI(file.replace(/^\//, ""))}`;
    this.#homes.set(home, file);
    const node: Node = {
      id: this.#count++,
      value,
      place,
      base: this.#baseOf(value, home),
      definition: place === "#" ? undefined : nameOfFile(file ?? ""),
    };
    this.#named.set(home, node).set(node.base, node);
    this.#unindexed.push(node);
    return node;
  }

  #idOf(value: unknown): string | undefined {
    const id = isDict(value) ? (value["$id"] ?? (this.draft === 4 ? value["id"] : undefined)) : undefined;
    return typeof id === "string" ? id : undefined;
  }

  #baseOf(value: unknown, outer: string): string {
    const [address = ""] = this.#idOf(value)?.split("#") ?? [];
    const base = address === "" ? outer : absolute(address, outer);
    if (!this.#homes.has(base)) this.#homes.set(base, this.#homes.get(outer));
    return base;
  }

  /** A document is searched for ids and anchors only once a pointer will not do, since it may be large. */
  #find(uri: string): Node | undefined {
    for (let node; !this.#named.has(uri) && (node = this.#unindexed.pop());) {
      const { value, base } = node;
      const anchors = isDict(value)
        ? [value["$anchor"], value["$dynamicAnchor"], this.#idOf(value)?.split("#")[1]]
        : [];
      for (const anchor of anchors) {
        if (typeof anchor === "string" && anchor !== "") this.#named.set(`${base}#${anchor}`, node);
      }
      if (this.#idOf(value) !== undefined && !this.#named.has(base)) this.#named.set(base, node);
      const holdsNames = /\/properties$/.test(node.place) || DEFINITIONS.test(node.place);
      for (const [key, inner] of Object.entries(value as Dict)) {
        if (typeof inner === "object" && inner !== null && (holdsNames || !DATA_KEYWORDS.has(key))) {
          this.#unindexed.push(this.child(node, key));
        }
      }
    }
    return this.#named.get(uri);
  }

  /** A schema whose `$id` is on the web often has its neighbours beside it on disk too. */
  #file(from: Node, address: string): Node | undefined {
    const home = this.#homes.get(from.base);
    if (home === undefined || /^(?:[a-z][\w+.-]*:|\/)/i.test(address)) return undefined;
    const file = path.join(home, "..", decoded(address));
    const known = this.#named.get(`file:///${encodeURI(file.replace(/^\//, ""))}`);
    const text = known ? "" : this.files.read(file);
    if (text === undefined && from.base.startsWith("file:")) throw brokenAt(from, `the file ${address} does not exist`);
    if (known || text === undefined) return known;
    try {
      return this.#open(parseSchema(isYamlFile(file) ? yamlAsJson(text) : text), file, `${address}#`);
    } catch (error) {
      throw error instanceof JsonClassError ? new JsonClassError(`In ${address}: ${error.message}`) : error;
    }
  }
}

export function stepsOf(pointer: string): string[] {
  return pointer
    .split("/")
    .slice(1)
    .map((step) => step.replaceAll("~1", "/").replaceAll("~0", "~"));
}

function referenceIn({ value }: Node): string | undefined {
  const reference = isDict(value) ? value["$ref"] : undefined;
  return typeof reference === "string" ? reference : undefined;
}

/** Both "lamp.schema.json" and "lamp/index.yaml" hold a lamp. */
function nameOfFile(file: string): string {
  const stem = path.basename(file).replace(/\..*/, "");
  return /^_?(?:index|schema)$/.test(stem) ? path.basename(path.dirname(file)) || stem : stem;
}

function absolute(address: string, base: string): string {
  return URL.canParse(address, base) ? new URL(address, base).href : address;
}

/** A percent sign that starts no escape stands for itself. */
function decoded(text: string): string {
  return text.replace(/(?:%[\da-f]{2})+/gi, (escapes) =>
    new TextDecoder().decode(Uint8Array.from(escapes.split("%").slice(1), (hex) => parseInt(hex, 16))),
  );
}
