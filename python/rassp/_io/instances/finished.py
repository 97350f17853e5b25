"""An instance that already has its times and separations, and takes only rules and costs."""

from dataclasses import replace

from rassp._io.instances.cost_options import with_cost_options
from rassp._io.instances.request import Request
from rassp._io.options import FOR_ANY_SOURCE, refuse_all_but
from rassp._io.runways import given_runways
from rassp._model.instance import Instance, with_notices
from rassp._model.layout import Layout
from rassp._util.errors import InputError
from rassp._util.spelling import option


def finished(name: str, instance: Instance, request: Request, *usable: str) -> Instance:
    reason = f"{name} already has its flights, windows and separations"
    refuse_all_but(request.options, (*FOR_ANY_SOURCE, *usable), reason)
    runways, layout = request.options.get("runways"), request.layout
    if given_runways(runways) not in (None, instance.runways, list(instance.runway_names)):
        raise InputError(
            f"{name} is for the runways {', '.join(instance.runway_names)}, and "
            f"{option('runways')} is {runways!r}: leave the option out"
        )
    if layout is not None and layout != instance.layout:
        instance = _with_layout(name, instance, layout)
    return with_cost_options(instance, request)


def _with_layout(name: str, instance: Instance, layout: Layout) -> Instance:
    own = instance.runway_names
    if len(own) != len(layout.names) or (own != layout.names and set(own) & set(layout.names)):
        raise InputError(
            f"{name} is for the runways {', '.join(own)}, and the layout has "
            f"{', '.join(layout.names)}: give one with those, in that order"
        )
    before = instance.layout or replace(layout, standard=None, approach_speed=None)
    kept = replace(layout, standard=before.standard, approach_speed=before.approach_speed)
    notices = [f"kept the separations of {name}, whatever the layout's standard"] * (kept != layout)
    return with_notices(instance.replace(layout=kept), notices)
