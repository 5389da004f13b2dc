"""make bench: geoloc beside GeoClue and a bare sd-bus service, in one run. Figures are medians."""

import fcntl
import functools
import operator
import re
import signal
import socket
import struct
import sys
import threading
import time
from pathlib import Path
from statistics import median

from lab.machine import HOOK, TABLES, Machine, lease_environment, room_of
from lab.packets import lldp_frame, lldp_socket
from lab.places import CHICAGO, MUNICH
from lab.sandbox import BUILD, WORK, run, wait_for
from vm.guest import Guest
from vm.networks import Wifi, Wire

FLOOR, GEOCLUE = BUILD / "floor", "/usr/libexec/geoclue"
FIX = "GPGGA,%H%M%S,4808.262,N,01134.560,E,1,08,0.9,520,M,47,M,,"
GEOCLUE_SETTINGS = f"""[agent]
whitelist=geoclue-demo-agent
[network-nmea]
enable=true
nmea-socket={WORK}/nmea
""" + "".join(f"[{name}]\nenable=false\n"
              for name in ("3g", "cdma", "modem-gps", "wifi", "compass"))


def row(what, ours, unit, theirs=None, rival="", target=None):
    figure = ours / theirs if theirs else ours
    comparison = f"{figure:5.2f} x {rival} ({theirs:.0f})" if theirs else ""
    verdict = "" if target is None else f"{'met' if figure <= target else 'MISSED'}: {target}"
    print(f"{what:38} {ours:7.0f} {unit:2}  {comparison:38} {verdict}", flush=True)


def stopwatch(*arguments, **options):
    output = run([BUILD / "stopwatch", *arguments], timeout=600, **options).stdout
    return [median(column) for column in zip(*(map(int, line.split())
                                               for line in output.splitlines()))]


def status(process, field):
    text = Path(f"/proc/{process.pid}/status").read_text()
    return int(re.search(rf"\n{field}:\s*(\d+)", text)[1])


def feed_positions(listener, hurry):
    """A new client of GeoClue waits for the next fix, so `hurry` makes them come at once."""
    while True:
        with listener.accept()[0] as connection:
            try:
                while True:
                    body = time.strftime(FIX, time.gmtime())
                    checksum = functools.reduce(operator.xor, body.encode())
                    connection.sendall(f"${body}*{checksum:02X}\r\n".encode())
                    time.sleep(0.002) if hurry.is_set() else hurry.wait(1)
            except OSError:
                pass


def prepare(machine):
    Path("/etc/geoclue/geoclue.conf").write_text(GEOCLUE_SETTINGS)
    Path("/usr/share/dbus-1/system-services/org.freedesktop.GeoClue2.service").unlink()
    Path("/usr/share/dbus-1/system.d/floor.conf").write_text(
        '<busconfig><policy user="root"><allow own="*"/></policy></busconfig>')
    machine.cable()
    machine.boot().lease(MUNICH)


def await_owner(machine, name):
    wait_for(lambda: name in machine.busctl("list --acquired").stdout, name)


def measure_against_peers(machine):
    listener = socket.create_server(f"{WORK}/nmea", family=socket.AF_UNIX)
    hurry = threading.Event()
    threading.Thread(target=feed_positions, args=[listener, hurry], daemon=True).start()
    floor, geoclue = machine.start([FLOOR]), machine.start(GEOCLUE)
    await_owner(machine, "org.freedesktop.GeoClue2")
    agent = machine.start("/usr/libexec/geoclue-2.0/demos/agent",
                          env={"DBUS_SESSION_BUS_ADDRESS": "unix:path=/run/dbus/system_bus_socket"})

    ping, describe, get_location, attribute = stopwatch(5000, "calls")
    row("Describe", describe, "µs", ping, "Peer.Ping", 1.25)
    row("GetLocation", get_location, "µs", ping, "Peer.Ping", 2)
    row("GetLocation", get_location, "µs", attribute, "a GeoClue property", 1)
    anonymous = [status(process, "RssAnon") for process in (machine.daemon, floor)]
    resident = [status(process, "VmRSS") for process in (machine.daemon, geoclue)]
    hurry.set()
    ours, theirs = stopwatch(100, "clients")
    hurry.clear()
    row("A new client's first location", ours, "µs", theirs, "GeoClue", 0.2)
    row("geolocd's anonymous memory", anonymous[0], "kB", anonymous[1], "the floor", 2)
    row("geolocd's RSS", resident[0], "kB", resident[1], "GeoClue", 0.4)

    for process in (agent, geoclue, floor, machine.daemon):
        process.stop()
    ours, theirs = stopwatch(200, "start", "geolocd", FLOOR)
    row("Start to bus name owned", ours, "µs", theirs, "the floor", 1.5)
    machine.start_daemon()


