"""The example SIP proxy, set up with the commands of its page, as the service that it ships."""

import re
from pathlib import Path

import pytest

from guest import NETWORK, sh, unit_property, wait_for
from lab import sip
from lab.machine import CONFIG
from lab.sandbox import WORK
from lab.softphones import forwarded

PAGE = Path("/usr/share/doc/geoloc/docs/proxy.md")
PLACE = "[Manual]\nUse=override\nCountry=US\nCity=Salem\nStreet=Alder\nNumber=12\n"


def await_proxy():
    wait_for(lambda: all(f":{port} " in sh("ss -Hltn") for port in (5060, 5061, 5062)), "the proxy")


@pytest.fixture(scope="module")
def provider():
    WORK.mkdir()
    sh(f"{NETWORK} echo {sip.ADDRESS} {sip.NAME} >>/etc/hosts; systemctl restart dhcpcd")
    wait_for(lambda: "192.0.2." in sh("ip route show default"), "a lease")
    sh("dpkg -i /mnt/geoloc.deb")
    authority = sip.certificate("ca", "authority")
    provider = sip.Provider("site", sip.certificate("provider", sip.NAME, authority))

    steps = re.search(r"(?s)```sh\n(.*?)```", PAGE.read_text())[1].replace("sudo ", "")
    settings = f"-e 's|^PROVIDER=.*|PROVIDER={sip.NAME}|' -e 's|^CA_FILE=.*|CA_FILE={authority}|'"
    # The image has the packages already.
    sh("set -e\n" + re.sub(r"apt install (.*)", r"dpkg -s \1", steps).replace(
        "sudoedit", f"sed -i {settings}"))
    await_proxy()
    yield provider
    provider.close()


def configure(text):
    CONFIG.write_text(text)
    sh("systemctl restart geolocd")


def emergency_call_has_the_place(provider):
    return b"<ca:RD>Alder</ca:RD>" in forwarded(provider, f"sip:112@{sip.NAME}").raw


def test_service_runs_without_root_and_adds_the_place(provider):
    configure(PLACE)
    assert emergency_call_has_the_place(provider)
    assert Path("/proc", unit_property("MainPID", "sip-proxy")).stat().st_uid != 0


def test_service_comes_back_when_its_tunnel_ends(provider):
    sh("kill " + re.search(r"pid=(\d+)", sh("ss -Hltnp sport 5062"))[1])
    wait_for(lambda: unit_property("NRestarts", "sip-proxy") == "1", "the restart")
    await_proxy()
    assert emergency_call_has_the_place(provider)


def test_read_group_needs_the_setting_that_the_page_names(provider):
    configure("[Daemon]\nReadGroup=audio\n" + PLACE)
    assert not emergency_call_has_the_place(provider)
    sh(r"""set -e
        sed -i '/^User=/a SupplementaryGroups=audio' /etc/systemd/system/sip-proxy.service
        systemctl daemon-reload; systemctl restart sip-proxy""")
    await_proxy()
    assert emergency_call_has_the_place(provider)
