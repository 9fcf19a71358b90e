import type { MethodName } from "../model/classes";
import { listed } from "../model/errors";
import type { Span } from "../model/text-edit";
import type { Words } from "../model/vocabulary";

export type FieldFix = "parameter" | "transient" | "persist" | "backReference";

/** How a stale method can be updated: unattended, when the user asks, or only by replacing their own code. */
export type Update = "safe" | "onRequest" | "overwrites";

/** Something to show in the editor or in a check, with what is needed to offer its fixes. */
export interface Finding {
  kind: "transient" | "lost" | "stale" | "copies";
  message: string;
  span: Span;
  /** Empty for copies, which are about a whole file. */
  className: string;
  field?: string | undefined;
  fixes: FieldFix[];
  update?: Update | undefined;
  /** It is not shown, and only offers its fixes. */
  isQuiet?: boolean;
}

export interface FindingsRequest {
  /** The classes whose transient fields and lost parameters the user has asked for. */
  asked?: readonly string[];
  stale?: boolean;
  /** Transient state in classes that have the methods. */
  state?: boolean;
  /** Copies of helpers that the file could import. */
  copies?: boolean;
  /** The user may be in the middle of an edit. */
  whileTyping?: boolean;
}

/** The class that a finding is about. `mark` is where one about no field in particular is shown. */
export interface Marked {
  name: string;
  words: Words;
  mark: Span;
  fields: readonly { name: string; mark: Span }[];
}

export function staleFinding(
  { name, mark, fields }: Marked,
  field: string | undefined,
  message: string,
  update?: Update,
): Finding {
  const span = fields.find((each) => each.name === field)?.mark ?? mark;
  return { kind: "stale", message, span, className: name, field, fixes: [], update };
}

/** A finding for each field that some method does not match. `stale` has those fields for each method. */
export function mismatches(
  subject: Marked,
  stale: ReadonlyMap<MethodName | "the constructor" | "its methods", string[]>,
  update?: Update,
): Finding[] {
  return [...new Set([...stale.values()].flat())].map((field) => {
    const methods = [...stale]
      .filter(([, fields]) => fields.includes(field))
      .map(([method]) => nameIn(subject, method));
    const start = `${subject.name}: ${listed(methods)} no longer ${methods.length > 1 || methods[0] === "its methods" ? "match" : "matches"}`;
    const isGone = !subject.fields.some(({ name }) => name === field);
    return staleFinding(subject, field, `${start} the field "${field}"${isGone ? ", which is gone" : ""}.`, update);
  });
}

/** The findings for a class whose methods an update would change. */
export function outdated(subject: Marked, stale: ReadonlyMap<MethodName, string[]>, update: Update): Finding[] {
  const found = mismatches(subject, stale, update);
  if (found.length > 0 || stale.size === 0) return found;
  return [
    staleFinding(
      subject,
      undefined,
      `${subject.name}: ${listed([...stale.keys()].map((method) => nameIn(subject, method)))} no longer ${stale.size > 1 ? "fit" : "fits"} the class.`,
      update,
    ),
  ];
}

function nameIn({ words }: Marked, part: MethodName | "the constructor" | "its methods"): string {
  return part === "fromDict" || part === "toDict" || part === "updateFromDict" ? words[part] : part;
}
