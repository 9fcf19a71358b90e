// Loaders as one would write them by hand: the same checks and instances as generated code, with no path in an error.

function fail(expected) {
  throw new TypeError(`expected ${expected}`);
}
const string = (value) => (typeof value === "string" ? value : fail("a string"));
const number = (value) => (typeof value === "number" ? value : fail("a number"));
const boolean = (value) => (typeof value === "boolean" ? value : fail("a boolean"));
const list = (value) => (Array.isArray(value) ? value : fail("a list"));
function date(value) {
  const parsed = new Date(string(value));
  return Number.isNaN(parsed.getTime()) ? fail("a date") : parsed;
}

/** A class whose constructor is `read`. */
function loader(read) {
  return (value) => new read(value);
}

const money = loader(function ({ amount, currency }) {
  this.amount = number(amount);
  this.currency = string(currency);
});
const geo = loader(function ({ lat, lng }) {
  this.lat = number(lat);
  this.lng = number(lng);
});
const address = loader(function (value) {
  this.street = string(value.street);
  this.city = string(value.city);
  this.geo = geo(value.geo);
});
const contact = loader(function ({ email, phone }) {
  this.email = string(email);
  this.phone = phone === null ? null : string(phone);
});
const customer = loader(function (value) {
  this.name = string(value.name);
  this.contact = contact(value.contact);
  this.address = address(value.address);
});
const size = loader(function ({ width, height }) {
  this.width = number(width);
  this.height = number(height);
});
const product = loader(function (value) {
  this.sku = string(value.sku);
  this.tags = list(value.tags).map(string);
  this.size = size(value.size);
});
const line = loader(function (value) {
  this.qty = number(value.qty);
  this.price = money(value.price);
  this.product = product(value.product);
});
const payment = loader(function ({ method, total }) {
  this.method = string(method);
  this.total = money(total);
});
const carrier = loader(function ({ code }) {
  this.code = string(code);
});
const stop = loader(function ({ at, place }) {
  this.at = date(at);
  this.place = string(place);
});
const shipment = loader(function (value) {
  this.carrier = carrier(value.carrier);
  this.stops = list(value.stops).map(stop);
});
const order = loader(function (value) {
  this.id = number(value.id);
  this.placedAt = date(value.placed_at);
  this.status = string(value.status);
  this.note = value.note === undefined ? undefined : string(value.note);
  this.customer = customer(value.customer);
  this.lines = list(value.lines).map(line);
  this.payment = payment(value.payment);
  this.shipment = shipment(value.shipment);
});
const meta = loader(function ({ page, more }) {
  this.page = number(page);
  this.more = boolean(more);
});
export const payload = loader(function (value) {
  this.meta = meta(value.meta);
  this.orders = list(value.orders).map(order);
});

const properties = loader(function ({ name, population }) {
  this.name = string(name);
  this.population = number(population);
});
const geometry = loader(function ({ type, coordinates }) {
  this.type = string(type);
  this.coordinates = list(coordinates).map((ring) => list(ring).map((point) => list(point).map(number)));
});
const feature = loader(function (value) {
  this.type = string(value.type);
  this.properties = properties(value.properties);
  this.geometry = geometry(value.geometry);
});
export const geoJson = loader(function ({ type, features }) {
  this.type = string(type);
  this.features = list(features).map(feature);
});

const mixedRow = loader(function ({ id, title, gross, rating, genre, director }) {
  this.id = number(id);
  this.title = typeof title === "number" ? title : string(title);
  this.gross = gross === null ? null : number(gross);
  this.rating = rating === null ? null : number(rating);
  this.genre = genre === null ? null : string(genre);
  this.director = director === undefined ? undefined : string(director);
});
export const mixedRows = loader(function ({ rows }) {
  this.rows = list(rows).map(mixedRow);
});

const flatRow = loader(function ({ id, name, score, count, active }) {
  this.id = number(id);
  this.name = string(name);
  this.score = number(score);
  this.count = number(count);
  this.active = boolean(active);
});
export const flatRows = loader(function ({ rows }) {
  this.rows = list(rows).map(flatRow);
});
