// The helpers for times as numbers and integers as text. The rules at the top of helper-table.ts hold for these too.
// They count from the epoch, since `fromtimestamp` fails before 1970 on Windows.
import { TIME_RANGE } from "../../../model/encodings";

/** Linters want `UTC` for `timezone.utc` where Python has it. This needs neither. */
export const EPOCH_TEXT = "1970-01-01T00:00:00+00:00";

export const ENCODING_HELPERS = {
  _as_seconds: `
def _as_seconds(value: object) -> datetime:
    return _from_epoch(value, "seconds")`,
  _as_milliseconds: `
def _as_milliseconds(value: object) -> datetime:
    return _from_epoch(value, "milliseconds")`,
  _from_epoch: `
def _from_epoch(value: object, unit: str) -> datetime:
    """Take a time since 1970 that a datetime holds unchanged."""
    count = _as_float(value)
    start, end = ${TIME_RANGE.start}, ${TIME_RANGE.end}
    if not start <= count * (1000 if unit == "seconds" else 1) < end:
        raise ValueError(f"expected {unit} in the years 1 to 9999, found {value!r}")
    epoch = datetime.fromisoformat("${EPOCH_TEXT}")
    moment = epoch + timedelta(**{unit: count})
    if _to_epoch(moment, unit) == count:
        return moment
    raise ValueError(f"expected a time no finer than a microsecond, found {value!r}")`,
  _to_epoch: `
def _to_epoch(moment: datetime, unit: str) -> float:
    """Give the time since 1970, as an int if it is whole."""
    epoch = datetime.fromisoformat("${EPOCH_TEXT}")
    count = (moment.astimezone(epoch.tzinfo) - epoch) / timedelta(**{unit: 1})
    return int(count) if count.is_integer() else count`,
  _as_integer_text: `
def _as_integer_text(value: object) -> int:
    """Take only text that comes back unchanged, so no leading zeros."""
    if isinstance(value, str) and fullmatch(r"0|-?[1-9][0-9]*", value):
        return int(value)
    raise _mismatch("an integer in a string, with no leading zero", value)`,
};
