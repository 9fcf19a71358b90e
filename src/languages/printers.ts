// The printer of each style that the table of languages names.
import { JsonClassError, listed } from "../model/errors";
import { CHOICES, type Language, type Settings } from "../model/options";
import { LANGUAGES, LIBRARIES } from ".";
import { CLASS_NEEDS, TYPE_NEEDS } from "../model/style-needs";
import { printDeclarations } from "./ecmascript/print/declarations";
import type { Dialect } from "./ecmascript/print/dialect";
import { printInterfaces } from "./ecmascript/print/interfaces";
import { printInterfacesModule, printModule, printZodModule } from "./ecmascript/print/module";
import { printZod, ZOD_NAMING } from "./ecmascript/print/zod";
import { printDataclasses, printPythonTypes } from "./python/print/declarations";
import type { PythonDialect } from "./python/print/dialect";
import { printPydantic } from "./python/print/pydantic";
import { PYDANTIC_NAMING } from "./python/print/pydantic-names";
import { NEW_FILE, type StyleRow, type Styles } from "./styles";
import { ECMASCRIPT_NAMING } from "./ecmascript/print/names";
import { printPythonModule } from "./python/print/module";
import { PYTHON_NAMING } from "./python/print/names";

export const ecmascriptStyles = (typed: boolean): Styles<Dialect> => ({
  classes: {
    needs: CLASS_NEEDS,
    naming: ECMASCRIPT_NAMING,
    loader: "fromDict",
    print: printDeclarations,
    file: (model, { helpersModule }) => printModule(model, typed, helpersModule),
  },
  interfaces: {
    needs: TYPE_NEEDS,
    naming: ECMASCRIPT_NAMING,
    print: printInterfaces,
    file: (model) => printInterfacesModule(model, typed),
  },
  zod: {
    needs: { ...TYPE_NEEDS, runs: true, library: LIBRARIES.zod.label },
    naming: ZOD_NAMING,
    loader: "parse",
    dependency: LIBRARIES.zod,
    print: printZod,
    file: (model, settings) => printZodModule(model, typed, settings),
  },
});

function pythonStyle(row: Omit<StyleRow<PythonDialect>, "file">): StyleRow<PythonDialect> {
  return {
    ...row,
    file: (model, settings) => printPythonModule((dialect) => row.print(model, dialect, settings, NEW_FILE)),
  };
}

export const PYTHON_STYLES: Styles<PythonDialect> = {
  classes: pythonStyle({
    needs: CLASS_NEEDS,
    naming: PYTHON_NAMING,
    loader: "from_dict",
    print: (model, dialect, _, { earlier }) => printDataclasses(model, dialect, (name) => earlier(name) !== undefined),
  }),
  interfaces: pythonStyle({ needs: TYPE_NEEDS, naming: PYTHON_NAMING, print: printPythonTypes }),
  pydantic: pythonStyle({
    needs: { ...CLASS_NEEDS, reusesClasses: false, library: LIBRARIES.pydantic.label },
    naming: PYDANTIC_NAMING,
    loader: "model_validate",
    dependency: LIBRARIES.pydantic,
    print: printPydantic,
  }),
};

export const PRINTERS: Readonly<Record<Language, Styles<never>>> = {
  typescript: ecmascriptStyles(true),
  javascript: ecmascriptStyles(false),
  python: PYTHON_STYLES,
};

/** The row for `style` among those of one language. */
export function styleIn<Spelling>(styles: Styles<Spelling>, style: Settings["style"]): StyleRow<Spelling> {
  const row = styles[style];
  if (row) return row;
  const homes = CHOICES.language.filter((language) => LANGUAGES[language].styles.includes(style));
  const labels = listed(
    homes.map((language) => LANGUAGES[language].label),
    "or",
  );
  throw new JsonClassError(
    `The style ${style} is only for ${labels}. Choose that language (--language ${homes[0] ?? ""}) or a file in it, or the style ${listed(Object.keys(styles), "or")}.`,
  );
}
