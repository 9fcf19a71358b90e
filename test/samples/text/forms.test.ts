import assert from "node:assert/strict";
import { inspect } from "node:util";
import { generateClasses, JsonClassError } from "../../../src/api";
import { readSamples } from "../../../src/samples/text/read";
import { ANY_INSTANT, WHOLE_FLOAT } from "../../../src/samples/values";

const A = { a: 1 };
const AT = "2030-01-31T09:30:00.000Z";
const URL = "https://example.com/orders";
const METER = [
  "  % Total    % Received % Xferd  Average Speed   Time    Time     Time  Current",
  "                                 Dload  Upload   Total   Spent    Left  Speed",
  "100    83  100    83    0     0    500      0 --:--:-- --:--:-- --:--:--   503",
].join("\n");

class Order {
  a = 1;
}

/** Each row has a text, and then the documents in it. */
const AROUND = {
  "server-sent events": ['event: x\nid: 1\ndata: {"a":1}\n\n: ping\n\ndata: {"b":2}\n\ndata: [DONE]\n', A, { b: 2 }],
  "events that lost their blank lines": ['data:{"a":1}\r\ndata:{"a":1}', A, A],
  "an event of several lines": ['data: {"a":\ndata: 1}\n\n', A],
  "a log line with words after it": ['2030-01-31 09:30:00 INFO [api] reply: {"a":1} in 5 ms', A],
  "a line of Monolog": ['[2030-01-31 09:30:00] app.INFO: placed {"a":1} []', A],
  "a log line with a tag after it": ['2030-01-31 09:30:00 INFO reply {"a":1} [req-1]', A],
  "sentences before and after": ['Here is the response:\n{"a": 1}\nHope it helps.', A],
  "log lines of which some hold no JSON": [
    `[${AT}] INFO got {"a":1}\n[${AT}] INFO idle\n[${AT}] INFO got {"a":1}`,
    A,
    A,
  ],
  syslog: ['Jan 31 09:30:00 box app[12]: {"a":1}', A],
  "the log of Docker Compose": ['web-1  | {"a":1}\nweb-1  | {"a":1}', A, A],
  "a quoted field of a log line": ['level=info msg="got it" body="{\\"a\\":1}" n=2', A],
  "a label on its own line": ['Response body\n\n{"a":1}', A],
  "a word before a literal as its key": ["owner: { a: 1 }", { owner: A }],
  "an HTTP request": ['POST /orders HTTP/1.1\nHost: example.com\n\n{"a":1}', A],
  "a route in API docs": ['GET /orders/{id}\n{"a":1}', A],
  "a curl command": [`curl -X POST ${URL} \\\n  -H 'A: b' \\\n  -d '{"a": "it'\\''s $(date)"}'`, { a: "it's $(date)" }],
  "a curl command in double quotes": [`curl "${URL}" --json "{\\"a\\":1}"`, A],
  "a browser's curl command": [`curl '${URL}' --data-raw $'{"a":"\\u00e9"}'`, { a: "é" }],
  "a browser's curl command for cmd": [`curl ^"${URL}^" ^\n  --data-raw ^"^{^\\^"a^\\^":1^}^"`, A],
  "the response after a curl command": [`$ curl ${URL} -d '{"b":2}'\n{"a":1}\n$ `, A],
  "curl -v": ['> GET / HTTP/1.1\n>\n< HTTP/1.1 200 OK\n<\n{"a":1}* Connection #0 to host example.com left intact', A],
  "curl's progress meter": [`${METER}\n{"a":1}`, A],
  "zsh's mark": ['{"a":1}%', A],
  "bash's prompt": ['{"a":1}ann@box:~$ ', A],
  "Python's prompts": [">>> reply.json()\n{'a': 1}\n>>> ", A],
  "a notebook's output": ["Out[3]: {'a': 1}", A],
  "the Mongo shell's prompts": ['shop> db.orders.find()\n[ { a: 1 } ]\nType "it" for more\nshop> ', [A]],
  "escaped text": ['{\\"a\\": 1}', A],
  "a CSV cell": ['"{""a"": 1}"', A],
  "HTML entities": ["{&quot;a&quot;: 1}", A],
  "a URL's parameter": ["%7B%22a%22%3A1%7D", A],
  "an ellipsis for more items": ['[{"a":1}, ...]', [A]],
};

