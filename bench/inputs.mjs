// The benchmark's inputs. They come from a fixed seed, so every run sees the same text.

function generator(seed = 1) {
  let state = seed;
  const next = () => (state = (state * 48271) % 2147483647) / 2147483647;
  const int = (limit) => Math.floor(next() * limit);
  const pick = (...choices) => choices[int(choices.length)];
  const word = () => pick("amber", "birch", "cedar", "delta", "ember", "fjord", "grove", "heath") + int(1000);
  const instant = () => new Date(1.9e12 + int(1e10) * 10).toISOString();
  return { next, int, pick, word, instant };
}

/** Adds items until their JSON has about `bytes`. */
function fill(bytes, make) {
  const items = [];
  for (let size = 0; size < bytes; size += JSON.stringify(items.at(-1)).length + 1) items.push(make(items.length));
  return items;
}

/** An API response that needs 15 classes. */
export function payload(bytes = 20_000) {
  const { int, pick, word, instant } = generator();
  const money = () => ({ amount: int(10_000) / 100, currency: pick("EUR", "USD") });
  const orders = fill(bytes, (id) => ({
    id,
    placed_at: instant(),
    status: pick("open", "paid", "sent"),
    ...(id % 3 === 0 && { note: word() }),
    customer: {
      name: word(),
      contact: { email: `${word()}@example.com`, phone: id % 2 ? word() : null },
      address: { street: word(), city: word(), geo: { lat: int(9000) / 100, lng: int(9000) / 100 } },
    },
    lines: Array.from({ length: 1 + int(3) }, () => ({
      qty: 1 + int(5),
      price: money(),
      product: { sku: word(), tags: [word(), word()], size: { width: int(99), height: int(99) } },
    })),
    payment: { method: pick("card", "bank"), total: money() },
    shipment: { carrier: { code: word() }, stops: [{ at: instant(), place: word() }] },
  }));
  return JSON.stringify({ meta: { page: 1, more: true }, orders });
}

export function geoJson(bytes = 1_000_000) {
  const { next, int, word } = generator();
  const point = () => [Number((next() * 360 - 180).toFixed(6)), Number((next() * 180 - 90).toFixed(6))];
  const features = fill(bytes, () => ({
    type: "Feature",
    properties: { name: word(), population: int(1e7) },
    geometry: { type: "Polygon", coordinates: [Array.from({ length: 20 + int(100) }, point)] },
  }));
  return JSON.stringify({ type: "FeatureCollection", features });
}

export function mixedRows(bytes = 1_000_000) {
  const { int, pick, word } = generator();
  const rows = fill(bytes, (id) => ({
    id,
    title: pick(word(), word(), int(3000)),
    gross: pick(int(1e8), null),
    rating: pick(int(100) / 10, null),
    genre: pick(word(), null),
    ...(id % 4 === 0 && { director: word() }),
  }));
  return JSON.stringify({ rows });
}

export function flatRows(bytes = 10_000_000) {
  const { int, pick, word } = generator();
  const rows = fill(bytes, (id) => ({
    id,
    name: word(),
    score: int(1e5) / 100,
    count: int(1000),
    active: pick(true, false),
  }));
  return JSON.stringify({ rows });
}

export function mapKeys(count) {
  const { int, word } = generator();
  return JSON.stringify(
    Object.fromEntries(Array.from({ length: count }, (_, id) => [`2030-${id}`, { name: word(), count: int(99) }])),
  );
}

export function manyClasses(count) {
  const name = (id) => id.toString(26).replace(/./g, (digit) => String.fromCharCode(97 + parseInt(digit, 26)));
  return JSON.stringify(
    Object.fromEntries(
      Array.from({ length: count }, (_, id) => [`part_${name(id)}`, { [`own_${name(id)}`]: 1, label: "x" }]),
    ),
  );
}

/** A JSON Schema whose root holds `count` definitions, each of which refers to an earlier one. */
export function schema(count) {
  const ids = Array.from({ length: count }, (_, id) => id);
  const reference = (id) => ({ $ref: `#/definitions/Part${id}` });
  const definition = (id) => ({
    type: "object",
    required: [`id${id}`],
    properties: {
      [`id${id}`]: { type: "integer" },
      state: { enum: ["on", "off"] },
      note: { type: ["string", "null"], description: "What was seen." },
      parts: { type: "array", items: reference(id >> 1) },
    },
  });
  return JSON.stringify({
    type: "object",
    properties: Object.fromEntries(ids.map((id) => [`part${id}`, reference(id)])),
    definitions: Object.fromEntries(ids.map((id) => [`Part${id}`, definition(id)])),
  });
}

/** An OpenAPI document. Each operation has inline bodies, a union with a tag, and one whose alternatives overlap. */
export function api(count) {
  const ids = Array.from({ length: count }, (_, id) => id);
  const [text, whole] = [{ type: "string" }, { type: "integer" }];
  const reference = (name) => ({ $ref: `#/components/schemas/${name}` });
  const object = (properties) => ({ type: "object", required: Object.keys(properties).slice(0, 2), properties });
  const body = (schema) => ({ description: "A body.", content: { "application/json": { schema } } });
  const definitions = (id) => [
    [
      `Part${id}`,
      object({
        [`id${id}`]: whole,
        state: { enum: ["on", "off"] },
        parent: reference(`Part${id >> 1}`),
        event: { oneOf: [reference(`Opened${id}`), reference(`Closed${id}`)] },
      }),
    ],
    [`Opened${id}`, object({ kind: { enum: ["opened"] }, [`by${id}`]: text })],
    [`Closed${id}`, object({ kind: { enum: ["closed"] }, [`reason${id}`]: text })],
  ];
  const operation = (id) => ({
    operationId: `findPart${id}`,
    requestBody: body({ anyOf: [object({ [`key${id}`]: text }), object({ [`key${id}`]: whole })] }),
    responses: { 200: body(object({ total: whole, parts: { type: "array", items: reference(`Part${id}`) } })) },
  });
  return {
    openapi: "3.0.3",
    info: { title: "Parts", version: "1" },
    paths: Object.fromEntries(ids.map((id) => [`/parts${id}`, { post: operation(id) }])),
    components: { schemas: Object.fromEntries(ids.flatMap(definitions)) },
  };
}
