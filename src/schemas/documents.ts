// The documents of a schema, the places in them, and where a reference leads.
import path from "pathe";
import type { Files } from "../files/files";
import { JsonClassError } from "../model/errors";
import { remembered } from "../model/memo";
import { readSamples } from "../samples/text/read";
import { type Dict, isDict, ownValue } from "../samples/values";
import { isYamlFile, yamlAsJson } from "../samples/text/yaml";

/** A schema, or any other value, at its place in a document. */
export interface Node {
  id: number;
  value: unknown;
  /** A JSON pointer, behind the name of its file where that is not the first. */
  place: string;
  /** What its references are relative to. */
  base: string;
  /** Where it is an entry of `definitions` or their like. */
  definition: string | undefined;
}

export interface SchemaText {
  text: string;
  /** Without a file, a relative reference leads nowhere. */
  file?: string | undefined;
}

const NO_FILE = "schema:/schema";
const DEFINITIONS = /\/(?:definitions|\$defs|components\/schemas)$/;
/** Their values are data, in which `$id` means nothing. */
const DATA_KEYWORDS = new Set(["const", "default", "enum", "example", "examples"]);

function parseSchema(text: string): unknown {
  const json = /^\s*(?:[{[]|\/[/*])/.test(text) ? text : yamlAsJson(text);
  if (/^(?:true|false)$/.test(json)) return json === "true";
  const [value, second] = /^\s*[{[/]/.test(json) ? readSamples([json]).values : [];
  if (!isDict(value) || second) throw new JsonClassError("A schema must be one object, in JSON or YAML.");
  return value;
}

export function brokenAt({ place }: Pick<Node, "place">, problem: string): JsonClassError {
  return new JsonClassError(`The schema is broken at ${place}: ${problem}.`);
}

export class Documents {
  readonly root: Node;
  readonly isOpenApi: boolean;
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
  #count = 0;

  constructor(
    { text, file }: SchemaText,
    private readonly files: Files,
  ) {
    const value = parseSchema(text);
    const { $schema, openapi, swagger } = isDict(value) ? value : ({} as Dict);
    const version = /^\D*(?:draft\D+0?(\d+))/.exec(typeof $schema === "string" ? $schema : "")?.[1];
    this.isOpenApi = (openapi ?? swagger) !== undefined;
    this.draft = this.isOpenApi
      ? /^3\.[1-9]/.test(JSON.stringify(openapi ?? "").replace('"', ""))
        ? 2020
        : 4
      : Number(version ?? 2020);
    this.root = this.#open(value, file, "#");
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

  /** By name. */
  definitions(): Map<string, Node> {
    const holders = [
      this.child(this.root, "definitions"),
      this.child(this.root, "$defs"),
      this.child(this.root, "components", "schemas"),
    ];
    return new Map(
      holders.flatMap((holder) =>
        Object.keys(isDict(holder.value) ? holder.value : {}).map((name) => [name, this.child(holder, name)] as const),
      ),
    );
  }

  /** Gives undefined for what is out of reach. Nothing is ever fetched. */
  resolve(from: Node, reference: string): Node | undefined {
    const [address = "", ...rest] = reference.split("#");
    const uri = address === "" ? from.base : absolute(address, from.base);
    const fragment = decoded(rest.join("#"));
    const resource = this.#find(uri) ?? this.#file(from, address);
    if (!resource) return void this.unreached.add(address);
    const steps = fragment
      .split("/")
      .slice(1)
      .map((step) => step.replaceAll("~1", "/").replaceAll("~0", "~"));
    const isAnchor = fragment !== "" && !fragment.startsWith("/");
    const target = isAnchor
      ? this.#find(`${resource.base}#${fragment}`)
      : steps.reduce((node, step) => this.child(node, step), resource);
    if (target?.value === undefined) throw brokenAt(from, `the reference "${reference}" leads to nothing`);
    return target;
  }

  #open(value: unknown, file: string | undefined, place: string): Node {
    const home = file === undefined ? NO_FILE : `file:///${encodeURI(file.replace(/^\//, ""))}`;
    this.#homes.set(home, file);
    const node: Node = {
      id: this.#count++,
      value,
      place,
      base: this.#baseOf(value, home),
      definition: place === "#" ? undefined : path.basename(file ?? "").replace(/\..*/, ""),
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

function absolute(address: string, base: string): string {
  return URL.canParse(address, base) ? new URL(address, base).href : address;
}

/** A percent sign that starts no escape stands for itself. */
function decoded(text: string): string {
  return text.replace(/(?:%[\da-f]{2})+/gi, (escapes) =>
    new TextDecoder().decode(Uint8Array.from(escapes.split("%").slice(1), (hex) => parseInt(hex, 16))),
  );
}