const PRINTED = {
  "Node's class names": [inspect([new Order()]), [A]],
  "Node's colours and dates": [inspect({ at: new Date(AT), a: 1 }, { colors: true }), { at: AT, a: 1 }],
  "Node's collections": [
    inspect({ m: new Map([["a", 1]]), s: new Set([1]), u: new Uint8Array(1) }),
    { m: A, s: [1], u: [0] },
  ],
  "Node's values that JSON leaves out": [inspect({ a: 1n, f() {}, s: Symbol("s"), [Symbol("k")]: 2 }), A],
  "Node's object without a prototype": [inspect(Object.assign(Object.create(null), A)), A],
  "Node's promise": ["Promise { { a: 1 } }", A],
  "Node's wrapped string": [
    inspect({ a: "a long line of text\n".repeat(6) }),
    { a: "a long line of text\n".repeat(6) },
  ],
  "a browser's preview": ["app.js:12 (2) [{a: 1}, {a: 1}]", [A, A]],
  "a new Date": ["{ at: new Date() }", { at: ANY_INSTANT }],
  "Mongo's ids and dates": [`{ _id: ObjectId('65a1'), at: ISODate('${AT}') }`, { _id: "65a1", at: AT }],
  "Mongo's numbers": ["{ a: Long('1'), b: NumberInt(2), c: Decimal128('1.5') }", { a: 1, b: 2, c: "1.5" }],
  "Mongo's other types": [
    "{ a: Timestamp(1, 2), b: DBRef('c', 1), d: BinData(0, 'aGk=') }",
    { a: { t: 1, i: 2 }, b: { $ref: "c", $id: 1 }, d: "aGk=" },
  ],
  "a datetime with a zone": [
    "{'a': datetime.datetime(2030, 1, 31, 9, 30, tzinfo=<UTC>)}",
    { a: "2030-01-31T09:30:00Z" },
  ],
  "a datetime without one": ["{'a': datetime.datetime(2030, 1, 31, 9, 30, 0, 5)}", { a: "2030-01-31T09:30:00.000005" }],
  "days, times and spans": [
    "{'a': datetime.date(2030, 1, 31), 'b': datetime.time(9, 30), 'c': datetime.timedelta(days=1)}",
    { a: "2030-01-31", b: "09:30:00", c: WHOLE_FLOAT },
  ],
  "Python's kinds of text": [
    "{'a': Decimal('1.50'), 'b': UUID('0-7'), 'c': PosixPath('/a'), 'd': b'x'}",
    { a: "1.50", b: "0-7", c: "/a", d: "x" },
  ],
  "an OrderedDict": ["OrderedDict([('a', 1), ('b', OrderedDict({'a': 1}))])", { a: 1, b: A }],
  "a defaultdict and a Counter": ["defaultdict(<class 'dict'>, {'b': Counter({'a': 1})})", { b: A }],
  "a dict's views": ["dict_items([('b', dict_values([{'a': 1}]))])", { b: [A] }],
  "Python's sets and queues": ["{'a': {1, 2}, 'b': set(), 'c': deque([1], maxlen=3)}", { a: [1, 2], b: [], c: [1] }],
  "a dataclass with an enum": ["Order(a=1, state=<State.NEW: 'new'>)", { a: 1, state: "new" }],
  "a Pydantic model": ["a=1 name='x' tags=['y']", { a: 1, name: "x", tags: ["y"] }],
  "a Django query set": ["<QuerySet [{'a': 1}]>", [A]],
  "pprint's wrapped string": ["{'a': ['one '\n       'two',\n       'three']}", { a: ["one two", "three"] }],
  "the bytes of a response": ["b'{\"a\": 1}'", A],
};

describe("What people copy", () => {
  for (const [name, [text, ...values]] of Object.entries({ ...AROUND, ...PRINTED })) {
    it(`reads ${name}`, () => {
      const samples = readSamples([text]);
      assert.deepEqual([samples.values, samples.warnings], [values, []]);
    });
  }

  it("warns of a label that could be a key", () => {
    const { values, warnings } = readSamples(['data: {"a":1}']);
    assert.deepEqual(values, [A]);
    assert.match(warnings.join(), /Skipped "data:" as a label.*braces/);
  });

  it("refuses a document that is cut off at any place", () => {
    const json = '{"a": [{"b": 1}, ...], "c": {"d": "x"}}';
    const texts = [
      ["", json],
      ["09:30:00 INFO reply: ", json],
      ['data: {"a":1}\n\ndata: ', json],
      ['INFO got {"a":1}\nINFO got ', json],
      [`curl ${URL} -d '`, json],
      ["", JSON.stringify(json).slice(1, -1)],
      ["", "Order { a: [ { b: [Object] } ], c: Map(1) { 'd' => 1 } }"],
      ["", "Order(a=[Line(b=1)], c=datetime.date(2030, 1, 31))"],
    ];
    for (const [before, document] of texts) {
      for (let length = 1; length < document.length; length++) {
        const text = before + document.slice(0, length);
        assert.throws(() => generateClasses(text), JsonClassError, text);
      }
    }
  });

  const refusals = [
    ["We meet at noon.", /found "We" at line 1, column 1/],
    ["function f() { return { a: 1 }; }", /found "function"/],
    ["const a = load({ b: 1 });", /found "load" at line 1, column 11. Code is never run/],
    ["{'a': __import__('os').getcwd()}", /Code is never run/],
    ['me": "x", "b": {"a": 1}}', /line 1, column 1/],
    ["{'a': ['one'\n 'two']}", /Expected "," or "]" .* line 2, column 2/],
    [`curl ${URL} -d @order.json`, /curl command with no JSON body/],
    [`curl ${URL} -d '{"a": }'`, /inside the curl command at line 1, column 36/],
    ["(2) [{…}, {…}]", /no object with a key.*Copy object/],
  ];
  for (const [text, message] of refusals) {
    it(`refuses ${JSON.stringify(text.slice(-30))}`, () => {
      assert.throws(
        () => generateClasses(text),
        (error) => error instanceof JsonClassError && message.test(error.message),
      );
    });
  }
});
