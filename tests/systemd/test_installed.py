"""The first boot of a stock machine. Each test goes on from where the one before has left it."""

import grp
import json
import os
import re
import signal
import socket
import time
from datetime import datetime
from pathlib import Path

import pytest

from guest import NETWORK, UNITS, await_location, document, sh, unit_property, wait_for
from lab.documents import city_of
from lab.machine import CONFIG, HOOK, LOCATION, OBJECT, lease_environment
from lab.packets import civic_tlv, lldp_frame
from lab.places import CHICAGO
from lab.sandbox import NOBODY, run


def test_install_alone_brings_a_location_through_the_probe():
    sh(NETWORK + "systemctl restart dhcpcd")
    wait_for(lambda: "192.0.2." in sh("ip addr show eth0"), "the stock dhcpcd's lease")
    sh("sha256sum /etc/dhcpcd.conf >/root/dhcpcd.sum; dpkg -i /mnt/geoloc.deb")
    assert sh(f"systemctl is-active {UNITS}").split() == ["active"] * 3
    assert city_of(await_location("probe")) == "München"
    wait_for(lambda: "dhcp6 via probe" in sh("geolocctl sources"), "an answer by DHCPv6")
    assert "Marienplatz" in sh(f"busctl call {OBJECT} Describe", user=NOBODY)
    sh("sha256sum -c /root/dhcpcd.sum; geolocctl doctor")


@pytest.mark.parametrize("unit, limit, capabilities", [
    ("geolocd.service", 1.0, 0), ("geoloc-probe.service", 1.5, 1 << 13)])
def test_sandbox_is_on(unit, limit, capabilities):
    verdict = sh(f"systemd-analyze security --no-pager {unit}").splitlines()[-1]
    assert float(re.search(r": (\d+\.\d)", verdict)[1]) <= limit
    process = Path("/proc", unit_property("MainPID", unit))
    status = (process / "status").read_text()
    assert f"CapBnd:\t{capabilities:016x}" in status and "NoNewPrivs:\t1" in status
    assert "Uid:\t0" not in status and "Seccomp:\t2" in status
    assert re.search(r"^\S+ / \S+ ro,", (process / "mounts").read_text(), re.M)


def test_status_and_journal_tell_the_source_but_not_the_place():
    assert unit_property("StatusText") == "Location is current, from eth0 dhcp4 via probe"
    lines = sh("journalctl -u geolocd -o json").splitlines()
    assert [entry["PRIORITY"] for entry in map(json.loads, lines)
            if entry["MESSAGE"].startswith("Location is current")] == ["6"]
    assert "Marienplatz" not in "".join(lines)


def test_port_of_a_bond_hears_lldp_and_its_replug_ends_the_place():
    sh("""set -e
        ip link add bond0 type bond mode active-backup miimon 100
        ip link add port0 master bond0 type veth peer name switch0
        ip link set bond0 up; ip link set switch0 up""")
    with socket.socket(socket.AF_PACKET, socket.SOCK_RAW) as switch:
        switch.bind(("switch0", 0))
        wait_for(lambda: switch.send(lldp_frame(civic_tlv(CHICAGO[99])))
                 and city_of(document()) == "Chicago")
    assert document()["interface"] == "port0"
    sh("ip link set switch0 down")
    wait_for(lambda: city_of(document()) == "München")
    sh("ip link delete bond0; ip link delete port0")


def test_lease_comes_through_debians_dhcpcd_service():
    assert unit_property("ProtectSystem", "dhcpcd.service") == "strict"
    sh("systemctl disable --now geoloc-probe; geolocctl setup; systemctl restart dhcpcd")
    assert city_of(await_location("dhcpcd")) == "München"


def test_step_of_the_wall_clock_moves_the_printed_times_only():
    before = document()
    time.clock_settime(time.CLOCK_REALTIME, time.time() + 2 * 86400)
    after = wait_for(lambda: (now := document())["expires"] != before["expires"] and now)
    time.clock_settime(time.CLOCK_REALTIME, time.time() - 2 * 86400)
    moved = datetime.fromisoformat(after["expires"]) - datetime.fromisoformat(before["expires"])
    assert abs(moved.total_seconds() - 2 * 86400) <= 2
    assert (after["state"], after["serial"]) == ("current", before["serial"])


def test_stop_leaves_none_and_the_bus_starts_the_daemon_again():
    sh("systemctl stop geolocd.service")
    assert document()["last_known"]["reason"] == "stopped"
    assert "Marienplatz" in sh(f"busctl call {OBJECT} GetLocation", user=NOBODY)
    assert unit_property("ActiveState") == "active"


def report(options, reason):
    run([HOOK, "dhclient"], env=lease_environment(options, reason=reason), check=False)


def test_report_sent_before_the_daemon_starts_is_taken():
    sh("systemctl stop geolocd.service")
    report(CHICAGO, "BOUND")
    assert city_of(await_location("dhclient")) == "Chicago"
    report({}, "RELEASE")
    await_location("dhcpcd")


@pytest.mark.parametrize("how, logged", [(signal.SIGKILL, "'signal'"),
                                         (signal.SIGSTOP, "Watchdog timeout")])
def test_killed_or_hung_daemon_leaves_none_and_comes_back(how, logged):
    wait_for(lambda: unit_property("ActiveState") == "active")
    serial = document()["serial"]
    os.kill(int(unit_property("MainPID")), how)
    wait_for(lambda: document().get("last_known", {}).get("reason") == "stopped", "none")
    assert await_location("dhcpcd")["serial"] > serial
    assert logged in sh("journalctl -u geolocd -o cat")


