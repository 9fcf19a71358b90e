// The bodies that earlier releases wrote. A file's copy with one of these is still ours, to remove or to share.
import type { PythonHelper } from "./helper-table";

export const EARLIER_HELPERS: Partial<Record<PythonHelper, readonly string[]>> = {
  _field: [
    `
def _field(data: dict[str, object], key: str, read: Callable[[object], _T]) -> _T:
    if key not in data:
        raise ValueError(f"{key}: expected a value, found nothing")
    return _at(key, data[key], read)`,
  ],
  _optional: [
    `
def _optional(
    data: dict[str, object], key: str, read: Callable[[object], _T]
) -> _T | None:
    return _at(key, data[key], read) if key in data else None`,
  ],
  _or_absent: [
    `
def _or_absent(
    data: dict[str, object], key: str, read: Callable[[object], _T]
) -> _T | Absent:
    return _at(key, data[key], read) if key in data else ABSENT`,
  ],
  _as_dict: [
    `
def _as_dict(value: object) -> dict[str, object]:
    if isinstance(value, dict):
        return cast("dict[str, object]", value)
    raise _mismatch("an object", value)`,
  ],
  _as_int: [
    `
def _as_int(value: object) -> int:
    if isinstance(value, int) and not isinstance(value, bool):
        return value
    if isinstance(value, float) and value.is_integer():
        return int(value)
    raise _mismatch("an integer", value)`,
    `
def _as_int(value: object) -> int:
    if isinstance(value, int) and not isinstance(value, bool):
        return value
    raise _mismatch("an integer", value)`,
  ],
  _as_float: [
    `
def _as_float(value: object) -> float:
    if isinstance(value, (int, float)) and not isinstance(value, bool):
        return value
    raise _mismatch("a number", value)`,
    `
def _as_float(value: object) -> float:
    if isinstance(value, int | float) and not isinstance(value, bool):
        return value
    raise _mismatch("a number", value)`,
  ],
  _list_of: [
    `
def _list_of(read: Callable[[object], _T]) -> Callable[[object], list[_T]]:
    def read_all(value: object) -> list[_T]:
        if not isinstance(value, list):
            raise _mismatch("a list", value)
        items = enumerate(cast("list[object]", value))
        return [_at(index, item, read) for index, item in items]

    return read_all`,
  ],
  _dict_of: [
    `
def _dict_of(read: Callable[[object], _T]) -> Callable[[object], dict[str, _T]]:
    return lambda value: {k: _at(k, v, read) for k, v in _as_dict(value).items()}`,
  ],
  _one_of: [
    `
def _one_of(*choices: _T) -> Callable[[object], _T]:
    def read_one(value: object) -> _T:
        for choice in choices:
            if choice == value and not isinstance(value, bool):
                return choice
        expected = " or ".join(repr(choice) for choice in choices)
        raise ValueError(f"expected {expected}, found {value!r}")

    return read_one`,
  ],
  _by_type: [
    `
def _by_type(reads: Mapping[type, Callable[[object], _T]]) -> Callable[[object], _T]:
    def read_one(value: object) -> _T:
        for kind, read in reads.items():
            if isinstance(value, (int, float) if kind in (int, float) else kind):
                return read(value)
        raise _mismatch(" or ".join(kind.__name__ for kind in reads), value)

    return read_one`,
    `
def _by_type(reads: Mapping[type, Callable[[object], _T]]) -> Callable[[object], _T]:
    def read_one(value: object) -> _T:
        for kind, read in reads.items():
            if isinstance(value, int | float if kind is float else kind):
                return read(value)
        raise _mismatch(" or ".join(kind.__name__ for kind in reads), value)

    return read_one`,
  ],
  _by_tag: [
    `
def _by_tag(
    key: str, reads: Mapping[str, Callable[[object], _T]]
) -> Callable[[object], _T]:
    return lambda value: reads[_field(_as_dict(value), key, _one_of(*reads))](value)`,
  ],
  _by_tag_or: [
    `
def _by_tag_or(
    key: str, other: Callable[[object], _T], reads: Mapping[str, Callable[[object], _T]]
) -> Callable[[object], _T]:
    def read_one(value: object) -> _T:
        tag = _as_dict(value).get(key)
        return (reads.get(tag, other) if isinstance(tag, str) else other)(value)

    return read_one`,
  ],
  _by_optional_tag: [
    `
def _by_optional_tag(
    key: str, untagged: Callable[[object], _T], reads: Mapping[str, Callable[[object], _T]]
) -> Callable[[object], _T]:
    tagged = _by_tag(key, reads)
    return lambda value: (tagged if key in _as_dict(value) else untagged)(value)`,
  ],
  _if_present: [
    `
def _if_present(
    data: dict[str, object], key: str, read: Callable[[object], object], name: str = ""
) -> dict[str, Any]:
    """A keyword argument, or none if the key is missing, so that its default holds."""
    return {name or key: _at(key, data[key], read)} if key in data else {}`,
  ],
  _as_timedelta: [
    String.raw`
def _as_timedelta(value: object) -> timedelta:
    pattern = r"(-?)P(?=.)(?:(\d+)D)?(?:T(?:(\d+)H)?(?:(\d+)M)?(?:(\d+(?:\.\d+)?)S)?)?"
    match = fullmatch(pattern, _as_str(value))
    if not match:
        raise ValueError(f"expected a duration such as P1DT30S, found {value!r:.80}")
    days, hours, minutes, seconds = (float(part or 0) for part in match.groups()[1:])
    span = timedelta(days=days, hours=hours, minutes=minutes, seconds=seconds)
    return -span if match[1] else span`,
  ],
  _as_instant: [
    String.raw`
def _as_instant(value: object) -> datetime:
    """Takes any RFC 3339 instant, and keeps it to the microsecond."""
    text = _as_str(value).upper().replace(" ", "T")
    match = fullmatch(r"(.{17})(\d\d)(\.\d{1,6})?\d*(.*)", text)
    if match:
        text = match[1] + match[2].replace("60", "59") + (match[3] or "") + match[4]
    return _as_datetime(text)`,
  ],
  _iso_text: [
    String.raw`
def _iso_text(text: str) -> str:
    """Before Python 3.11, fromisoformat takes no Z, and three or six digits."""
    match = fullmatch(r"(.*\.)(\d+)(.*)", text)
    if match:
        text = match[1] + match[2][:6].ljust(6, "0") + match[3]
    return text.replace("Z", "+00:00")`,
  ],
  _by_key: [
    `
def _by_key(reads: Mapping[str, Callable[[object], _T]]) -> Callable[[object], _T]:
    def read_one(value: object) -> _T:
        for key, read in reads.items():
            if key in _as_dict(value):
                return read(value)
        raise _mismatch("an object with " + " or ".join(reads), value)

    return read_one`,
  ],
  _open_graphs: [
    `
def _open_graphs() -> dict[str, dict[object, Any]]:
    """The objects of this thread's call. The helpers of all modules share them."""
    return vars(current_thread()).setdefault("json_class_graphs", {})`,
  ],
  _at: [
    `
def _at(key: str | int, value: object, read: Callable[[object], _T]) -> _T:
    """Reads a value, and puts its key in front of the path in an error."""
    try:
        return read(value)
    except (TypeError, ValueError) as error:
        message = str(error)
        has_path = ": expected " in message and not message.startswith("expected ")
        joint = ": " if not has_path else "" if message.startswith("[") else "."
        step = f"[{key}]" if isinstance(key, int) else key
        error.args = (step + joint + message,)
        raise`,
  ],
  Absent: [
    `
class Absent(Enum):
    """The value of a field whose key is missing, where None stands for null."""

    ABSENT = "absent"`,
  ],
  _as_datetime: [
    String.raw`
def _as_datetime(value: object) -> datetime:
    """Takes only what a datetime holds unchanged: with a zone, to the microsecond."""
    text = _as_str(value)
    match = fullmatch(r"[\d-]{10}T[\d:]{8}(?:\.\d{1,6}(\d*))?(Z|[-+]\d\d:\d\d)?", text)
    if not match:
        expected = "such as 2030-01-31T09:30:00Z"
    elif not match[2]:
        expected = "with a zone, such as Z"
    elif (match[1] or "").strip("0"):
        expected = "no finer than a microsecond"
    else:
        try:
            return datetime.fromisoformat(text)
        except ValueError:
            expected = "that exists"
    raise ValueError(f"expected a time {expected}, found {text!r}")`,
    String.raw`
def _as_datetime(value: object) -> datetime:
    """Takes only what a datetime holds unchanged: with a zone, to the microsecond."""
    text = _as_str(value)
    try:
        if fullmatch(r"[\d-]{10}T[\d:]{8}(\.\d{1,6}0*)?(Z|[-+]\d\d:\d\d)", text):
            return datetime.fromisoformat(text)
    except ValueError:
        pass
    raise ValueError(f"expected a time such as 2030-01-31T09:30:00Z, found {text!r}")`,
  ],
};
