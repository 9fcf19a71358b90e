// Tells a class attribute that is the first value of a field, as `score = 0`, from a constant or a setting of the class.
import { type Site, statementOf, tagsOn } from "./attributes";
import { accessesTo, changesIn } from "./changes";
import { definitionsOf, lineageOf } from "./classes";
import type { Machine } from "./flow/machine";
import { makerOf } from "./parameters";
import type { Project } from "./project";
import { literalOf, nameOf, type Node, unwrap } from "./syntax";
import { isEnum } from "./types/reader";

const CONTAINER = /^(?:list|dictionary|set)$/;
const EMPTY = /^(?:\[\s*\]|\{\s*\}|(?:list|dict|set)?\(\))$/;

/** `sites` are those of one name, which has no annotation and which no method assigns. */
export function isInstanceState(project: Project, { lineage, parameters }: Machine, sites: readonly Site[]): boolean {
  const defaults = sites.filter(({ kind }) => kind === "default");
  const { name = "", value: wrapped, owner } = defaults.at(-1) ?? {};
  if (!wrapped || !owner || isEnum(lineage) || definitionsOf(lineage.classes, name).length > 0) return false;
  if (Object.values(tagsOn(defaults.map(statementOf))).some(Boolean)) return true;
  const value = unwrap(wrapped);
  const literal = literalOf(value);
  if (!/[a-z]/.test(name) || isChangedOnClass(lineage.classes, name)) return false;
  // What is changed in place is shared by all instances, which a private cache or registry is meant to be.
  const isChanged = sites.some(({ kind }) => kind === "change");
  if (name.startsWith("_")) return isChanged && literal !== undefined;
  const isData =
    literal !== undefined ||
    EMPTY.test(value.text) ||
    isEnumMember(project, value) ||
    ((CONTAINER.test(value.type) || value.type === "tuple") && value.find("identifier").length === 0);
  if (!isData || isChanged) return isData;
  // A dataclass annotates its fields, and a library's base reads such attributes as settings.
  if (lineage.opaque !== undefined || makerOf(project, owner)) return false;
  // Beside a constructor that takes the data, `sound = "woof"` describes the class.
  return (
    parameters.length === 0 ||
    (literal === undefined
      ? EMPTY.test(value.text) || isEnumMember(project, value)
      : typeof literal !== "string" || literal === "")
  );
}

/** As `State.IDLE` is. */
function isEnumMember(project: Project, value: Node): boolean {
  const meaning = value.type === "attribute" ? project.resolve(value.get("object")) : undefined;
  return meaning?.kind === "class" && isEnum(lineageOf(project, meaning.node));
}

/** As in `Player.count += 1`. */
function isChangedOnClass(classes: readonly Node[], name: string): boolean {
  const owners = new Set(["cls", "type(self)", "self.__class__", ...classes.map(nameOf)]);
  return classes
    .flatMap((level) => changesIn(level))
    .some(({ target }) =>
      accessesTo(target).some(
        (access) => access.get("attribute")?.text === name && owners.has(access.get("object")?.text ?? ""),
      ),
    );
}
