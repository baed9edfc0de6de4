"""Find the key length of a Vigenère-family cipher, and read the message.

Keyword options have the names of the command line's flags. Bad input raises ValueError.
"""

import os as _os

from . import _native
from ._analysis import (
    crack,
    crack_many,
    crack_together,
    explain,
    period,
    period_many,
    twist,
    twist_plus,
    twist_plus_plus,
)
from ._experiment import experiment
from ._input import TextWarning
from ._model import Model
from ._places import Slip, Stretch
from ._reports import Candidate, MethodResult, PeriodReport, Report, Score
from ._scheme import Scheme, decrypt, decrypt_bytes, encrypt, encrypt_bytes
from ._study import Attempt, Comparison, ExperimentReport, Rate
from ._train import train
from ._working import Working

__version__: str = _native.VERSION
__all__ = [
    "Attempt",
    "Candidate",
    "Comparison",
    "ExperimentReport",
    "MethodResult",
    "Model",
    "PeriodReport",
    "Rate",
    "Report",
    "Scheme",
    "Score",
    "Slip",
    "Stretch",
    "TextWarning",
    "Working",
    "crack",
    "crack_many",
    "crack_together",
    "decrypt",
    "decrypt_bytes",
    "encrypt",
    "encrypt_bytes",
    "experiment",
    "explain",
    "period",
    "period_many",
    "train",
    "twist",
    "twist_plus",
    "twist_plus_plus",
]

# Pickles name a class by its module, and the private modules may move.
for _name in __all__:
    globals()[_name].__module__ = __name__

if hasattr(_os, "register_at_fork"):
    _os.register_at_fork(
        before=_native.before_fork,
        after_in_parent=_native.after_fork_in_parent,
        after_in_child=_native.after_fork_in_child,
    )
