import assert from "node:assert/strict";
import { openFile, ui } from "./harness";
import { command, loadDocument, textOnce } from "./support";

describe("Convert Type to Class", () => {
  it("works from the lightbulb, and as a command at the cursor", async () => {
    const { document } = await openFile("lantern.ts", "export interface Lan$0tern {\n  lit: boolean;\n}\n");
    await ui.lightbulb("Convert type to class");
    await textOnce(document, /class Lantern/);
    assert.deepEqual(loadDocument(document).Lantern.fromDict({ lit: true }).toDict(), { lit: true });

    const python = await openFile(
      "wick.py",
      "from typing import TypedDict\n\n\nclass Wick(TypedDict):\n    mm$0: int\n",
    );
    await command("convertTypeToClass");
    await textOnce(python.document, /@dataclass.*def from_dict/s);
  });
});
