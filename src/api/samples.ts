import { decode } from "../files/encoding";
import { JsonClassError } from "../model/errors";
import { checkSize } from "../samples/limits";
import { isYamlFile, yamlAsJson } from "../samples/text/yaml";

/**
 * JSON text, or the bytes of a file in UTF-8 or UTF-16. With a name, errors say which sample they are about, and one
 * that ends in .yaml is YAML. `file` is the path that the relative references of a schema start from.
 */
export type Sample = string | Uint8Array | { name: string; content: string | Uint8Array; file?: string | undefined };
export type SampleInput = Sample | readonly Sample[];

/** Runs `job` on the texts of `input`, and names the sample in an error. */
export function withTexts<T>(input: SampleInput, job: (texts: string[]) => T): T {
  const samples = [input].flat().map(labelled);
  let reading: number | undefined;
  try {
    const texts = samples.map(({ name = "", content }, index) => {
      reading = index;
      if (typeof content !== "string") checkSize(content.length);
      const text = typeof content === "string" ? content : decode(content).text;
      return isYamlFile(name) ? yamlAsJson(text) : text;
    });
    reading = undefined;
    return job(texts);
  } catch (error) {
    if (!(error instanceof JsonClassError)) throw error;
    const sample = reading ?? error.sample;
    const name =
      sample === undefined ? undefined : (samples[sample]?.name ?? (samples.length > 1 && `Sample ${sample + 1}`));
    throw name ? new JsonClassError(`${name}: ${error.message}`, { position: error.position, sample }) : error;
  }
}

function labelled(sample: unknown): { name?: string; content: string | Uint8Array } {
  const isContent = (value: unknown): value is string | Uint8Array =>
    typeof value === "string" || value instanceof Uint8Array;
  if (isContent(sample)) return { content: sample };
  const { name, content } = (sample ?? {}) as Record<string, unknown>;
  if (typeof name === "string" && isContent(content)) return { name, content };
  throw new JsonClassError(
    "A sample must be JSON text. For a value that is parsed already, pass JSON.stringify(value).",
  );
}
