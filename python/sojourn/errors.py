"""Sojourn's messages as exceptions."""


class SojournError(Exception):
    """Any fault that Sojourn reports, or a runtime that does not answer."""


class InputError(SojournError, ValueError):
    """A fault in the model, log or options. An unstable model is one too."""


class ComputationError(SojournError):
    """There is no answer that can be trusted."""
