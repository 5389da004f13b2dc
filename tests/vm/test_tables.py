"""Tables and remembered places on real Wi-Fi, where no server names a place."""

import pytest

from lab.sandbox import wait_for
from vm.guest import room_of
from vm.networks import SSID

TABLE = "/etc/geoloc/places.d/radios.csv"


@pytest.fixture
def wifi(wifi):
    wifi.first.serve(None)
    wifi.second.serve(None)
    return wifi


def list_access_points(guest, wifi):
    guest.write(TABLE, f"BSSID,SSID,Country,Room\n{wifi.first.bssid},{SSID},DE,Library\n"
                       f"{wifi.second.bssid[:-1]}*,,DE,Canteen\n")


def test_roam_changes_the_row_without_any_server_or_probe(guest, wifi):
    list_access_points(guest, wifi)
    guest.start_daemon()
    wifi.join(static=False)
    assert guest.await_room("Library")["civic"]["source"]["origin"] == "table"
    wifi.roam(wifi.second)
    guest.await_room("Canteen", never="Library")
    guest.daemon.stop("KILL")
    wifi.roam(wifi.first)
    guest.start_daemon().await_room("Library", never="Canteen")
    guest.run(f"{wifi.CLI} disconnect")
    guest.await_document(lambda document: document["state"] == "none")


def test_last_access_point_gives_no_place_after_a_sleep(guest, wifi):
    list_access_points(guest, wifi)
    guest.start_daemon()
    wifi.join(static=False)
    guest.await_room("Library")
    guest.suspend()
    assert room_of(guest.describe()) is None


def test_home_is_told_from_another_with_the_same_ssid_and_subnet(guest, wifi):
    guest.start_daemon()
    wifi.join()
    guest.run("ip route add default via 192.0.2.1")
    guest.start_probe()
    wait_for(lambda: guest.network("wlan0").get("gateway") == wifi.first.bssid, "the router")
    assert f"as '{SSID}'" in guest.run("geolocctl remember --force Country=DE Room=Home")
    guest.await_room("Home")
    wifi.roam(wifi.second)
    wait_for(lambda: guest.network("wlan0").get("gateway") == wifi.second.bssid, "the other one")
    assert guest.describe()["state"] == "none"
    wifi.roam(wifi.first)
    guest.await_room("Home")
