"""A notice for a frozen flight that keeps earlier ones waiting, which a slot would not."""

import numpy as np

from rassp._model.instance import Instance, allowed_on, with_notices
from rassp._util.spelling import option
from rassp._util.text import counted
from rassp._util.wording import some

_NOTEWORTHY = 300
"""Seconds. Less is the usual shuffling of a queue."""


def noting_held_flights(instance: Instance) -> Instance:
    if not instance.rules.frozen:
        return instance
    rules, flights, names = instance.rules, instance.flights, instance.runway_names
    free = allowed_on(instance)
    free[[flight for sequence in rules.frozen for flight in sequence]] = False
    notices = []
    for runway, sequence in enumerate(rules.frozen):
        ready = instance.earliest[:, runway]
        for last in sorted(sequence, key=ready.__getitem__)[-1:]:
            held = np.flatnonzero(free[:, runway] & (ready < ready[last] - _NOTEWORTHY))
            if held.size:
                minutes = round(int(ready[last] - ready[held].min()) / 60)
                notices.append(
                    f"frozen flight {flights[last].id} goes before all that are not frozen on "
                    f"runway {names[runway]}, which holds {counted(held.size, 'earlier flight')} "
                    f"for up to {minutes} minutes or off that runway "
                    f"({some([flights[each].id for each in held], 5)}); to fix only its time, give "
                    f"it a slot in a column slot, with {option('criterion', 'delay')}"
                )
    return with_notices(instance, notices)
