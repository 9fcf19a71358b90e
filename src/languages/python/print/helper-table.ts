// The helpers that generated Python calls, with four-space indents and double quotes, which the printer adapts.
//
// Files keep the helpers that earlier releases wrote. They are known again by their names and their parameters' names,
// and later pastes use them. So neither may change, nor what a helper promises. When a body changes, the one that
// was released goes to earlier-helpers.ts.
//
// Calls are most of the time of loading. So `_field` and `_list_of` catch errors themselves, not through `_at`, and
// declare a variable where `cast` would be a call. The reader in `_list_of` returns `Any`, since Python would compute
// `list[_T]` for each object that holds a list. `node bench/run.mjs python` measures a change.

import { ENCODING_HELPERS } from "./encoding-helpers";
import { LIBRARY_HELPERS } from "./library-helpers";
import { MAPPING_HELPERS } from "./mapping-helpers";
import { SOURCE_HELPERS } from "./source-helpers";
import { TRIAL_HELPERS } from "./trial-helpers";

const READER = "Callable[[object], _T]";
/** The readers of a choice give `Any`: mypy would join its cases to `object`, and Pyright widens many literals to `str`. */
const [CASE, CHOICE] = ["Callable[[object], object]", "Callable[[object], Any]"];

function primitive(name: string, expected: string): string {
  return `
def _as_${name}(value: object) -> ${name}:
    if isinstance(value, ${name}):
        return value
    raise _mismatch("${expected}", value)`;
}

