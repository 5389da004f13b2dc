"""geolocctl setup, and that its advice brings the place and harms no other link."""

import os
import re
from pathlib import Path

import pytest

from lab.doctor import carry_out
from lab.fixtures import BOTH_DHCPCDS
from lab.machine import city_of, codes_of
from lab.network import Cable
from lab.places import MUNICH, civic
from lab.sandbox import NOBODY, WORK, insist, run, wait_for

DHCPCD_CONF = Path("/etc/dhcpcd.conf")


def test_setup_keeps_mode_owner_and_link_and_replaces_atomically(lab):
    target = WORK / "real.conf"
    target.write_bytes(b"duid\r\ninterface eth0")
    os.chown(target, 12, 34)
    target.chmod(0o640)
    DHCPCD_CONF.unlink()
    DHCPCD_CONF.symlink_to(target)
    assert "define 99" in run("geolocctl setup --dry-run").stdout
    with open(target, "rb") as reader:
        run("geolocctl setup")
        assert reader.read() == b"duid\r\ninterface eth0"
    once, status = target.read_bytes(), target.stat()
    assert b"define6 36" in once and DHCPCD_CONF.is_symlink()
    assert (status.st_uid, status.st_gid, status.st_mode & 0o777) == (12, 34, 0o640)
    assert "already" in run("geolocctl setup").stdout and target.read_bytes() == once
    run("geolocctl setup --undo")
    assert target.read_bytes() == b"duid\r\ninterface eth0"


def test_setup_undo_removes_a_file_that_setup_made(lab):
    DHCPCD_CONF.unlink()
    run("geolocctl setup")
    assert DHCPCD_CONF.stat().st_mode & 0o777 == 0o644
    run("geolocctl setup --undo")
    assert not DHCPCD_CONF.exists()


def test_setup_needs_root(lab):
    before = DHCPCD_CONF.read_bytes()
    result = run("geolocctl setup", user=NOBODY, check=False)
    assert result.returncode == 1 and "as root" in result.stderr
    assert DHCPCD_CONF.read_bytes() == before


@pytest.fixture
def bystander(lab, cable):
    """A static eth1 on a network that would give it a lease. Returns a check that it has none."""
    site = lab.site(subnet="198.51.100")
    server = site.dnsmasq({})
    Cable("eth1").plug(site)
    run("ip addr add 198.51.100.9/24 dev eth1")

    def is_untouched():
        assert "DHCPDISCOVER" not in server.output()
        assert run("ip -4 -o addr show eth1").stdout.count("inet ") == 1
        return "default" not in run("ip -4 route show dev eth1").stdout

    return is_untouched


def advised_commands():
    return re.findall(r"'([^']+)'", run("geolocctl setup").stdout)


def test_setup_advises_no_command_for_a_client_that_does_not_run(lab):
    assert advised_commands() == []


@BOTH_DHCPCDS
@pytest.mark.parametrize("arguments, advice", [
    ("-4 eth0", "dhcpcd -n -4 eth0"), ("--noipv6 eth0", "dhcpcd -n eth0"),
    ("-M --nodev --noipv6 -z eth0", "dhcpcd -n")])
def test_advice_reaches_the_dhcpcd_that_runs_and_starts_no_other(lab, bystander, arguments, advice):
    lab.start(f"dhcpcd -B --nodelay --noarp {arguments}")
    wait_for(lab.sources)
    commands = advised_commands()
    assert commands[0] == advice
    insist(lambda: carry_out(lab, commands[:1]), lambda: city_of(lab.document()), "the place")
    assert bystander() and len(list(Path("/run/dhcpcd").glob("*pid"))) == 1


@BOTH_DHCPCDS
def test_advice_fetches_the_place_by_dhcpv6(lab, bystander):
    DHCPCD_CONF.write_text("noipv6rs\nia_na\n")
    client = lab.start("dhcpcd -B -d --nodelay -6 eth0")
    wait_for(lab.sources)
    reread, renew = advised_commands()
    assert (reread, renew) == ("dhcpcd -n -6 eth0", "dhcpcd -N -6 eth0")
    insist(lambda: carry_out(lab, [reread]), lambda: "rebinding" in client.output(), "a reread")
    insist(lambda: carry_out(lab, [renew]), lambda: city_of(lab.document()), "the place")
    assert bystander()


@pytest.mark.parametrize("start, advice", [
    ("ifup eth0", "ifdown eth0; ifup eth0"), ("dhclient eth0", r"kill \d+ && dhclient eth0")])
def test_advice_restarts_dhclient_the_way_it_was_started(lab, bystander, start, advice):
    Path("/etc/network/interfaces").write_text("iface eth0 inet dhcp\n")
    os.makedirs("/run/network")
    carry_out(lab, [start])
    wait_for(lab.sources)
    command, = advised_commands()
    assert re.fullmatch(advice, command)
    carry_out(lab, [command])
    lab.await_city("München")
    assert bystander()


CROWDED = """option routers 192.0.2.1; option domain-name "office.example.com";
    option domain-name-servers 192.0.2.2, 192.0.2.3; option ntp-servers 192.0.2.4, 192.0.2.5;
    option broadcast-address 192.0.2.255; option domain-search "office.example.com", "example.net";
    option routes code 121 = array of unsigned integer 8;
    option routes 24, 203, 0, 113, 192, 0, 2, 1, 0, 192, 0, 2, 1;
"""


@pytest.mark.parametrize("filler", [0, 150, *range(186, 216, 4)])
def test_address_that_crowds_udhcpcs_packet_is_never_published_cut(lab, filler):
    address = civic("DE", A3="München", RD="Marienplatz", HNO="8", NAM="n" * filler + ".", FLR="2",
                    ROOM="204", PC="80331", LOC="Rear door")
    site = lab.site()
    site.dhcpd(4, {**MUNICH, 99: address}, lines=CROWDED)
    Cable("eth0").plug(site)
    lab.boot().start("busybox udhcpc -f -T 1 -i eth0 -O staticroutes -O search -O 99 -O 123 -O 144 "
                     "-O 137 -O 213 -s /usr/libexec/geoloc/udhcpc.script")
    wait_for(lab.sources)
    document = lab.document()
    if "civic" in document:
        assert document["civic"]["address"]["LOC"] == "Rear door"
    else:
        assert filler > 150 and "refused-option" in codes_of(document)


def test_probe_beside_a_plain_udhcpc_gets_a_long_address_and_costs_no_route(lab):
    site = lab.site()
    site.dhcpd(4, {99: civic("DE", A3="München", NAM="n" * 240, LOC="l" * 100, ROOM="204")},
               lines=CROWDED)
    Cable("eth0").plug(site)
    script = WORK / "script"
    script.write_text('#!/bin/sh\n[ "$1" != bound ] || ip addr add "$ip/24" dev eth0\nenv\n')
    script.chmod(0o755)
    lab.boot().start_probe()
    client = lab.start(f"busybox udhcpc -f -T 1 -i eth0 -O staticroutes -O search -s {script}")
    lab.await_room("204")
    client.expect("staticroutes=203.0.113.0/24").expect("search=office.example.com")
