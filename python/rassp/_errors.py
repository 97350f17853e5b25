"""The error that bad input raises."""


class InputError(ValueError):
    """Input that rassp cannot use. The message names the cause."""
