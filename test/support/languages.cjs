// Tests call the jobs directly, which takes their languages to be loaded.
exports.mochaHooks = {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- Only require() reads TypeScript.
  beforeAll: () => Promise.all(["a.ts", "a.py"].map(require("../../src/api/source").load)),
};
