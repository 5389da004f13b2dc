"""Helpers for the tests that run inside the virtual machine."""

import json

from lab.machine import LOCATION
from lab.places import MUNICH
from lab.sandbox import run, wait_for as wait_briefly

UNITS = "geolocd.socket geolocd.service geoloc-probe.service"
NETWORK = f"""set -e
ip netns add site
ip link add eth0 type veth peer name lan netns site
ip -n site addr add 192.0.2.1/24 dev lan
ip -n site addr add 2001:db8::1/64 dev lan nodad
ip -n site link set lan up
ip netns exec site dnsmasq -C /dev/null -p0 -u root -i lan --no-ping --dhcp-authoritative \
    -8 /run/dnsmasq.log -l /run/leases -x /run/dnsmasq.pid -F 192.0.2.50,192.0.2.99,1h \
    -F 2001:db8::,static -O option6:36,{MUNICH[36].hex(":")} \
    -O 99,{MUNICH[99].hex(":")} -O 144,{MUNICH[144].hex(":")}
"""


def sh(script, **options):
    return run(["sh", "-c", script], timeout=300, **options).stdout


def wait_for(condition, what="a condition"):
    return wait_briefly(condition, what, timeout=150)


def document():
    return json.loads(LOCATION.read_text())


def await_location(via):
    return wait_for(lambda: LOCATION.exists() and (now := document()).get("civic", {}).get(
        "source", {}).get("via") == via and now, f"a location via {via}")


def unit_property(name, unit="geolocd.service"):
    return sh(f"systemctl show --value -p {name} {unit}").strip()
