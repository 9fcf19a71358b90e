// Ruff itself, as WebAssembly. It sees no files, only the options that it is given.
import type { Diagnostic, Workspace } from "@astral-sh/ruff-wasm-nodejs";
import type { Data } from "../../../../files/packages";
import type { TextEdit } from "../../../../model/text-edit";

/** Ruff's first result is not always one that it would leave alone. */
const MOST_PASSES = 3;

/** Undefined for code or options that Ruff rejects: the project's own would too, and the edit is still good. */
export async function ruffFormat(text: string, options: Data): Promise<string | undefined> {
  return withRuff(options, (ruff) => {
    let [previous, current] = [text, ruff.format(text)];
    for (let pass = 1; pass < MOST_PASSES && current !== previous; pass++) {
      [previous, current] = [current, ruff.format(current)];
    }
    return current;
  });
}

/** The edits that mend what the selected rules find. */
export async function ruffFixes(text: string, options: Data): Promise<TextEdit[] | undefined> {
  const starts = [0, ...Array.from(text.matchAll(/\r\n?|\n/g), (end) => end.index + end[0].length)];
  const offset = ({ row, column }: Diagnostic["start_location"]): number =>
    (starts[row - 1] ?? text.length) + column - 1;
  return withRuff(options, (ruff) =>
    (ruff.check(text) as Diagnostic[])
      .flatMap(({ fix }) => fix?.edits ?? [])
      .map((edit) => ({ start: offset(edit.location), end: offset(edit.end_location), text: edit.content ?? "" })),
  );
}

async function withRuff<Result>(options: Data, run: (ruff: Workspace) => Result): Promise<Result | undefined> {
  const loading = import("@astral-sh/ruff-wasm-nodejs");
  // A Ruff that does not load is our fault, and must show.
  await loading;
  const [result] = await Promise.allSettled([
    loading.then(({ Workspace, PositionEncoding }) => {
      const ruff = new Workspace(options, PositionEncoding.Utf16);
      try {
        return run(ruff);
      } finally {
        ruff.free();
      }
    }),
  ]);
  return result.status === "fulfilled" ? result.value : undefined;
}
