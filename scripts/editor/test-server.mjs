// Runs test/editor against the packaged extension in a VS Code server, shown in a headless Chromium.
import { openPage } from "./browser.mjs";
import { startServer } from "./server.mjs";
import { runSuite } from "./suite.mjs";

await runSuite(async (options) => {
  const server = await startServer(options);
  return { page: await openPage(server.url), output: server.output };
});
