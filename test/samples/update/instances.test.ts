import assert from "node:assert/strict";
import { instancesIn } from "../../../src/samples/update/instances";

const USER = { name: "User", fields: ["id", "name", "mail"].map((key) => ({ key, role: "argument" })) };
const ANN = { id: 1, name: "a", mail: "b" };

describe("The instances in a sample", () => {
  const cases = {
    "an envelope": [{ data: ANN, meta: { id: 7, page: 1 } }, [ANN], /under \$\.data /],
    "an envelope with an id of its own": [{ id: "req", result: [ANN, ANN] }, [ANN, ANN], /under \$\.result /],
    "several envelopes": [{ data: { users: { nodes: [ANN] } } }, [ANN], /under \$\.data\.users\.nodes /],
    "a map": [{ a: ANN, b: null }, [ANN], /read as a map/],
    "an instance that holds another": [{ id: 1, name: "c", boss: ANN }, [{ id: 1, name: "c", boss: ANN }], /^$/],
  };
  for (const [name, [sample, expected, warning]] of Object.entries(cases)) {
    it(`are found in ${name}`, () => {
      const { objects, warnings } = instancesIn(USER, [sample]);
      assert.deepEqual(objects, expected);
      assert.match(warnings.join(), warning);
    });
  }
});
