// The value of a schema's text: JSON or YAML, bare or in a Markdown fence.
import { JsonClassError } from "../model/errors";
import { withLineFeeds } from "../model/line-feeds";
import { readSamples } from "../samples/text/read";
import { yamlAsJson } from "../samples/text/yaml";
import { isDict } from "../samples/values";

/** A fence inside a description is indented, so it neither opens the schema nor closes it. */
const FENCED = /^((`{3,}|~{3,})[^\n`]*\n)([^]*?)(?:^\2[`~]*[^\S\n]*$|(?![^]))/gm;
const SCHEMA_KEY = /(?:^|[\s{,"'])(?:openapi|swagger|\$schema|properties|paths)["']?\s*:/;

export function parseSchema(given: string): unknown {
  const text = /^\s*\{/.test(given) ? given : unfenced(withLineFeeds(given));
  const json = /^\s*(?:[{[]|\/[/*])/.test(text) ? text : yamlAsJson(text);
  if (/^(?:true|false)$/.test(json)) return json === "true";
  const [value, second] = /^\s*[{[/]/.test(json) ? readSamples([json]).values : [];
  if (!isDict(value) || second) throw new JsonClassError("A schema must be one object, in JSON or YAML.");
  return value;
}

/** A page may show a command or an example too. What stands before the schema becomes blank, so that errors have their places. */
function unfenced(given: string): string {
  const indent = /^\s*?^([ \t\u00A0]+)(?:```|~~~)/my.exec(given)?.[1];
  const text = (indent ? given.replace(new RegExp(`^${indent}`, "gm"), "") : given).replace(/^\uFEFF/, "");
  const blocks = [...text.matchAll(FENCED)].map(({ index, 1: head = "", 3: body = "" }) => ({
    start: index + head.length,
    body,
  }));
  const block = blocks.find(({ body }) => SCHEMA_KEY.test(body)) ?? blocks[0];
  return block ? text.slice(0, block.start).replace(/[^\r\n]/g, " ") + block.body : given;
}
