#!/bin/sh
# Runs inside the virtual machine.
cd /mnt || exit
PYTHONDONTWRITEBYTECODE=1 python3 -m pytest -c pytest.ini -vvx --color=no "systemd/$TEST.py" &&
	touch "$TEST.passed"
