"""The examples, as they are installed."""

import re
import shutil
from pathlib import Path

from lab.sandbox import WORK, run

EXAMPLES = Path("/usr/share/doc/geoloc/examples")


def build(name):
    """With the command that its own comment gives."""
    source = Path(shutil.copy(EXAMPLES / f"{name}.c", WORK))
    command = re.search(r"cc .*", source.read_text())[0]
    run(["sh", "-c", f"cd {WORK} && {command}"])
    return WORK / name
