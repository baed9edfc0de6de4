"""Prints the faults of the crates that are named, and fails if there are any."""

import sys
from pathlib import Path

from .rules import faults

if not sys.argv[1:]:
    sys.exit("name the folders of the crates to check")
found = [fault for crate in sys.argv[1:] for fault in faults(Path(crate))]
sys.exit("\n".join(found) or 0)
