"""How the benchmark reads and prints its figures."""

import re
import time
from pathlib import Path


def row(what, ours, unit, theirs=None, rival="", target=None):
    figure = ours / theirs if theirs else ours
    comparison = f"{figure:5.2f} x {rival} ({theirs:.0f})" if theirs else ""
    verdict = "" if target is None else f"{'met' if figure <= target else 'MISSED'}: {target}"
    print(f"{what:38} {ours:7.0f} {unit:2}  {comparison:38} {verdict}", flush=True)


def status(process, field):
    text = Path(f"/proc/{process.pid}/status").read_text()
    return int(re.search(rf"\n{field}:\s*(\d+)", text)[1])


def poll(condition, pause):
    """Waits more closely than wait_for() does, for what is being timed."""
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline, "timed out"
        time.sleep(pause)
