import assert from "node:assert/strict";
import { generateClasses } from "../../src/api";
import { numberAlike } from "../../src/schemas/alike";
import { load } from "../support/compile";

const [TEXT, WHOLE] = [{ type: "string" }, { type: "integer" }];
const ref = (name) => ({ $ref: `#/components/schemas/${name}` });
const object = (properties, more = {}) => ({ type: "object", required: Object.keys(properties), properties, ...more });
const generate = (schemas, options = {}) =>
  generateClasses(JSON.stringify({ openapi: "3.0.3", components: { schemas } }), { input: "schema", ...options });
const namesIn = (schemas, options = {}) =>
  [...generate(schemas, { style: "interfaces", ...options }).code.matchAll(/^export \w+ (\w+)/gm)]
    .map(([, name]) => name)
    .sort()
    .join(" ");

describe("The declarations of a schema", () => {
  const user = (more = {}) => object({ login: TEXT, ...more }, { title: "User" });
  const node = (title) => object({ next: ref("node") }, { title });
  const table = {
    "are one for equal inline schemas, whatever their order and their descriptions": [
      {
        Top: object({
          a: object({ x: TEXT, y: WHOLE }, { title: "Spot" }),
          b: object({ y: WHOLE, x: { ...TEXT, description: "Other", example: "x" } }, { title: "Spot" }),
        }),
      },
      "Spot Top",
    ],
    "keep equal definitions apart, and so the inline schemas that hold them": [
      {
        Top: object({ left: object({ it: ref("A") }), right: object({ it: ref("B") }) }),
        A: object({ x: TEXT }),
        B: object({ x: TEXT }),
      },
      "A B Left Right Top",
    ],
    "give an inline copy the class of its definition, even a recursive one": [
      { Top: object({ head: node("List Node") }), node: node("List Node") },
      "Node Top",
    ],
    "have no union of a schema and its copy": [
      { Top: object({ owner: { anyOf: [user(), user()] }, b: user() }) },
      "Top User",
    ],
    "go by key and holder where a title stands on different shapes": [
      {
        Issue: object({ assignee: user({ a: TEXT }), user: user({ b: TEXT }) }),
        Review: object({ user: user({ c: TEXT }) }),
      },
      "AssigneeUser Issue IssueUser Review ReviewUser",
    ],
    "have no word twice": [
      {
        "issue-closed": object({ issue: object({ a: TEXT }) }),
        "issue-opened": object({ issue: object({ b: TEXT }) }),
      },
      "ClosedIssue IssueClosed IssueOpened OpenedIssue",
    ],
    "go by their fields where their keys have nothing in common": [
      { Links: object({ self: object({ href: TEXT }), html: object({ href: TEXT }), git: object({ href: TEXT }) }) },
      "Href Links",
    ],
    "take the fewest parts of a dotted name that are unique": [
      {
        "io.core.v1.Pod": object({ a: TEXT }),
        "io.core.v1.Notice": object({ b: TEXT }),
        "io.news.v1.Notice": object({ c: TEXT }),
        "io.rpc.Error": object({ d: TEXT }),
      },
      "CoreV1Notice NewsV1Notice Pod RpcError",
    ],
    "get no number for a name of the language": [
      { Error: object({ map: object({ a: TEXT }) }), Date: object({ b: TEXT }) },
      "ApiDate ApiError ApiErrorMap",
    ],
    "name variants by their tag": [
      { Part: { oneOf: ["disc", "rod"].map((kind) => object({ kind: { enum: [kind] }, size: WHOLE })) } },
      "DiscPart Part RodPart",
    ],
  };
  for (const [sentence, [schemas, names]] of Object.entries(table)) {
    it(sentence, () => assert.equal(namesIn(schemas), names));
  }

  it("stay apart without shareClasses", () => {
    const schemas = { Top: object({ home: object({ x: TEXT }), work: object({ x: TEXT }) }) };
    assert.equal(namesIn(schemas, { shareClasses: false }), "Home Top Work");
  });

  it("have one class for a definition that is a variant too", () => {
    const variant = (kind) => object({ kind: { enum: [kind] } });
    const tender = { oneOf: [ref("Cash"), ref("Card")], discriminator: { propertyName: "kind" } };
    const schemas = { Till: object({ float: ref("Cash"), a: tender }), Cash: variant("cash"), Card: variant("card") };
    const { Till, Cash } = load(generate(schemas).code);
    const till = Till.fromDict({ float: { kind: "cash" }, a: { kind: "cash" } });
    assert.deepEqual([till.float.constructor, till.a.constructor], [Cash, Cash]);
  });

  it("use a root name that is given beside one definition", () => {
    const options = { definitions: ["node"], rootName: "Link" };
    assert.equal(namesIn({ node: node("Node") }, options), "Link");
  });
});

describe("Equal nodes of a graph", () => {
  it("are found along long chains, and around circles", () => {
    const length = 20_000;
    // Two chains that end alike, and then a circle of one node and a circle of two.
    const next = (at) => (at < 0 ? [at === -1 ? -1 : -5 - at] : at % length === length - 1 ? [] : [at + 1]);
    const numbers = numberAlike([0, length, -1, -2], (at) => ({ shape: String(next(at).length), holds: next(at) }));
    assert.equal(new Set(numbers.values()).size, length + 1);
    assert.deepEqual([numbers.get(7), numbers.get(-1)], [numbers.get(length + 7), numbers.get(-3)]);
  });
});
