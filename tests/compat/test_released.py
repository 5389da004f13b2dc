"""The first release's programs and files, against this tree's."""

import json
import os
import re
import shutil
import signal
from pathlib import Path
from xml.etree import ElementTree

import pytest

from lab.contract import RELEASED_SCHEMA, SCHEMA
from lab.documents import city_of
from lab.links import add_static_address, make_bridge, replug
from lab.machine import CONFIG, HOOK, NAME
from lab.network import open_tap
from lab.packets import civic_tlv, lldp_frame, lldp_socket
from lab.places import CHICAGO, MUNICH, MUNICH_ADDRESS
from lab.sandbox import BUILD, run, wait_for

RELEASED = BUILD / "released"
OLD_DAEMON, OLD_PROBE = RELEASED / "usr/sbin/geolocd", RELEASED / "usr/sbin/geoloc-probe"
OLD_CTL = RELEASED / "usr/bin/geolocctl"

pytestmark = pytest.mark.skipif(not RELEASED.exists(),
                                reason="the release cannot be built without the git history")


def use_released_hook():
    shutil.copy(RELEASED / HOOK[1:], HOOK)


def timeless(node):
    """Each run of a daemon reads the wall clock anew, so a printed time may move by a second."""
    if not isinstance(node, dict):
        return node
    return {key: True if key in ("obtained", "expires", "since") else timeless(value)
            for key, value in node.items() if key not in ("serial", "updated")}


def holds_all_of(new, old):
    """A later release may add keys, and may word a line for people differently."""
    if isinstance(old, dict):
        return all(key in new and (key in ("formatted", "message") or holds_all_of(new[key], value))
                   for key, value in old.items())
    return new == old


def upgrade(lab, how=signal.SIGTERM):
    before = lab.describe()
    lab.daemon.stop(how)
    assert "aside" not in lab.start_daemon().output()
    after = lab.describe()
    assert holds_all_of(timeless(after), timeless(before)), (before, after)
    assert after["serial"] > before["serial"]
    return after


@pytest.fixture
def released(lab):
    """The released daemon and hook, and a link eth0 that is up."""
    lab.cable()
    use_released_hook()
    lab.start_bus()
    lab.start_daemon(program=OLD_DAEMON)
    return lab


@pytest.mark.parametrize("how", [signal.SIGTERM, signal.SIGKILL])
def test_its_state_opens_with_every_source(released, how):
    released.cable("eth1")
    released.lease(MUNICH)
    released.lease(CHICAGO, interface="eth1")
    assert upgrade(released, how)["civic"]["address"] == MUNICH_ADDRESS
    run("ip link set to-eth0 down")
    released.await_city("Chicago")


def test_its_state_opens_with_the_last_known_place(released):
    released.lease(MUNICH)
    released.lease({}, reason="STOP")
    assert city_of(upgrade(released)["last_known"]) == "München"


def test_its_state_keeps_a_bridges_place_until_a_port_is_replugged(released):
    with open_tap("guest"):
        make_bridge("eth0", "guest")
        released.lease(MUNICH, interface="br0")
        assert city_of(upgrade(released)) == "München"
        run("ip link set to-eth0 down")
        released.await_none("link-down")


def test_its_state_does_not_outlast_a_replug_during_the_upgrade(released):
    released.lease(MUNICH)
    released.daemon.stop()
    replug()
    assert "is current" not in released.start_daemon().output()
    assert released.document()["last_known"]["reason"] == "link-down"


def test_report_that_its_hook_queued_is_read(lab):
    lab.cable()
    use_released_hook()
    os.mkdir("/run/geoloc")
    daemon = lab.start("systemd-socket-activate -d -l /run/geoloc/report.sock geolocd")
    daemon.expect("Listening")
    lab.hook(MUNICH, check=False)
    daemon.expect("is current")
    assert lab.document()["civic"]["address"] == MUNICH_ADDRESS


@pytest.mark.parametrize("client, flags", [
    ("dhcpcd", "-4"), ("dhcpcd", "-6"), ("dhclient", "-4"), ("dhclient", "-6"), ("udhcpc", "eth0")])
def test_its_hook_reports_to_our_daemon(lab, cable, client, flags):
    use_released_hook()
    getattr(lab, client)(flags)
    assert lab.await_city("München")["civic"]["source"]["via"] == client
    cable.pull()
    lab.await_none("link-down")


def test_its_probe_reports_to_our_daemon_and_follows_a_move(lab, cable, chicago):
    add_static_address()
    probe = lab.start_probe(program=OLD_PROBE)
    wait_for(lambda: {source["protocol"] for source in lab.sources()} == {"dhcp4", "dhcp6"})
    assert city_of(lab.document()) == "München"
    asked = probe.output().count("asking by dhcp4")
    run("geolocctl refresh")
    probe.expect("asking by dhcp4", asked + 1)

    cable.plug(chicago)
    lab.await_city("Chicago")
    with chicago.inside(), lldp_socket("to-eth0") as switch:
        switch.send(lldp_frame(civic_tlv(CHICAGO[99])))
    lab.await_document(lambda document: document["civic"]["source"]["protocol"] == "lldp-med")


