// The things that can be done to a value twice with the same result as once.

export type Step =
  /** `rearrange` leaves text and numbers as they are, as sorting does. Of `other`, no more is known. */
  | { kind: "trim" | "lower" | "upper" | "round" | "rearrange" | "other" }
  /** `bound` is there if it is a literal. */
  | { kind: "atLeast" | "atMost"; bound: number | undefined };

/** Whether the literal with this text passes `steps` unchanged. The -1 in `n === undefined ? -1 : max(0, n)` does not. */
export function passesUnchanged(literal: string, steps: readonly Step[]): boolean {
  const text = /^(["'`])(.*)\1$/.exec(literal)?.[2];
  const number = Number(literal);
  return (
    literal === "null" ||
    text === "" ||
    steps.every((step) => {
      switch (step.kind) {
        case "trim":
          return text !== undefined && text === text.trim();
        case "lower":
          return text !== undefined && text === text.toLowerCase();
        case "upper":
          return text !== undefined && text === text.toUpperCase();
        case "round":
          return Number.isInteger(number);
        case "atLeast":
          return step.bound !== undefined && number >= step.bound;
        case "atMost":
          return step.bound !== undefined && number <= step.bound;
        case "rearrange":
          return true;
        case "other":
          return false;
      }
    })
  );
}