def time_hook(rounds):
    return stopwatch(rounds, "hook", HOOK, " ".join(map(str, CHICAGO[99])),
                     env=lease_environment(MUNICH))


def measure_hook(machine):
    true, hook, file = time_hook(2000)
    row("geoloc-hook, start to exit", hook, "µs", true, "/bin/true", 1.5)
    row("Hook start to new file in place", file, "µs", true, "/bin/true", 1.5)
    machine.daemon.send_signal(signal.SIGSTOP)
    longest = 0
    for _ in range(20):
        start = time.perf_counter()
        machine.hook(MUNICH, check=False)
        longest = max(longest, time.perf_counter() - start)
    machine.daemon.send_signal(signal.SIGCONT)
    row("Hook with a hung daemon, longest", longest * 1000, "ms", target=250)


def measure_probe(machine):
    site = machine.site()
    run(f"ip link set to-eth0 netns {site.name}")
    site.ip("link set to-eth0 master lan up")
    site.dnsmasq(MUNICH, "quiet-dhcp")
    run("ip addr add 192.0.2.9/24 dev eth0")
    Path("/proc/sys/net/ipv6/conf/eth0/disable_ipv6").write_text("1")
    probe = machine.start("geoloc-probe").expect("Watching")
    with site.inside():
        outside = socket.socket(socket.AF_INET, socket.SOCK_DGRAM)

    def set_far_end(up):
        fcntl.ioctl(outside, 0x8914, struct.pack("16sH22x", b"to-eth0", 0x1002 | up))

    delays = []
    for _ in range(9):
        set_far_end(False)
        machine.await_none()
        time.sleep(1.1)  # the kernel passes on one carrier change a second
        start = time.perf_counter()
        set_far_end(True)
        while machine.document()["state"] != "current":
            time.sleep(0.0002)
        delays.append(time.perf_counter() - start)
    row("Link up to location by DHCPINFORM", median(delays) * 1e6, "µs", target=100000)

    time.sleep(2)
    before = [status(process, "voluntary_ctxt_switches") for process in (machine.daemon, probe)]
    for _ in range(10000):
        outside.sendto(bytes(172), ("192.0.2.9", 5004))
        time.sleep(0.001)
    for name, process, earlier in zip(("geolocd", "the probe"), (machine.daemon, probe), before):
        row(f"Wake-ups of {name} in 10 s of UDP",
            status(process, "voluntary_ctxt_switches") - earlier, "", target=0)
    probe.stop()
    outside.close()


def measure_scale(machine):
    Path("/proc/sys/net/ipv6/conf/default/disable_ipv6").write_text("1")
    links = 2
    for count in (10, 100, 1000):
        run("ip -batch -",
            input="".join(f"link add x{i} up type ifb\n" for i in range(links, count)))
        links = count
        machine.daemon.stop()
        start, = stopwatch(50, "start", "geolocd")
        machine.start_daemon()
        true, _, file = time_hook(1000)
        probe = machine.start("geoloc-probe").expect("Watching")
        print(f"{count:4} interfaces: update {file:.0f} µs ({file / true:.2f} x /bin/true), "
              f"start {start:.0f} µs, anonymous memory {status(machine.daemon, 'RssAnon')} kB, "
              f"the probe's {status(probe, 'RssAnon')} kB", flush=True)
        probe.stop()


TABLE_HEADER = ("Name,Chassis,Port,Circuit,Remote,Country,State,City,Postcode,Street,Number,"
                "Building,Floor,Room,Coordinates,Radius,ELIN\n")


def table_of(rows):
    """Each row is a desk of its own, with 48 on a switch and 2,000 in a building."""
    return TABLE_HEADER + "".join(
        f"Desk {i},sw-{i // 48}.example.com,Gi1/0/{i % 48},Gi1/0/{i % 48},sw-{i // 48},US,OR,Salem,"
        f"97301,Alder Street,{i // 2000},Hall {i // 2000},{i // 200 % 10},{i},"
        f"\"44.{9000 + i // 2000}, -123.03\",50,503555{i // 200:04}\n" for i in range(rows))


