import assert from "node:assert/strict";
import { afterPastes } from "../support/library-cases";

const DATED = { at: "2030-01-31T09:30:00Z" };

/** As release 0.2.0 wrote them. */
const ZOD = String.raw`import { z } from "zod";

const instant = z.iso
  .datetime({ offset: true })
  .refine((text) => !/\.\d{3}0*[1-9]/.test(text), "No finer than a millisecond")
  .transform((text) => new Date(text));
`;
const PYDANTIC = `from typing import Annotated

from pydantic import AwareDatetime, BeforeValidator, Field


def _read_instant(value: object) -> object:
    return value


_Instant = Annotated[AwareDatetime, Field(strict=False), BeforeValidator(_read_instant)]
`;

describe("A shared declaration from an earlier paste", () => {
  for (const [name, style, text, servesAgain] of [
    ["as it was written", "zod", ZOD, true],
    ["with other quotes and arrows", "zod", ZOD.replaceAll('"', "'").replaceAll("(text) =>", "text =>"), true],
    ["with a comment and a trailing comma", "zod", ZOD.replace("true }", "true, // it's ours\n}"), true],
    ["that gives something else", "zod", ZOD.replace("new Date(text)", "Date.parse(text)"), false],
    ["as it was written", "pydantic", PYDANTIC, true],
    ["over several lines", "pydantic", PYDANTIC.replace("[", "[\n    ").replace(")]", "),\n]"), true],
    ["with a numbered validator", "pydantic", PYDANTIC.replaceAll("_read_instant", "_read_instant2"), true],
    ["of another type", "pydantic", PYDANTIC.replace("[AwareDatetime", "[str"), false],
  ]) {
    it(`${servesAgain ? "serves again" : "is passed over"} in ${style}, ${name}`, async () => {
      const file = style === "zod" ? "a.ts" : "a.py";
      const code = await afterPastes({ [file]: text }, file, { style }, DATED);
      assert.equal(/\b(instant|_Instant)2\b/.test(code), !servesAgain, code);
    });
  }

  it("serves again beside a field that is named as its type is", async () => {
    const samples = [{ day: "2030-01-31" }, { date: "2030-01-31", datetime: DATED.at }];
    assert.doesNotMatch(await afterPastes({ "a.py": "" }, "a.py", { style: "pydantic" }, ...samples), /_Day2/);
  });
});
