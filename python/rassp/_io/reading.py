"""`read`: any source to an instance."""

from typing import Any

from rassp._io.airland import airland, is_airland
from rassp._io.files.opening import Document, Text, opened, tables_of
from rassp._io.lists.flight_list import flight_list
from rassp._io.options import RULE_OPTIONS, ReadOptions, checked_options
from rassp._io.rule_options import with_rule_options
from rassp._io.runways import given_runways
from rassp._io.saved import from_document, is_saved
from rassp._model.instance import Instance
from rassp._util.errors import InputError


def read(source: Any, **options: Any) -> Instance:
    """The instance in a path, `-` for standard input, an open file, a frame or a list of records.

    What was assumed or left out is in the instance's `notices`. The options, which
    docs/input-formats.md describes:

    - What to plan: `runways`, `late`, `early`, `start`, `end`, `standard`, `types`.
    - How to read the list: `columns`, `operation`, `airport`, `time_format`, `date_order`,
      `day_start`, `timezone`, `sheet`, `encoding`.
    - Rules: `allow`, `arrivals_only`, `departures_only`, `opens`, `max_overtake`, `frozen`,
      `emergencies`.
    """
    checked = checked_options(options)
    return with_rule_options(_instance(source, checked), checked)


def _instance(source: object, options: ReadOptions) -> Instance:
    if isinstance(source, Instance):
        return _finished("the instance", source, options, ())
    content = opened(source, options.sheet, options.encoding)
    if isinstance(content, Text) and is_airland(content.text):
        return airland(content.name, content.text, options)
    if isinstance(content, Document) and is_saved(content.value):
        try:
            saved = from_document(content.value)
        except InputError as error:
            raise InputError(f"cannot read {content.name}: {error}") from error
        instance = saved if isinstance(saved, Instance) else saved.instance
        return _finished(content.name, instance, options, ("encoding",))
    return flight_list(tables_of(content), options)


def _finished(
    name: str, instance: Instance, options: ReadOptions, used: tuple[str, ...]
) -> Instance:
    """An instance that already has its times and separations takes only rules."""
    reason = f"{name} already has its flights, windows and separations"
    options.refuse_all_but(("runways", *used, *RULE_OPTIONS), reason)
    if given_runways(options.runways) not in (None, instance.runways, list(instance.runway_names)):
        raise InputError(
            f"{name} is for the runways {', '.join(instance.runway_names)}, and --runways is "
            f"{options.runways!r}: leave the option out"
        )
    return instance
