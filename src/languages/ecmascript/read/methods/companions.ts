// How the companion of a union reads it.
import ts from "typescript";
import type { Conversion } from "../../../../methods/conversions";
import { readValue } from "../../print/readers";
import { findAll } from "../syntax";
import { guessValue, plainDialect } from "./conversions";
import { isPrintOf } from "./fingerprint";

/** What the first method of a companion seems to convert by, and whether the printer would write just that. */
export function companionRead(
  declaration: ts.Node,
): { conversion: Conversion; isGenerated: () => boolean } | undefined {
  const [statement] = ts.isReturnStatement(declaration) ? [declaration] : findAll(declaration, ts.isReturnStatement);
  const result = statement?.expression;
  if (!result) return undefined;
  const conversion = guessValue(result);
  return { conversion, isGenerated: () => isPrintOf(result, readValue(conversion, plainDialect(result))) };
}