def test_reload_applies_read_group_inside_the_sandbox_and_fails_on_a_bad_file():
    shipped, process = CONFIG.read_text(), unit_property("MainPID")
    member = dict(user=NOBODY, groups=[grp.getgrnam("audio").gr_gid])
    CONFIG.write_text("[Daemon]\nReadGroup=audio\n")
    sh("systemctl reload geolocd")
    wait_for(lambda: run(["cat", LOCATION], user=NOBODY, check=False).returncode == 1)
    assert "Marienplatz" in sh(f"cat {LOCATION}", **member)
    assert "Marienplatz" in sh("geolocctl pidf-lo", **member)
    assert run("geolocctl pidf-lo", user=NOBODY, check=False).returncode == 1

    CONFIG.write_text("[Daemon]\nReadGrup=audio\n")
    assert run("systemctl reload geolocd", check=False).returncode == 1
    CONFIG.write_text(shipped)
    sh("systemctl reload geolocd")
    assert unit_property("MainPID") == process


def follow_doctor(name):
    *_, problem = json.loads(sh("geolocctl doctor --json", check=False))["checks"]
    assert (problem["name"], problem["status"]) == (name, "problem") and problem["commands"]
    return lambda: [sh(command) for command in problem["commands"]]


def test_mistake_under_manual_costs_only_that_section():
    shipped = CONFIG.read_text()
    CONFIG.write_text("[Manual]\nColour=red\n")
    sh("systemctl restart geolocd; systemctl start geoloc-probe")
    assert [warning["code"] for warning in document()["warnings"]] == ["bad-configuration"]
    assert city_of(document()) == "München" and "geoloc" not in sh("systemctl --failed")
    remedy = follow_doctor("configuration")
    CONFIG.write_text(shipped)
    remedy()
    wait_for(lambda: not document()["warnings"], "the warning's end")
    sh("systemctl stop geoloc-probe")


def test_mistake_under_daemon_fails_the_unit_visibly_and_doctor_brings_it_back():
    shipped = CONFIG.read_text()
    CONFIG.write_text("[Daemon]\nReadGrup=audio\n")
    sh("systemctl restart geolocd", check=False)
    wait_for(lambda: "geolocd.service" in sh("systemctl --failed"), "a failed unit")
    assert unit_property("NRestarts") == "0"
    status = run("geolocctl status", user=NOBODY, check=False)
    assert status.returncode == 1 and "geoloc.conf" in status.stderr
    remedy = follow_doctor("configuration")
    CONFIG.write_text(shipped)
    remedy()
    wait_for(lambda: city_of(document()) == "München")
    assert "geoloc" not in sh("systemctl --failed")
    sh("systemctl stop geoloc-probe")


def test_place_is_remembered_inside_the_sandbox():
    sh("systemctl start geoloc-probe")
    wait_for(lambda: '"gateway"' in sh("geolocctl networks --json"), "the router")
    sh("geolocctl remember --force --name home Country=DE City=München Street=Marienplatz")
    sh("systemctl stop geoloc-probe")
    assert sh("stat -c %U:%a /var/lib/geoloc /var/lib/geoloc/places").split() == [
        "geoloc:700", "geoloc:600"]


@pytest.fixture
def path_unit():
    sh("""cp /usr/share/doc/geoloc/examples/location-* /etc/systemd/system
        systemctl enable --now location-watch.path""")
    yield
    sh("systemctl disable --now location-watch.path; rm /etc/systemd/system/location-*")


def await_command_showing(street):
    def last_address():
        lines = sh("journalctl -t geolocctl -o cat").splitlines()
        return [line for line in ["Address", *lines] if line.startswith("Address")][-1]

    wait_for(lambda: street in last_address(), street)


def test_example_path_unit_runs_its_command_at_each_change(path_unit):
    changes = [(CHICAGO, "BOUND", "Wacker"), ({}, "RELEASE", "Marienplatz")]
    for options, reason, street in changes * 3:
        report(options, reason)
        await_command_showing(street)


def test_example_path_unit_misses_no_change_while_its_command_ends(path_unit):
    with open("/etc/systemd/system/location-changed.service", "a") as service:
        service.write("ExecStart=sh -c 'until [ -e /run/may-end ]; do sleep 0.1; done'\n")
    sh("systemctl daemon-reload")
    report(CHICAGO, "BOUND")
    await_command_showing("Wacker")
    report({}, "RELEASE")
    await_location("dhcpcd")
    Path("/run/may-end").touch()
    await_command_showing("Marienplatz")


def test_reinstall_keeps_the_location():
    process, before = unit_property("MainPID"), document()
    sh("dpkg -i /mnt/geoloc.deb")
    assert unit_property("MainPID") != process
    assert await_location("dhcpcd")["serial"] > before["serial"]


@pytest.fixture(scope="module", autouse=True)
def prepare_next_boot():
    """It takes a lease as ifupdown does, before the bus exists."""
    yield
    Path("/root/early.sh").write_text(NETWORK + "dhcpcd -4 -1 -B --nodelay --noarp eth0\n")
    Path("/etc/systemd/system/early.service").write_text(
        "[Unit]\nDefaultDependencies=no\nAfter=local-fs.target network-pre.target\n"
        "Before=sysinit.target\n[Service]\nType=oneshot\nRemainAfterExit=yes\n"
        "ExecStart=sh /root/early.sh\n[Install]\nWantedBy=sysinit.target\n")
    sh("systemctl enable early; systemctl disable dhcpcd")