def test_its_geolocctl_talks_to_our_daemon(machine):
    def old(*words):
        result = run([OLD_CTL, *words], check=False)
        return result.returncode, result.stdout

    watcher = machine.start([OLD_CTL, "watch", "--json"]).expect('"none"')
    assert old("status")[0] == old("pidf-lo")[0] == old("doctor")[0] == 3
    document = machine.lease(MUNICH)
    watcher.expect("München")
    assert json.loads(old("status", "--json")[1]) == document
    for words, shown in ((["status"], "Marienplatz 8"), (["sources"], MUNICH[99].hex()),
                         (["pidf-lo", "--shape=point", "--form=geodetic"], "<gml:Point"),
                         (["doctor"], "the location is current"), (["refresh"], "")):
        status, output = old(*words)
        assert status == 0 and shown in output, words


@pytest.mark.parametrize("text", [None, "# mine\r\n", "request routers;", ""])
@pytest.mark.parametrize("set_up_again", [False, True])
def test_our_undo_removes_its_block(lab, text, set_up_again):
    paths = [Path("/etc/dhcpcd.conf"), Path("/etc/dhcp/dhclient.conf")]
    for path in paths:
        path.unlink() if text is None else path.write_bytes(text.encode())
    run([OLD_CTL, "setup"])
    if set_up_again:
        run("geolocctl setup")
    assert [path.read_text().count("# BEGIN geoloc") for path in paths] == [1, 1]
    run("geolocctl setup --undo")
    assert [path.read_bytes().decode() if path.exists() else None for path in paths] == [text] * 2


def released_configurations():
    shipped = (RELEASED / "etc/geoloc/geoloc.conf").read_text()
    page = (RELEASED / "usr/share/man/man5/geoloc.conf.5").read_text()
    example = re.search(r"(?s)\.Bd -literal[^\n]*\n(.*?)\.Ed", page)[1].replace(r"\(:u", "ü")
    return {"shipped": shipped, "examples on": re.sub(r"(?m)^#(?=[A-Z])", "", shipped),
            "man page": example, "Windows": "\ufeff" + example.replace("\n", "\r\n")}


@pytest.mark.parametrize("which, city", [("shipped", None), ("examples on", "Chicago"),
                                         ("man page", "Munich"), ("Windows", "Munich")])
def test_its_configuration_gives_the_same_place(lab, which, city):
    CONFIG.write_bytes(released_configurations()[which].encode())
    run("geolocd --check-config")
    lab.start_bus()
    lab.start_daemon(program=OLD_DAEMON)
    assert city_of(upgrade(lab)) == city
    lab.start_probe()


def test_system_tests_check_documents_against_its_schema():
    released = (RELEASED / "usr/share/geoloc/location.schema.json").read_bytes()
    assert RELEASED_SCHEMA.read_bytes() == released


def schema_facts(node, path=""):
    """Each key's place in a schema, and each closed list of values."""
    facts = {}
    for key, value in node.items() if isinstance(node, dict) else ():
        facts[f"{path}/{key}"] = value if key in ("enum", "const", "type") else None
        facts.update(schema_facts(value, f"{path}/{key}") if key != "type" else {})
    return facts


def test_our_schema_keeps_its_keys_and_closed_lists():
    released = schema_facts(json.loads(RELEASED_SCHEMA.read_text()))
    assert len(released) > 200 and holds_all_of(schema_facts(SCHEMA), released)


def test_our_bus_object_keeps_its_members(machine):
    def members(text):
        interface = ElementTree.fromstring(text).find(f"interface[@name='{NAME}']")
        return {ElementTree.canonicalize(ElementTree.tostring(member), strip_text=True)
                for member in interface}

    released = members((RELEASED / f"usr/share/dbus-1/interfaces/{NAME}.xml").read_text())
    live = machine.busctl(f"introspect --xml-interface {NAME} /org/geoloc/Location1").stdout
    assert len(released) == 8 and released <= members(live)


def test_our_geolocctl_keeps_its_commands_and_flags(lab):
    usage = re.findall(r"(?m)^  ([a-z][a-z-]+)(.*)", run([OLD_CTL, "--help"]).stdout)
    assert len(usage) == 9
    for command, synopsis in usage:
        flags = [flag + "=x" * bool(value)
                 for flag, value in re.findall(r"(--[a-z0-9-]+)( [A-Z])?", synopsis)]
        # With no bus and these odd values, each ends at once for one reason or another.
        complaint = run(["geolocctl", command, *flags], check=False).stderr
        assert not re.search("unknown (command|option)|does not take", complaint), command
