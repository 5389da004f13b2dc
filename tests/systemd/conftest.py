import pytest

from guest import sh


@pytest.hookimpl(hookwrapper=True)
def pytest_runtest_makereport():
    report = (yield).get_result()
    if report.failed:
        report.sections.append(("journal", sh("journalctl -b -n 50 --no-pager -o cat")))
