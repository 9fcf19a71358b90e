import { randomUUID } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { installServer } from "./install.mjs";
import { run, start } from "./processes.mjs";

// The server does without its native modules, but reports each try to load one at great length.
const UNBUILT_MODULE = /^Error: Could not locate the bindings file[^]*?^}\n/gm;

/**
 * Starts a VS Code server for `profile` on a free loopback port, with `vsix` installed if one is given. The `url` in
 * the result opens `folder`. The server ends on `stop()` or with this process.
 */
export async function startServer({ profile, vsix, folder = profile.workspace, env = {} }) {
  const { node, main } = await installServer();
  // With TMPDIR, the sockets and logs that the server leaves behind go when the profile does.
  const variables = { ...process.env, ...env, EXTENSIONS_GALLERY: "{}", TMPDIR: profile.home };
  const options = { cwd: profile.home, env: variables };
  const common = [main, ...profile.flags, `--server-data-dir=${profile.home}`, "--accept-server-license-terms"];
  if (vsix) await run(node, [...common, `--install-extension=${vsix}`], options);

  // The server offers a shell, and any local user can read a command line, so the token goes in a file.
  const token = randomUUID();
  const tokenFile = path.join(profile.home, "token");
  fs.writeFileSync(tokenFile, token, { mode: 0o600 });

  const address = ["--host=127.0.0.1", "--port=0", `--connection-token-file=${tokenFile}`];
  const server = start(node, [...common, ...address, "--telemetry-level=off", "--disable-workspace-trust"], options);
  const port = await server.printed(/listening on (\d+)\s/);
  const url = `http://127.0.0.1:${port}/?tkn=${token}&folder=${encodeURIComponent(folder)}`;
  return { url, output: () => server.output().replace(UNBUILT_MODULE, ""), stop: server.stop };
}
