// The helpers that only existing classes and schemas need. The rules at the top of helper-table.ts hold for these too.

const READER = "Callable[[object], _T]";

export const SOURCE_HELPERS = {
  _if_present: `
def _if_present(
    data: dict[str, object], key: str, read: Callable[[object], object], name: str = ""
) -> dict[str, Any]:
    """Give a keyword argument only if its key is there, so that a default holds."""
    return {name or key: _field(data, key, read)} if key in data else {}`,
  _as_any: `
def _as_any(value: object) -> Any:
    return value`,
  _as_none: `
def _as_none(value: object) -> None:
    if value is not None:
        raise _mismatch("null", value)`,
  _from_text: `
def _from_text(make: Callable[[str], _T]) -> ${READER}:
    def read_one(value: object) -> _T:
        try:
            return make(_as_str(value))
        except (ValueError, ArithmeticError) as error:
            raise ValueError(f"expected other text ({error}): {value!r:.80}") from None

    return read_one`,
  _made_by: `
def _made_by(
    make: Callable[[Any], _T], read: Callable[[object], object]
) -> ${READER}:
    return lambda value: make(read(value))`,
  _converted_by: `
def _converted_by(read: Callable[[Any], _T]) -> ${READER}:
    """Turn an error in a converter into one that gets the JSON path."""

    def read_one(value: object) -> _T:
        try:
            return read(value)
        except Exception as error:
            is_mismatch = ": expected " in f": {error}"
            if is_mismatch and type(error) in (TypeError, ValueError):
                raise
            message = f"expected another value ({error!r}), found {value!r:.80}"
            raise ValueError(message) from error

    return read_one`,
  _enum_of: `
def _enum_of(kind: Callable[[Any], _T]) -> ${READER}:
    def read_one(value: object) -> _T:
        try:
            return kind(value)
        except ValueError as error:
            raise ValueError(f"expected another value: {error}") from None

    return read_one`,
  _enum_named: `
def _enum_named(members: Mapping[str, _T]) -> ${READER}:
    return lambda value: members[_one_of(*members)(value)]`,
  _as_decimal: `
def _as_decimal(value: object) -> Decimal:
    is_number = isinstance(value, (int, float)) and not isinstance(value, bool)
    return _from_text(Decimal)(str(value) if is_number else value)`,
  _as_time: `
def _as_time(value: object) -> time:
    return _from_text(time.fromisoformat)(value)`,
  _as_any_datetime: `
def _as_any_datetime(value: object) -> datetime:
    """Take a time with or without a zone."""
    return _from_text(lambda text: datetime.fromisoformat(text))(value)`,
  _as_timedelta: String.raw`
def _as_timedelta(value: object) -> timedelta:
    clock = r"(?:T(?:(\d+)H)?(?:(\d+)M)?(?:(\d+(?:\.\d+)?)S)?)?"
    match = fullmatch(r"(-?)P(?=.)(?:(\d+)D)?" + clock, _as_str(value))
    if not match:
        raise ValueError(f"expected a duration such as P1DT30S, found {value!r:.80}")
    days, hours, minutes, seconds = (float(part or 0) for part in match.groups()[1:])
    span = timedelta(days=days, hours=hours, minutes=minutes, seconds=seconds)
    return -span if match[1] else span`,
  _duration_text: `
def _duration_text(value: timedelta) -> str:
    span = abs(value)
    seconds = f"{span.seconds}.{span.microseconds:06}".rstrip("0").rstrip(".")
    return ("" if span == value else "-") + f"P{span.days}DT{seconds}S"`,
  _as_any_float: `
def _as_any_float(value: object) -> float:
    if isinstance(value, str) and value in ("Infinity", "-Infinity", "NaN"):
        return float(value)
    return _as_float(value)`,
  _float_to_json: `
def _float_to_json(value: float) -> float | str:
    """Write infinity and NaN, for which JSON has no number."""
    names = {"inf": "Infinity", "-inf": "-Infinity", "nan": "NaN"}
    return names.get(str(value), value)`,
  _as_bytes: `
def _as_bytes(value: object) -> bytes:
    return _from_text(lambda text: b64decode(text, validate=True))(value)`,
  _set_of: `
def _set_of(read: ${READER}) -> Callable[[object], set[_T]]:
    return lambda value: set(_list_of(read)(value))`,
  _frozenset_of: `
def _frozenset_of(read: ${READER}) -> Callable[[object], frozenset[_T]]:
    return lambda value: frozenset(_list_of(read)(value))`,
  _map_of: `
def _map_of(
    read_key: Callable[[object], _K], read: ${READER}
) -> Callable[[object], dict[_K, _T]]:
    return lambda value: {
        _at(k, k, read_key): _at(k, v, read) for k, v in _as_dict(value).items()
    }`,
  _pairs_of: `
def _pairs_of(
    read_key: Callable[[object], _K], read: ${READER}
) -> Callable[[object], dict[_K, _T]]:
    rows = _list_of(_row_of(read_key, read))
    return lambda value: {row[0]: row[1] for row in rows(value)}`,
  _shape_of: `
def _shape_of(
    reads: Mapping[str, Callable[[object], object]], *optional: str
) -> Callable[[object], Any]:
    def read_all(value: object) -> dict[str, object]:
        data = _as_dict(value)
        keys = [key for key in reads if key in data or key not in optional]
        return {key: _field(data, key, reads[key]) for key in keys}

    return read_all`,
  _by_key: `
def _by_key(reads: Mapping[str, Callable[[object], object]]) -> Callable[[object], Any]:
    def read_one(value: object) -> object:
        for key, read in reads.items():
            if key in _as_dict(value):
                return read(value)
        raise _mismatch("an object with " + " or ".join(reads), value)

    return read_one`,
  _iso_text: String.raw`
def _iso_text(text: str) -> str:
    """Before Python 3.11, fromisoformat takes no Z, and three or six digits."""
    match = fullmatch(r"([\d-]{10}.[\d:]+)(?:\.(\d+))?([-+Z][\d:]*)?", text)
    if not match:
        return text
    fraction = "." + match[2][:6].ljust(6, "0") if match[2] else ""
    return match[1] + fraction + (match[3] or "").replace("Z", "+00:00")`,
};
