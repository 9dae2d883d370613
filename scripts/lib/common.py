"""What the tests and the benchmarks share. packages.sh puts it on PYTHONPATH."""

import re
from pathlib import Path

NAMED_MODES = [
    "half_even", "half_odd", "half_away_from_zero", "half_toward_zero",
    "half_ceiling", "half_floor", "ceiling", "floor", "trunc", "expand",
]


def peak_address_space(pid: int) -> int:
    """In bytes. Unlike the resident peak, this does not grow with the shared buffers read."""
    status = Path(f"/proc/{pid}/status").read_text()
    return int(re.findall(r"VmPeak:\s*(\d+) kB", status)[0]) * 1024
