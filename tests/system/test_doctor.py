"""Each cause that geolocctl doctor knows, produced and then named."""

import os

import pytest

from lab.machine import CONFIG
from lab.network import Cable
from lab.places import CHICAGO, MUNICH, civic, coordinates
from lab.sandbox import NOBODY, run, wait_for


def expect(problem, remedy, status=3):
    result = run("geolocctl doctor", user=NOBODY, check=False)
    *fine, fault, advice = result.stdout.splitlines()
    assert fault.startswith("Problem") and problem in fault, result.stdout
    assert advice.startswith("Remedy") and remedy in advice
    assert result.returncode == status and all(line.startswith("ok") for line in fine)
    return result.stdout


def test_healthy(machine):
    machine.lease(MUNICH)
    assert run("geolocctl doctor", user=NOBODY).stdout.endswith("the location is current\n")


def test_manual_location_is_not_blamed_on_the_network(machine):
    machine.reload("[Manual]\nLatitude=41.8\nLongitude=-87.6\n")
    assert "give them a radius" in run("geolocctl doctor").stdout
    machine.lease(MUNICH)
    machine.reload("[Manual]\nUse=override\nCountry=US\n")
    expect("too coarse", "Give [Manual]", 1)
    machine.reload("[Manual]\nUse=override\nCountry=US\nStreet=Alder\n")
    expect("different buildings", "If [Manual] is right", 1)


def test_daemon_not_running(machine):
    machine.daemon.stop()
    expect("geolocd is not running", "systemctl enable --now geolocd", 1)


def test_daemon_not_on_the_bus(lab):
    lab.start_daemon()
    expect("does not answer on the system bus", "dbus", 1)


def test_bad_configuration(lab):
    CONFIG.write_text("[Probe]\nLldp=maybe\n")
    expect("geoloc.conf:2: Lldp", "Mend", 1)


def test_not_allowed_to_read(lab):
    lab.boot("[Daemon]\nReadGroup=voip\n")
    expect("access denied", "ReadGroup=", 1)


@pytest.mark.parametrize("command, hook, remedy", [
    ("dhcpcd -4 -B --nodelay --noarp eth0", "/usr/lib/dhcpcd/dhcpcd-hooks/70-geoloc", "dhcpcd -n"),
    ("dhclient -d --no-pid eth0", "/etc/dhcp/dhclient-exit-hooks.d/geoloc", "restart dhclient")])
def test_request_lines_or_hook_missing(lab, cable, command, hook, remedy):
    lab.start(command)
    wait_for(lab.sources)
    assert f"{command.split()[0]} is running" in expect("request lines are missing", remedy)
    os.unlink(hook)
    expect(f"{hook} is missing", "Install")


def test_udhcpc_without_the_script(machine):
    machine.start("busybox udhcpc -f -i eth0").expect("discover")
    expect("udhcpc runs without", "-s /usr/libexec/geoloc/udhcpc.script")


def test_probe_off(machine):
    expect("geoloc-probe is off, and no DHCP client is running", "enable --now geoloc-probe")
    machine.start("/usr/lib/systemd/systemd-networkd",
                  env={"SYSTEMD_LOG_TARGET": "console"}).expect("Enumeration completed")
    expect("off, and systemd-networkd discards", "enable --now geoloc-probe")
    CONFIG.write_text("[Probe]\nDhcp=no\n")
    machine.start_probe()
    expect("told not to ask", "Dhcp=yes")


def test_interface_down_or_ignored(lab):
    cable = Cable("eth0")
    lab.boot().start_probe()
    expect(" is down", "Plug in")
    cable.plug(lab.site())
    expect("no server has answered", "refresh")
    lab.reload("[Daemon]\nInterfaces=wl*\n")
    expect("eth0 is up, but ignored", "Interfaces=")
    lab.lease(MUNICH)
    expect("eth0 has a location, but is ignored", "Interfaces=")


@pytest.mark.parametrize("client", ["dhcpcd", "udhcpc"])
@pytest.mark.parametrize("options", [{}, {137: MUNICH[137]}], ids=["nothing", "domain"])
def test_server_sent_no_location(lab, client, options):
    site = lab.site()
    site.dnsmasq(options)
    Cable("eth0").plug(site)
    getattr(lab.boot(), client)()
    wait_for(lab.sources)
    expect("the server on eth0 answered, but sent no location", "geolocctl encode")


def test_client_silent_since_a_replug(lab, cable, chicago):
    lab.dhclient()
    lab.await_city("München")
    cable.plug(chicago)
    lab.await_none()
    expect("the link has been down since", "Renew the lease")


def test_option_refused(machine):
    machine.lease({99: MUNICH[99].hex().encode()})
    expect("option 99 refused at byte 0: hex digits were sent as text", "Correct the option")


@pytest.mark.parametrize("options", [{99: civic("DE", A3="München")},
                                     {144: coordinates(48, 11, precision=10)}])
def test_place_too_coarse(machine, options):
    machine.lease(options)
    expect("too coarse", "street or building", 1)


def test_sources_disagree(machine):
    machine.cable("eth1")
    machine.lease(MUNICH)
    machine.lease(CHICAGO, interface="eth1")
    expect("different buildings", "Correct the wrong server", 1)
