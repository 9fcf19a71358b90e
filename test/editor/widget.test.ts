import assert from "node:assert/strict";
import { eventually, openFile, ui } from "./harness";
import { copy, loadDocument, notified, pasteByWidget, shows, textOnce, WIDGET, withSettings } from "./support";

describe("An ordinary paste", () => {
  it("stays plain text, and offers a class in the widget", async () => {
    const { document } = await openFile("lamp.ts", "export const a = 1;\n\n$0");
    await copy({ on: true });
    await ui.press("Ctrl+V");
    await textOnce(document, /\{"on":true\}$/);
    await ui.click(WIDGET);
    await eventually(async () => (await ui.texts(".action-widget .title")).includes("Paste as class"));
    await ui.screenshot("paste-widget");
    await ui.press("ArrowDown");
    await ui.press("Enter");
    assert.doesNotMatch(await textOnce(document, /class Lamp/), /\{"on":true\}/);
    assert.equal(loadDocument(document).Lamp.fromDict({ on: false }).on, false);
  });

  it('offers a class in "Paste As…"', async () => {
    const { document } = await openFile("fan.js", "$0");
    await copy({ rpm: 1 });
    await ui.pasteAs();
    await ui.pick("Paste as class");
    await textOnce(document, /class Fan/);
    assert.equal(loadDocument(document).Fan.fromDict({ rpm: 2 }).rpm, 2);
  });

  it("leaves the root's name ready to be typed over, in its code and its comments", async () => {
    for (const name of ["lamp.js", "lamp.py"]) {
      const editor = await openFile(name, "$0");
      await pasteByWidget({ on: true, bulb: { watts: 1 } });
      await eventually(() => editor.document.getText(editor.selection) === "Lamp");
      // The extension host knows of a selection before the window has it.
      await shows(".statusbar-item", /selected/);
      await ui.type("Torch");
      assert.doesNotMatch(await textOnce(editor.document, /class Torch\b/), /Lamp/);
      await ui.press("Escape");
    }
  });

  const routes = {
    "the widget": pasteByWidget,
    '"Paste As…"': (value) =>
      copy(value)
        .then(ui.pasteAs)
        .then(() => ui.pick("Paste as class")),
  };
  for (const [name, paste] of Object.entries(routes)) {
    it(`shows warnings by ${name}, and keeps the text after a refusal`, async () => {
      await openFile("warned.ts", "$0");
      await paste({ owner: null });
      await notified(/owner is unknown/);
      const { document } = await openFile("refused.ts", "$0");
      await withSettings({ "jsonClass.dates": "never" }, async () => {
        await paste({ on: true });
        await notified(/The option dates must be/);
      });
      assert.equal(document.getText().trim(), '{"on":true}');
    });
  }

  for (const [text, clipboard] of [
    ["const a = $0", '{"on":true}'],
    ["function f() {\n$0\n}", '{"on":true}'],
    ["$0", "{ run(); }"],
  ]) {
    it(`is left alone for ${clipboard} in ${JSON.stringify(text)}`, async () => {
      const { document } = await openFile("plain.ts", text);
      await copy(clipboard);
      await ui.press("Ctrl+V");
      await eventually(() => document.getText().includes(clipboard));
      assert.deepEqual(await ui.texts(WIDGET), []);
    });
  }
});
