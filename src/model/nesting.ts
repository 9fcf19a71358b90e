// How deep the code of a source file may nest, in every language. The walks over it recurse, and so does the compiler.
import { JsonClassError, positionAt } from "./errors";

/** Levels of the syntax tree. Each `else if` or `elif` is one more, and a chain such as `a + b + c` is only one. */
export const MAX_NESTING = 1000;
const LIMIT = "the limit of 1,000 levels";
const ADVICE =
  "Each branch of a chain of conditions counts as a level. Split that code up, or move it to a file of its own.";

export class TooDeeplyNested extends JsonClassError {}

export function nestsTooDeeply(file: string, text: string, offset: number): TooDeeplyNested {
  return new TooDeeplyNested(`${file} nests past ${LIMIT} on line ${positionAt(text, offset).line}. ${ADVICE}`);
}

const recoveries: (() => void)[] = [];

/** For state that outlives a job, and that an overflow of the stack may leave half made. */
export function afterOverflow(recover: () => void): void {
  recoveries.push(recover);
}

/** The last guard, for what overflows the stack before its levels are counted, or with fewer of them. */
export function refusingOverflow<T>(file: string, job: () => T): T {
  try {
    return job();
  } catch (error) {
    if (!(error instanceof RangeError && error.message.includes("call stack"))) throw error;
    for (const recover of recoveries) recover();
    throw new TooDeeplyNested(
      `The code or the types in ${file}, or in a file that it imports, nest too deeply to be read. Keep them well below ${LIMIT}.`,
    );
  }
}
