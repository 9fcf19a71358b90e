// What the grammar does not know is masked by text of the same length, so that all offsets stay.
const NOTEBOOK_LINE = /^([ \t]*)[%!](?=[%\w])/gm;
const COMMENT_OR_STRING = /#.*|("{3}|'{3})(?:\\[^]|[^\\])*?\1|(["'])(?:\\[^]|[^\\\n])*?\2/;
const TYPE_PARAMETERS = /\b(?:class|def|type)[ \t]+\p{XID_Continue}+[ \t]*\[/u;
const TOKEN = new RegExp(
  String.raw`${COMMENT_OR_STRING.source}|(?<opening>${TYPE_PARAMETERS.source})|[=!<>:]=|[=,()[\]{}]`,
  "gu",
);

/** `%pip install` and `!ls` are no Python, and count as comments. */
export function maskNotebookLines(code: string): string {
  return code.replace(NOTEBOOK_LINE, "$1#");
}

/** `class A[T = int]` of Python 3.13 becomes `class A[T , int]`, so that the default is parsed too. */
export function maskTypeDefaults(code: string): string {
  let [brackets, hasDefault] = [0, false];
  return code.replace(TOKEN, (token: string, _long, _short, opening: string | undefined, offset: number) => {
    if (opening !== undefined) [brackets, hasDefault] = [1, false];
    else if (brackets === 0) return token;
    else if (/^[([{]$/.test(token)) brackets++;
    else if (/^[)\]}]$/.test(token)) brackets--;
    else if (brackets === 1 && token === ",") hasDefault = false;
    else if (brackets === 1 && token === "=" && !hasDefault && !isClosedAt(code, offset + 1)) {
      hasDefault = true;
      return ",";
    }
    return token;
  });
}

/** `[T = ]` must stay an error, and `[T , ]` is none. */
function isClosedAt(code: string, offset: number): boolean {
  const closing = /\s*\]/y;
  closing.lastIndex = offset;
  return closing.test(code);
}
