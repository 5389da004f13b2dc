"""The simulation among the unit tests is worth something only if it can fail."""

import subprocess

import pytest

from lab.sandbox import BUILD, TOP


@pytest.mark.parametrize("rule, broken, complaint", [
    ("!link_has_stamp(link, &report->stamp)", "false", "stale"),
    ("report->event == EVENT_CACHED || ", "", "stale"),
    ("!link_stayed(&source->link, link)", "!link->up", "stale"),
    ("if (source && source->standing == STANDING_CURRENT)", "if (false)", "lost")])
def test_simulation_fails_when_a_rule_is_broken(tmp_path, rule, broken, complaint):
    source = (TOP / "src/store/store.c").read_text()
    assert source.count(rule) == 1
    (tmp_path / "store.c").write_text(source.replace(rule, broken))
    subprocess.run(f"cc -D_GNU_SOURCE -Isrc -I{BUILD} $CFLAGS -o {tmp_path}/t {tmp_path}/store.c "
                   f"{BUILD}/tests/unit/support.o {BUILD}/tests/unit/test-simulation.o "
                   f"{BUILD}/libgeoloc.a $(pkg-config --libs check json-c) -lm",
                   shell=True, check=True, cwd=TOP)
    result = subprocess.run(tmp_path / "t", capture_output=True, text=True)
    assert result.returncode == 1 and complaint in result.stdout