def time_reload(machine):
    start, done = time.perf_counter(), machine.daemon.output().count("Reloaded")
    machine.daemon.send_signal(signal.SIGHUP)
    while machine.daemon.output().count("Reloaded") == done:
        time.sleep(0.001)
    return time.perf_counter() - start


def time_frame(machine, switch, desk):
    frame = lldp_frame(chassis=f"sw-{desk // 48}.example.com".encode(),
                       port=f"Gi1/0/{desk % 48}".encode())
    start = time.perf_counter()
    switch.send(frame)
    while room_of(machine.document()) != str(desk):
        time.sleep(0.0001)
    return time.perf_counter() - start


def measure_tables(machine):
    machine.cable()
    machine.boot().start("geoloc-probe").expect("Watching")
    bare, delays = status(machine.daemon, "RssAnon"), {}
    for rows in (10000, 100000):
        (TABLES / "desks.csv").write_text(table_of(rows))
        row(f"Loading {rows} rows", median(time_reload(machine) for _ in range(5)) * 1000, "ms",
            target=1000)
        row("  memory kept for each", (status(machine.daemon, "RssAnon") - bare) * 1024 / rows, "B",
            target=200)
        with lldp_socket("to-eth0") as switch:
            delays[rows] = []
            for desk in range(1, rows, rows // 15):
                time.sleep(0.3)  # the probe limits how many frames it passes on
                delays[rows].append(time_frame(machine, switch, desk))
        row("  LLDP frame to place", median(delays[rows]) * 1e6, "µs", target=100000)


def time_fragment(server):
    start = time.perf_counter()
    run(["sh", "-c", f"geolocctl encode --format {server} --table {WORK}/rooms.csv >/dev/null"])
    return (time.perf_counter() - start) * 1000


def measure_fragments():
    for server in ("dnsmasq", "kea", "dhcpd", "lldpd"):
        times = []
        for rows in (10000, 100000):
            # For lldpd, every port needs a name of its own.
            (WORK / "rooms.csv").write_text(re.sub(r"Desk (\d+),([^,]*),[^,]*", r"Desk \1,\2,p\1",
                                                   table_of(rows)) + ",,,,,US,OR,Salem\n")
            times.append(median(time_fragment(server) for _ in range(3)))
        row(f"100000 rows for {server}", times[1], "ms", times[0], "10000 rows", 12)


def time_roams(guest, wifi, rounds):
    delays = []
    for turn in range(rounds):
        target = wifi.first if turn % 2 else wifi.second
        time.sleep(1.1)  # the kernel passes on one carrier change a second
        wifi.aim_at(target)
        delays.append(int(guest.run(f"time-outage {target.room} {wifi.roam_command(target)}")))
    return delays


def measure_moves(rounds=9):
    """The guest times itself, so the serial line is in no figure. Its processor is emulated."""
    def outage(what, delays, target=1000):
        row(what, median(delays), "ms", target=target)
        print(f"  each round: {' '.join(map(str, delays))}", flush=True)

    with Guest() as guest:
        wifi = Wifi(guest)
        wifi.join()
        guest.start_daemon().start_probe().await_room(wifi.first.room)
        outage("No place after a Wi-Fi roam", time_roams(guest, wifi, rounds))

        guest.reset()
        wifi = Wifi(guest)
        guest.write(TABLES / "radios.csv", "BSSID,Country,Room\n" + "".join(
            f"{radio.bssid},DE,{radio.room}\n" for radio in (wifi.first, wifi.second)))
        wifi.join(static=False)
        guest.start_daemon().await_room(wifi.first.room)
        outage("  the same with a table", time_roams(guest, wifi, rounds), 100)

        guest.reset()
        wire = Wire(guest, "virtio_net", "Start")
        guest.start_daemon().start_probe().await_room("Start")
        delays = []
        for turn in range(rounds):
            wire.serve(f"Round{turn}")
            delays.append(int(guest.run(f"time-outage Round{turn}")))
        outage("No place after a resume", delays)


def measure_in_namespaces():
    with Machine() as machine:
        prepare(machine)
        measure_against_peers(machine)
        measure_hook(machine)
        measure_probe(machine)
    with Machine() as machine:
        prepare(machine)
        measure_scale(machine)
    with Machine() as machine:
        measure_tables(machine)
        measure_fragments()


if __name__ == "__main__":
    if sys.argv[1:] != ["vm"]:
        measure_in_namespaces()
    measure_moves()
