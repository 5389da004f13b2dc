"""The pytest fixtures of every test that runs in namespaces."""

import json

import pytest

from lab.contract import validate
from lab.machine import LOCATION, Machine
from lab.network import Cable
from lab.places import CHICAGO, MUNICH
from lab.sandbox import OUR_SERVICES, run

BOTH_DHCPCDS = pytest.mark.parametrize("dhcpcd_version", [9, 10], ids=["v9", "v10"])


@pytest.fixture
def dhcpcd_version():
    return 9


@pytest.fixture
def lab(dhcpcd_version):
    """A machine on which nothing runs yet."""
    with Machine(dhcpcd_version=dhcpcd_version) as machine:
        yield machine
        if LOCATION.exists():
            machine.document()
        for text in machine.seen:
            validate(json.loads(text))
        ours = [process for process in machine.processes if process.poll() is None
                and process.args[0] in OUR_SERVICES]
        statuses = [process.stop() for process in ours]
        logs = {process.log.name: process.output() for process in machine.processes}
        for name, text in logs.items():
            print(f"--- {name}\n{text[-3000:]}")
        assert not any(statuses)
        assert not [name for name, text in logs.items()
                    if "Sanitizer" in text or "runtime error" in text]


@pytest.fixture
def machine(lab):
    """With the bus, the daemon, and a link eth0 that is up."""
    lab.cable()
    return lab.boot()


@pytest.fixture
def munich(lab):
    site = lab.site()
    site.server = site.dnsmasq(MUNICH)
    return site


@pytest.fixture
def chicago(lab):
    site = lab.site()
    site.server = site.dnsmasq(CHICAGO)
    return site


@pytest.fixture
def cable(lab, munich):
    """eth0, plugged in at Munich, with the bus and the daemon running."""
    lab.boot()
    return Cable("eth0").plug(munich)


@pytest.fixture
def start_after_sleep(lab):
    """Starts a daemon for which CLOCK_BOOTTIME alone has advanced, as it does in suspend."""
    if run("unshare --time true", check=False).returncode:
        pytest.skip("this kernel has no time namespaces")

    def start(seconds, awake=0):
        lab.daemon = lab.start(f"unshare --time --boottime {seconds + awake} --monotonic {awake} "
                               "geolocd")
        lab.await_name()
        return lab.daemon

    return start
