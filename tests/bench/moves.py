"""The benchmark of roams and resumes, in the virtual machine."""

import time
from statistics import median

from figures import row
from lab.machine import TABLES
from vm.guest import Guest
from vm.networks import Wifi, Wire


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
