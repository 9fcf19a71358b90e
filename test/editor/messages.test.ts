import assert from "node:assert/strict";
import { openFile, ui } from "./harness";
import { command, copy, notified, shows } from "./support";

const LINK = "[Fix](command:workbench.action.showCommands)";
const AS_TEXT = /\[Fix\]\u200B?\(command:workbench/;

describe("The user's text that looks like a link", () => {
  it("stays text in a warning", async () => {
    await openFile("lamp.ts", "$0");
    await copy({ [LINK]: null });
    await command("pasteAsClass", { rootName: "Lamp" });
    await notified(AS_TEXT);
    assert.deepEqual(await ui.texts(".notification-list-item-message a"), []);
  });

  it("stays text in a refusal", async () => {
    await openFile("lamp.ts", "$0");
    await copy({ type: "object", properties: { a: { $ref: `#/${LINK}` } } });
    await command("pasteAsClass", { rootName: "Lamp", input: "schema" });
    await notified(AS_TEXT);
    assert.deepEqual(await ui.texts(".notification-list-item-message a"), []);
  });

  it("stays text in the problem of an input box", async () => {
    await openFile("lamp.ts", "$0");
    await copy({ on: true });
    const running = command("pasteAsClass");
    await ui.answer(LINK);
    await shows(".quick-input-message", AS_TEXT);
    assert.deepEqual(await ui.texts(".quick-input-message a"), []);
    await ui.dismiss();
    await running;
  });
});
