"""The zone of a list's times."""

from datetime import tzinfo
from zoneinfo import ZoneInfo

from rassp._util.errors import InputError
from rassp._util.spelling import option


def named_zone(value: object) -> tzinfo | None:
    """The option `timezone`."""
    if value is None or isinstance(value, tzinfo):
        # By name where there is one, which is what a saved plan keeps.
        name = getattr(value, "zone", None)
        return named_zone(name) if name else value
    try:
        return ZoneInfo("UTC" if str(value).upper() in ("UTC", "Z") else str(value))
    except (KeyError, ValueError, OSError, ImportError, TypeError) as error:
        raise InputError(
            f"unknown {option('timezone')} {value!r}: give a name such as Europe/Zurich or UTC"
        ) from error
