// What the front ends need at once. None of it loads the compiler or the inference.
export { mentionsMethods } from "../model/classes";
export { librariesInUse } from "./libraries";
export { decode } from "../files/encoding";
export { Excerpt, type Part } from "../files/excerpt";
export { findAbove } from "../files/files";
export { lineEndOf, lineStart } from "../files/lines";
export { normalPath, openFiles } from "../files/node/disk";
export { packageRoot } from "../files/packages";
export { EDITOR_IDS, LANGUAGE_LABELS, LANGUAGES, languageOfEditorId } from "../languages";
export { type Block, blockPath, blocksIn, componentOfFile, COMPONENTS } from "../languages/components";
export { JsonClassError, listed } from "../model/errors";
export { CHOICES, DEFAULTS, type Language, type Options } from "../model/options";
export { isSameRoute, OVERRIDE_KINDS, type OverrideKind, type OverrideTable, withOverride } from "../model/overrides";
export type { Style } from "../model/style";
export type { Span, TextEdit } from "../model/text-edit";
export { capitalised, nameProblem } from "../model/words";
export { checkSize } from "../samples/limits";
