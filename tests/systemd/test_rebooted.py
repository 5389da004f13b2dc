"""The second boot, with the package installed."""

from guest import await_location, sh, unit_property, wait_for
from lab.documents import city_of


def test_lease_from_before_the_bus_and_the_daemon_is_not_lost():
    assert city_of(await_location("dhcpcd")) == "München"
    leased = int(unit_property("ExecMainExitTimestampMonotonic", "early.service"))
    for unit in ("geolocd.service", "dbus.service"):
        assert 0 < leased < int(unit_property("ExecMainStartTimestampMonotonic", unit))
    journal = sh("journalctl -b -o cat")
    assert "the report waits in its queue" in journal and "ordering cycle" not in journal


def test_remembered_place_has_survived_the_upgrade_and_the_reboot():
    assert "Marienplatz" in sh("geolocctl places")


def test_purge_leaves_nothing_and_dhcpcd_still_works():
    sh("systemctl enable --now geoloc-probe; dpkg -P geoloc")
    assert sh("find /etc /usr /var /run -xdev -name '*geoloc*'") == ""
    assert sh("grep -l geoloc /etc/passwd /etc/group /proc/[0-9]*/comm", check=False) == ""
    assert "geoloc" not in sh("systemctl list-units --all")
    sh("ip addr flush eth0; systemctl start dhcpcd")
    wait_for(lambda: "192.0.2." in sh("ip addr show eth0"), "a lease")
