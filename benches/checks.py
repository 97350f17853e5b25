"""What a benchmark asserts of the plan that it times, worked out without rassp's own timing."""

import numpy as np


def times_of(instance, sequences, ready):
    """On independent runways that are always open."""
    assert sorted(j for sequence in sequences for j in sequence) == list(range(len(ready)))
    times = np.zeros(len(ready), dtype=np.int64)
    for runway, sequence in enumerate(sequences):
        free = np.full(len(instance.class_separation), ready.min())
        for flight in sequence:
            own = instance.classes[flight]
            times[flight] = max(ready[flight, runway], free[own])
            free = np.maximum(free, times[flight] + instance.class_separation[own])
    return times


def checked(result):
    """`result`, if its times are its plan's, its worst case is real and its bounds are in order."""
    instance, worst = result.instance, result.worst_case
    ready = instance.earliest.copy()
    assert times_of(instance, result.sequences, ready).tolist() == list(result.times)
    if worst.flight is not None:
        ready[worst.flight] = worst.ready
    assert (ready <= instance.latest).all()
    own, hindsight = (
        times_of(instance, plan, ready).max()
        for plan in (result.sequences, worst.hindsight_sequences)
    )
    assert own - hindsight == worst.regret <= result.regret
    assert 0 <= result.lower_bound <= result.regret
    return result
