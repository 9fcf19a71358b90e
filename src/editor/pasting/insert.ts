// Puts the classes for some samples into a script, or into a new editor.
import * as vscode from "vscode";
import type { Sample } from "../../api";
import type { Options, Span } from "../../api/basics";
import type { Outcome, Pasted } from "../../api/jobs";
import { apply, reveal } from "../apply";
import { bringToFront, fallbackStyle, rangeOf, spanOf } from "../documents";
import { Script } from "../scripts";
import type { Button, Services } from "../services";
import { optionsFor } from "../settings";
import { offeringSharedHelpers } from "../sharing";
import { currentForm, type FormName, FORMS } from "./forms";
import { type Answers, askName, outputLanguage, type Question } from "./prompts";
import { askReading, type Reading, TITLE } from "./schemas";
import { track } from "./tracking";

/** Pasted and thrown away while the user types a name, which loads all that the real paste needs. */
const REHEARSAL = '{ "id": 1, "lines": [{ "at": "2030-01-31T09:30:00Z" }] }';

export interface Request extends Answers {
  samples: Sample[];
  /** The files that the samples come from. */
  files?: vscode.Uri[];
  form?: FormName | undefined;
  /** The name is given, but by no program, so other questions are welcome. */
  mayAsk?: boolean;
}

/** A caller that gives the name gets the settings, and is asked nothing. */
function optionsGiven({ rootName, form, input, definitions }: Request): Options | undefined {
  return rootName === undefined ? undefined : { ...(form && FORMS[form].options), rootName, input, definitions };
}

async function askOptions(
  services: Services,
  { input, definitions, isList = false, title, isNamed }: Reading,
  question: Question,
): Promise<Options> {
  const { language, scope, form = currentForm(services, language, scope) } = question;
  const answers = isNamed
    ? FORMS[form].options
    : await askName(services, { ...question, isList, hint: title ?? question.hint });
  return { ...answers, input, definitions };
}

export async function insert(
  services: Services,
  script: Script,
  range: vscode.Range,
  request: Request,
): Promise<Pasted | undefined> {
  const { document, language, scope } = script;
  const { samples, files } = request;
  using place = track(document, spanOf(document, range));
  const span = (): Span => script.spanOf(rangeOf(document, place.span()));
  let chosen = optionsGiven(request);
  if (!chosen) {
    const reading = await askReading(services, samples);
    const { names, takesCode } = await services.runVisibly(TITLE, "surroundingsIn", script.source(), span());
    services.warmUp("pasteInto", script.source(), { span: span() }, [REHEARSAL], optionsFor(scope));
    const before = document.lineAt(range.start.line).text.slice(0, range.start.character);
    const hint = /([\p{L}\d_$]+)\s*(?::[^=]*)?=\s*$/u.exec(before)?.[1] ?? scope.uri.path;
    const form = takesCode ? request.form : "interfaces";
    chosen = await askOptions(services, reading, { language, scope, hint, form, taken: names });
  }
  const outcome = await apply(services, {
    script,
    needsReview: false,
    compute(source) {
      const at = { span: span(), style: fallbackStyle(document) };
      const paste = (options: Options): Promise<Outcome & Pasted> =>
        services.runVisibly(TITLE, "pasteInto", source, at, samples, {
          ...options,
          overrides: optionsFor(scope, files).overrides,
          ...chosen,
        });
      return (request.mayAsk ?? request.rootName === undefined)
        ? offeringSharedHelpers(services, script, source, paste)
        : paste(optionsFor(scope));
    },
    buttons: (pasted) => buttonsFor(services, script, pasted),
  });
  if (outcome) await reveal(services, script, { name: outcome.root });
  return outcome;
}

function buttonsFor(services: Services, script: Script, { unknown }: Pick<Pasted, "unknown">): Button[] {
  const run = async (): Promise<void> => {
    await bringToFront(script.document);
    if (unknown) await reveal(services, script, unknown);
  };
  return unknown ? [{ title: "Go to the First Unknown Type", run }] : [];
}

export async function openInNewEditor(services: Services, request: Request): Promise<void> {
  const { samples, files = [] } = request;
  const reading = request.rootName === undefined ? await askReading(services, samples) : {};
  const language = request.language ?? (await outputLanguage(services));
  const scope = { uri: files[0] ?? vscode.window.activeTextEditor?.document.uri, languageId: language };
  const question = { language, scope, hint: files[0]?.path ?? "", form: request.form };
  const options = {
    ...optionsFor(scope, files),
    ...(optionsGiven(request) ?? (await askOptions(services, reading, question))),
    language,
    helpersModule: "",
  };
  const generated = await services.runVisibly(TITLE, "generate", samples, options);
  const document = await vscode.workspace.openTextDocument({ language, content: generated.printed.code });
  await vscode.window.showTextDocument(document);
  for (const script of Script.allIn(document)) {
    services.warn(generated.warnings, buttonsFor(services, script, generated));
    await reveal(services, script, { name: generated.root });
  }
}
