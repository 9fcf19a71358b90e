const INSTANT =
  /^(?!000)\d{4}-(?:0[1-9]|1[0-2])-(?:0[1-9]|[12]\d|3[01])T(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d{1,3}0*)?(?:Z|[+-](?:[01]\d|2[0-3]):[0-5]\d)$/;

/**
 * Whether a Date holds `text` without loss: an RFC 3339 instant with a zone, no finer than a millisecond.
 * The years 1 and 9999 mostly mean "never", and a change of zone can push them out of range, so they stay text.
 */
export function isInstant(text: string): boolean {
  if (!INSTANT.test(text) || text.startsWith("9999")) return false;
  const day = Number(text.slice(8, 10));
  return day < 29 || new Date(text.slice(0, 10)).getUTCDate() === day;
}

export function isDay(text: string): boolean {
  return text.length === 10 && isInstant(`${text}T00:00:00Z`);
}
