"""Solve queueing models and plan clusters with one running Sojourn."""

from .client import Sojourn
from .errors import ComputationError, InputError, SojournError
from .result import Result

__all__ = ["ComputationError", "InputError", "Result", "Sojourn", "SojournError"]
