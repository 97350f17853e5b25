"""The error that bad input raises."""

from rassp._util.public import public


@public
class InputError(ValueError):
    """Input that rassp cannot use. The message names the cause."""