export const PYTHON_HELPERS = {
  Absent: `
class Absent(Enum):
    """The value of a field whose key is missing, where None stands for null."""

    ABSENT = "absent"

    def __bool__(self) -> Literal[False]:
        return False`,
  ABSENT: `
ABSENT: Final = Absent.ABSENT`,
  _T: `
_T = TypeVar("_T")`,
  _K: `
_K = TypeVar("_K")`,
  _field: `
def _field(data: dict[str, object], key: str, read: ${READER}) -> _T:
    if key not in data:
        raise ValueError(f"{key}: expected a value, found nothing")
    try:
        return read(data[key])
    except (TypeError, ValueError) as error:
        _prefix_path(key, error)
        raise`,
  _optional: `
def _optional(data: dict[str, Any], key: str, read: Callable[[Any], _T]) -> _T | None:
    return _field(data, key, read) if key in data else None`,
  _nullable: `
def _nullable(data: dict[str, Any], key: str, read: Callable[[Any], _T]) -> _T | None:
    return None if data.get(key) is None else _field(data, key, read)`,
  _or_absent: `
def _or_absent(
    data: dict[str, object], key: str, read: ${READER}
) -> _T | Absent:
    return _field(data, key, read) if key in data else ABSENT`,
  _as_dict: `
def _as_dict(value: Any) -> dict[str, object]:
    data: dict[str, object] = value
    if isinstance(value, dict):
        return data
    raise _mismatch("an object", value)`,
  _as_str: primitive("str", "a string"),
  _as_int: `
def _as_int(value: object) -> int:
    if isinstance(value, int) and value is not True and value is not False:
        return value
    if isinstance(value, float) and value.is_integer():
        return int(value)
    raise _mismatch("an integer", value)`,
  _as_float: `
def _as_float(value: object) -> float:
    if isinstance(value, float) or (isinstance(value, int) and type(value) is not bool):
        return value
    raise _mismatch("a number", value)`,
  _as_bool: primitive("bool", "a boolean"),
  _as_datetime: String.raw`
def _as_datetime(value: object) -> datetime:
    """Take only what a datetime holds unchanged: with a zone, to the microsecond."""
    text = _as_str(value)
    match = fullmatch(r"[\d-]{10}T[\d:]{8}(?:\.\d{1,6}(\d*))?(Z|[-+]\d\d:\d\d)?", text)
    expected = "with a zone, such as Z" if match else "such as 2030-01-31T09:30:00Z"
    try:
        if match and match[2] and not (match[1] or "").strip("0"):
            return datetime.fromisoformat(text)
        expected = "no finer than a microsecond" if match and match[2] else expected
    except ValueError:
        expected = "that exists"
    raise ValueError(f"expected a time {expected}, found {text!r}")`,
  _as_z_datetime: String.raw`
def _as_z_datetime(value: object) -> datetime:
    """Read a time that to_dict writes with Z in place of +00:00."""
    return _as_datetime(value)`,
  _as_instant: String.raw`
def _as_instant(value: object) -> datetime:
    """Take any RFC 3339 instant, and keep it to the microsecond."""
    text = _as_str(value).upper().replace(" ", "T")
    match = fullmatch(r"(.{17})(\d\d)(\.\d{1,6})?\d*(.*)", text)
    if match:
        text = match[1] + match[2].replace("60", "59") + (match[3] or "") + match[4]
    try:
        return _as_datetime(text)
    except ValueError:
        pass
    # This fails too, and quotes the value as it came.
    return _as_datetime(value)`,
  _as_date: String.raw`
def _as_date(value: object) -> date:
    text = _as_str(value)
    try:
        if fullmatch(r"\d{4}-\d\d-\d\d", text):
            return date.fromisoformat(text)
    except ValueError:
        pass
    raise ValueError(f"expected a day such as 2030-01-31, found {text!r}")`,
  _as_is: `
def _as_is(value: object) -> object:
    return value`,
  _list_of: `
def _list_of(read: ${READER}) -> Callable[[object], list[_T]]:
    def read_all(value: Any) -> Any:
        items: list[object] = value
        if not isinstance(value, list):
            raise _mismatch("a list", value)
        result: list[_T] = []
        try:
            for item in items:
                loaded = read(item)
                result.append(loaded)
        except (TypeError, ValueError) as error:
            _prefix_path(len(result), error)
            raise
        return result

    return read_all`,
  _tuple_of: `
def _tuple_of(read: ${READER}) -> Callable[[object], tuple[_T, ...]]:
    return lambda value: tuple(_list_of(read)(value))`,
  _row_of: `
def _row_of(*reads: Callable[[object], object]) -> Callable[[object], tuple[Any, ...]]:
    def read_all(value: object) -> tuple[Any, ...]:
        items = _list_of(_as_is)(value)
        if len(items) != len(reads):
            raise _mismatch(f"a list of {len(reads)}", value)
        return tuple(_at(i, items[i], read) for i, read in enumerate(reads))

    return read_all`,
  _dict_of: `
def _dict_of(read: ${READER}) -> Callable[[object], dict[str, _T]]:
    def read_all(value: object) -> dict[str, _T]:
        data = _as_dict(value)
        return {key: _field(data, key, read) for key in data}

    return read_all`,
  _or_none: `
def _or_none(read: ${READER}) -> Callable[[object], _T | None]:
    return lambda value: None if value is None else read(value)`,
  _one_of: `
def _one_of(*choices: object) -> ${CHOICE}:
    def read_one(value: object) -> object:
        for choice in choices:
            if choice == value and not isinstance(value, bool):
                return choice
        expected = " or ".join(repr(choice) for choice in choices)
        raise ValueError(f"expected {expected}, found {value!r}")

    return read_one`,
  _by_type: `
def _by_type(
    reads: Mapping[type, ${CASE}],
) -> ${CHOICE}:
    def read_one(value: object) -> object:
        for kind, read in reads.items():
            if isinstance(value, (int, float) if kind in (int, float) else kind):
                return read(value)
        raise _mismatch(" or ".join(kind.__name__ for kind in reads), value)

    return read_one`,
  _by_tag: `
def _by_tag(
    key: str, reads: Mapping[str, ${CASE}]
) -> ${CHOICE}:
    return lambda value: reads[_field(_as_dict(value), key, _one_of(*reads))](value)`,
  _by_tag_or: `
def _by_tag_or(
    key: str,
    other: ${CASE},
    reads: Mapping[str, ${CASE}],
) -> ${CHOICE}:
    def read_one(value: object) -> object:
        tag = _as_dict(value).get(key)
        return (reads.get(tag, other) if isinstance(tag, str) else other)(value)

    return read_one`,
  _by_optional_tag: `
def _by_optional_tag(
    key: str,
    untagged: ${CASE},
    reads: Mapping[str, ${CASE}],
) -> ${CHOICE}:
    tagged = _by_tag(key, reads)
    return lambda value: (tagged if key in _as_dict(value) else untagged)(value)`,
  ...ENCODING_HELPERS,
  ...TRIAL_HELPERS,
  ...SOURCE_HELPERS,
  ...LIBRARY_HELPERS,
  ...MAPPING_HELPERS,
  _other_keys: `
def _other_keys(data: dict[str, object], known: set[str]) -> dict[str, object]:
    return {key: value for key, value in data.items() if key not in known}`,
  _reject_other_keys: `
def _reject_other_keys(data: dict[str, object], known: set[str]) -> None:
    for key, value in data.items():
        if key not in known:
            raise ValueError(f"{key}: expected no such key, found {value!r:.80}")`,
  _mismatch: `
def _mismatch(expected: str, value: object) -> TypeError:
    return TypeError(f"expected {expected}, found {value!r:.80}")`,
  _at: `
def _at(key: str | int, value: object, read: ${READER}) -> _T:
    """Read a value, and put its key in front of the path in an error."""
    try:
        return read(value)
    except (TypeError, ValueError) as error:
        _prefix_path(key, error)
        raise`,
  _prefix_path: `
def _prefix_path(key: str | int, error: Exception) -> None:
    text = str(error)
    has_path = ": expected " in text and not text.startswith("expected ")
    joint = ": " if not has_path else "" if text.startswith("[") else "."
    error.args = ((f"[{key}]" if isinstance(key, int) else key) + joint + text,)`,
};

export type PythonHelper = keyof typeof PYTHON_HELPERS;

/** These must exist when a class is defined. The others need only exist when a method runs. */
export const EARLY_HELPERS: readonly PythonHelper[] = ["Absent", "ABSENT"];
