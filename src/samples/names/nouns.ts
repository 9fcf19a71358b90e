// What some common keys and fields say about a class, where its keys have no word in common.
import type { ClassModel } from "../../model/classes";
import { wordsOf } from "../../model/words";
import type { Declaration } from "../types/infer";
import type { Phrase } from "./phrases";

const words = (text: string): Set<string> => new Set(text.split(/\s+/));

/** Keys that tell values of one kind apart, under the noun that is true of each where no other key gives one. */
const COUNTERPARTS = Object.entries({
  endpoint: words("from to source src target destination dest dst origin"),
  bound: words("start end begin min max minimum maximum lower upper"),
  state: words("old new prev previous current next before after original initial final"),
  side: words("left right top bottom front back home away"),
  ref: words("head base"),
});
const OTHER_ROLES = words("parent child default primary secondary main first last latest selected");

/** Nouns that are true of whoever has one of `PERSON_ROLES`. */
const PERSONS = words("user account person member employee contact customer profile");
const PERSON_ROLES = words(`actor admin approver assignee assigner attendee author buyer caller collaborator committer
  contributor creator editor follower friend guest host invitee inviter lead maintainer manager merger moderator
  organizer owner participant payee payer pusher receiver recipient reporter requester reviewer seller sender submitter
  subscriber updater uploader viewer watcher`);

const ABBREVIATIONS = new Map(
  Object.entries({
    addr: "address",
    config: "configuration",
    env: "environment",
    img: "image",
    msg: "message",
    org: "organization",
    repo: "repository",
  }),
);

/** Lists under these keys hold what their parent is named for: `tracks.items`. */
const CONTENTS = words("item data node result entry value element record");

/** Each pattern is for the sorted keys of a class, in lower case and without marks. */
const SHAPES: [RegExp, string][] = [
  [/^x y(?: z)?$/, "point"],
  [/^lat(?:itude)? (?:lng|lon|long|longitude)$/, "coordinates"],
  [/^height width$/, "size"],
  [/^(?:character line|col(?:umn)? line(?: offset)?)$/, "position"],
  [/^(?:amount currency(?:code)?|currency(?:code)? value)$/, "money"],
  [/^href(?: (?:method|rel|templated|title|type))*$/, "link"],
  [/^id$/, "reference"],
  [/^(?!.*\b(?:email|login|username)\b).*\bcity\b.*\b(?:line1|postalcode|postcode|street|zip|zipcode)\b/, "address"],
];

/** `source` says what a value is for, and would suit any class. */
export function isAnyonesKey(key: Phrase): boolean {
  return OTHER_ROLES.has(key.join()) || counterpartNoun(key) !== undefined;
}

export function counterpartNoun(key: Phrase): string | undefined {
  return COUNTERPARTS.find(([, keys]) => keys.has(key.join()))?.[0];
}

export function isPersonNoun(word: string): boolean {
  return PERSONS.has(word);
}

/** `owner`, `requested_reviewer` and `created_by`, but not `sort_by`. */
export function isPersonRole(key: Phrase): boolean {
  const [last = "", before = ""] = key.toReversed();
  return PERSON_ROLES.has(last) || (last === "by" && /(?:ed|en|sent|paid|made)$/.test(before));
}

export function spelledOut(key: Phrase): Phrase {
  return key.map((word) => ABBREVIATIONS.get(word) ?? word);
}

export function isContentsKey([first = "", ...rest]: Phrase): boolean {
  return CONTENTS.has(first) && rest.every((word) => word === "item");
}

export function hasLogin(model: ClassModel): boolean {
  return /\b(?:login|username|email|emailaddress)\b/.test(keysOf(model));
}

/** The sender of a parcel is no user. */
export function personNouns(model: ClassModel): Phrase[] {
  const keys = keysOf(model);
  if (/\b(?:id|uuid|userid|accountid|login)\b/.test(keys)) return [["user"], ["person"]];
  return [[hasLogin(model) ? "person" : "party"]];
}

export function shapeNoun(declaration: Declaration): string | undefined {
  const keys = "fields" in declaration ? keysOf(declaration) : "";
  return SHAPES.find(([pattern]) => pattern.test(keys))?.[1];
}

function keysOf({ fields }: ClassModel): string {
  return fields
    .map(({ key }) => wordsOf(key).join(""))
    .sort()
    .join(" ");
}
