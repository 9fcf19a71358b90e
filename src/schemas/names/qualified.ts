// Generators name a definition after a type of their own language, with its namespace and its type arguments.
import { NO_PATTERN } from "../../model/class-pattern";
import { classNameFor } from "../../samples/names/class-names";
import { textAsStem } from "../../samples/names/patterned";

/** Pydantic's way to write `app.models.User`. `Page_list_User__` and `Body_add_file__post` have no modules. */
const MODULES = /^(?:[a-z][a-z\d]*(?:_[a-z\d]+)*__)+(?=[A-Z])/;
/** What .NET adds to a type argument: `[Acme.User, Acme, Version=1.0.0.0, Culture=neutral, PublicKeyToken=null]`. */
const ASSEMBLY = /, ?[\w.-]+, ?Version=[^\]]*/g;
const ARITY = /`\d+/g;

/** io.k8s.core.v1.Pod gives Pod, V1Pod, CoreV1Pod and so on, and Acme.Page[Acme.User] starts with PageUser. They are stems of `pattern`. */
export function definitionWishes(definition: string, pattern = NO_PATTERN): string[] {
  const [own = "", ...given] = definition
    .replace(ASSEMBLY, "")
    .replace(ARITY, "")
    .split(/[<[«,»\]>]+ ?/);
  const typeArguments = given.filter(Boolean).map(endsOf);
  const ends = endsOf(own);
  const shortest = typeArguments.map((each) => each[0]);
  const longest = typeArguments.map((each) => each.at(-1));
  const all = [...ends.map((end) => [end, ...shortest]), [ends.at(-1), ...longest]];
  const stems = all.map((parts) => parts.map((part = "") => textAsStem(pattern, part)));
  return [...new Set(stems.map((parts) => classNameFor(parts.join(" "), false)))];
}

/** The shortest first. A version alone is no name. */
function endsOf(name: string): string[] {
  const dotted = name.replace(MODULES, (modules) => modules.replaceAll("__", "."));
  const parts = /^[^.\s]+(?:\.[^.\s]+)+$/.test(dotted) ? dotted.split(".") : [name];
  const ends = parts.map((_, index) => parts.slice(-1 - index).join(" "));
  return ends.filter((end, index) => index === ends.length - 1 || !/^\d|^v\d\w*(?: \d+)*$/.test(end));
}
