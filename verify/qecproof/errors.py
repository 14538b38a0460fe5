"""The errors that qecproof raises on purpose."""


class InputError(ValueError):
    """The input is unusable. The message is one line that names the place and the cause."""
