const INSTANT =
  /^(?!000)\d{4}-(?:0[1-9]|1[0-2])-(?:0[1-9]|[12]\d|3[01])T(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.(\d+))?(?:Z|[+-](?:[01]\d|2[0-3]):[0-5]\d)$/;

/** How many digits of a second a Date keeps. */
export const MILLISECONDS = 3;

/**
 * The digits of a second that an RFC 3339 instant with a zone is written with, and Infinity for any other text.
 * The years 1 and 9999 mostly mean "never", and a change of zone can push them out of range, so they stay text.
 */
export function secondDigits(text: string): number {
  const match = INSTANT.exec(text);
  if (!match || text.startsWith("9999")) return Infinity;
  const day = Number(text.slice(8, 10));
  return day < 29 || new Date(text.slice(0, 10)).getUTCDate() === day ? (match[1]?.length ?? 0) : Infinity;
}

/** Whether a date holds `text` without loss. Zeros at the end of the second are no loss. */
export function isInstant(text: string, precision = MILLISECONDS): boolean {
  const digits = secondDigits(text);
  const fraction = "2030-01-31T09:30:00.".length;
  return digits < Infinity && !/[1-9]/.test(text.slice(fraction + precision, fraction + digits));
}

export function isDay(text: string): boolean {
  return text.length === 10 && isInstant(`${text}T00:00:00Z`);
}
