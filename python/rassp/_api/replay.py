"""`replay`: plans run against sampled or actual delays."""

import io
import json
from contextlib import suppress
from typing import Any

import numpy as np

from rassp._api.options import split_options
from rassp._io import read
from rassp._io.files.source import content, is_file
from rassp._io.options import checked_options, refuse_all_but
from rassp._io.saved import from_document, given_delays
from rassp._model.outcomes import Replay
from rassp._model.result import Result
from rassp._operations.planning import settings_of
from rassp._operations.replay import replayed, under_delays
from rassp._solver.settings import checked_settings
from rassp._util.checks import whole_number
from rassp._util.errors import InputError

DEFAULT_SAMPLES = 2000
MAX_SAMPLES = 1_000_000


def replay(
    source: object, *, samples: int | None = None, actual: bool = False, **options: Any
) -> Replay:
    """Run a plan, the nominal optimum and first come, first served against the same delays.

    Args:
        source: A `Result` or its saved file, or else anything that `read` takes, to be planned.
        samples: How many scenarios to draw, from the delay windows or from `delays`. 2,000 unless
            given.
        actual: Run the one scenario of the flights' actual times instead.
        **options: Those of `solve` and `read`. `seed` also seeds the delays, and `time_limit`
            covers the planning. A `Result` brings its own criterion, delay model and window, and
            takes no option for reading but `delays`.

    Returns:
        The finish time and the waiting in each scenario, and under the delay criteria the cost.

    Examples:
        >>> alone = rassp.Instance([0], [60], [[0]], runways=1)
        >>> rassp.replay(alone, samples=100).summary()["plan"]["waiting"]
        {'mean': 0.0, 'p95': 0.0, 'worst': 0.0}
    """
    if not isinstance(actual, bool | np.bool_):
        raise InputError(
            f"actual must be True or False, not {actual!r}: "
            "name the column with columns={'actual': HEADER}"
        )
    if actual and samples is not None:
        raise InputError("actual times are one scenario: leave out either samples or actual")
    count = whole_number("samples", DEFAULT_SAMPLES if samples is None else samples, 1, MAX_SAMPLES)
    planning, reading = split_options(options)
    source = _plan_or_list(source)
    given = source if isinstance(source, Result) else None
    if given is None:
        settings = checked_settings(**planning)
        instance = read(source, criterion=settings.criterion.name, **reading)
    else:
        settings, instance = settings_of(given, **planning), given.instance
        own = checked_options(reading)
        refuse_all_but(own, ["delays"], "a saved plan holds its own flights and rules")
        if (delays := own.get("delays")) is not None:
            instance = under_delays(instance, given_delays(delays))
    return replayed(instance, given, None if actual else count, settings)


def _plan_or_list(source: object) -> object:
    """The plan in `source` if it is a saved one, or else something for `read`."""
    if not is_file(source):
        return source
    # A pipe can only be read once.
    name, data = content(source)
    copy = io.StringIO(data) if isinstance(data, str) else io.BytesIO(data)
    copy.name = name
    with suppress(ValueError, RecursionError):
        if isinstance(saved := from_document(json.loads(data)), Result):
            return saved
    # That includes a damaged plan, of which `read` names the fault.
    return copy
