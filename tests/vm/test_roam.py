"""Wi-Fi roams between two access points that give the same subnet but different rooms."""

import itertools
import re

import pytest

from lab.documents import room_of
from lab.sandbox import wait_for
from vm.guest import ending
from vm.networks import SSID


def settle(guest, wifi, client="probe"):
    """The daemon starts first, as at boot, and so sees the link join."""
    guest.start_daemon()
    wifi.join(static=client == "probe")
    guest.start_probe() if client == "probe" else guest.start_dhcpcd(wifi.interface)
    document = guest.await_room(wifi.first.room)
    assert document["civic"]["source"]["via"] == client
    return document


def rooms_in(documents):
    return [room for room, _ in itertools.groupby(filter(None, map(room_of, documents)))]


@pytest.mark.parametrize("client", ["probe", "dhcpcd"])
def test_roam_brings_the_new_room_and_never_the_old(guest, wifi, client):
    settle(guest, wifi, client)
    announced = guest.watch()
    route = [wifi.first, wifi.second, wifi.first, wifi.second]
    for old, new in itertools.pairwise(route):
        wifi.roam(new)
        serial = guest.await_room(new.room, never=old.room)["serial"]
        wait_for(lambda: announced()[-1]["serial"] >= serial, "the announcement")
    assert rooms_in(announced()) == [access_point.room for access_point in route]


@pytest.mark.parametrize("client", ["probe", "dhcpcd"])
def test_roam_while_the_daemon_is_held_never_shows_the_old_room(guest, wifi, client):
    settle(guest, wifi, client)
    guest.daemon.signal("STOP")
    wifi.roam(wifi.second)
    guest.daemon.signal("CONT")
    guest.await_room(wifi.second.room, never=wifi.first.room)


@pytest.mark.parametrize("daemon", ["running", "held", "stopped"])
def test_roam_to_an_access_point_without_a_place_is_given_as_the_cause(guest, wifi, daemon):
    wifi.second.serve(None)
    settle(guest, wifi)
    if daemon != "running":
        guest.daemon.signal("STOP") if daemon == "held" else guest.daemon.stop()
    wifi.roam(wifi.second)
    if daemon != "running":
        guest.daemon.signal("CONT") if daemon == "held" else guest.start_daemon()
    assert guest.describe()["state"] == "none"
    wait_for(lambda: '"empty"' in guest.call("DescribeSources"), "the answer without a place")
    assert ending(guest.describe()) == ("link-down", "roamed", wifi.first.room)


def test_unprivileged_daemon_names_the_access_point(guest, wifi):
    def shown():
        network = wait_for(lambda: guest.network(wifi.interface), "the link")
        return network["wireless"], network.get("bssid"), network.get("ssid")

    wifi.join()
    guest.start_daemon()
    status = guest.run(f"cat /proc/{guest.daemon.pid}/status")
    assert re.search(r"^Uid:\t[1-9]", status, re.M) and re.search(r"^CapEff:\t0+$", status, re.M)
    assert shown() == (True, wifi.first.bssid, SSID)
    wifi.roam(wifi.second)
    assert shown() == (True, wifi.second.bssid, SSID)


def test_firmware_roam_ends_the_place_without_a_carrier_change(guest, wifi):
    settle(guest, wifi)
    guest.probe.stop()
    assert room_of(guest.describe()) == wifi.first.room
    count = guest.carrier_changes(wifi.interface)
    wifi.fake_roam(wifi.second.bssid)
    assert ending(guest.describe()) == ("link-down", "roamed", wifi.first.room)
    assert guest.carrier_changes(wifi.interface) == count


def test_probe_brings_the_place_back_after_a_firmware_roam(guest, wifi):
    settle(guest, wifi)
    old = wifi.first.room
    wifi.first.serve("Archive")
    assert room_of(guest.describe()) == old
    wifi.fake_roam(wifi.second.bssid)
    guest.await_room("Archive", never=old)


def test_firmware_roam_to_the_same_access_point_ends_nothing(guest, wifi):
    settle(guest, wifi)
    guest.probe.stop()
    before = guest.describe()
    wifi.fake_roam(wifi.first.bssid)
    assert guest.describe() == before
    # This shows that the daemon does hear such events.
    wifi.fake_roam(wifi.second.bssid)
    assert guest.describe()["state"] == "none"
