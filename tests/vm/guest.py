"""geoloc inside the virtual machine."""

import json

from lab.documents import Observer, room_of
from lab.machine import LOCATION, NAME
from lab.sandbox import wait_for
from vm.qemu import Qemu

WORK = "/tmp/lab"
# What a test may change. Each test finds these as they were at boot.
RESTORED = "/etc /var/lib"


def ending(document):
    last = document["last_known"]
    return last["reason"], last.get("cause"), room_of(last)


class Process:
    """A background process of the guest, with its own process group and its output in a file."""

    def __init__(self, guest, command, log):
        self.guest, self.log = guest, log
        self.pid = int(guest.run(f": >{log}; setsid {command} >>{log} 2>&1 & echo $!"))

    def output(self):
        return self.guest.run(f"cat {self.log}")

    def expect(self, text):
        wait_for(lambda: text in self.output(), f"{text!r} in {self.log}")
        return self

    def signal(self, name):
        self.guest.run(f"kill -{name} {self.pid}")

    def stop(self, how="TERM"):
        self.guest.run(f"kill -{how} -{self.pid} {self.pid}", check=False)
        wait_for(lambda: not self.guest.run(f"[ ! -e /proc/{self.pid} ] || echo alive"),
                 f"the end of the writer of {self.log}")
        self.guest.processes.remove(self)


class Guest(Qemu, Observer):
    def furnish(self):
        self.processes, self.undo, self.started = [], [], 0
        self.daemon = self.probe = None
        self.seen = set()
        self.run(f"mkdir {WORK} /tmp/at-boot; cp -a --parents {RESTORED} /tmp/at-boot")

    def reset(self):
        """Ends what was started, and takes back what was set up, without the cost of a boot."""
        for process in self.processes[::-1]:
            process.stop("KILL")
        self.run("\n".join([*self.undo[::-1],
                            f"rm -rf {RESTORED} {WORK}/* /run/geoloc* /run/dhcpcd",
                            "cp -a /tmp/at-boot/* /"]))
        self.undo, self.seen = [], set()
        self.daemon = self.probe = None

    def logs(self):
        return self.run(f"tail -n 40 {WORK}/*.log; dmesg | tail -n 20", check=False)

    def start(self, command, name=None):
        self.started += 1
        log = f"{WORK}/{self.started}-{name or command.split()[0]}.log"
        self.processes.append(Process(self, command, log))
        return self.processes[-1]

    def start_daemon(self):
        self.daemon = self.start("geolocd --debug")
        wait_for(lambda: '"state"' in self.call("Describe", check=False), "the daemon's bus name")
        return self

    def start_probe(self):
        self.probe = self.start("geoloc-probe --debug").expect("Watching")
        return self

    def start_dhcpcd(self, interface):
        self.run("geolocctl setup")
        self.start(f"dhcpcd -4 -B -d --nodelay --noarp --noipv4ll {interface}")
        return self

    def call(self, method, check=True):
        return self.run(f"dbus-send --system --print-reply=literal --dest={NAME} "
                        f"/org/geoloc/Location1 {NAME}.{method}", check)

    def ask(self, method):
        return json.loads(self.call(method))

    def describe(self):
        return self.see(self.call("Describe"))

    def document(self):
        return self.see(self.run(f"cat {LOCATION}"))

    def await_document(self, condition, what="a document"):
        return wait_for(lambda: condition(document := self.describe()) and document, what)

    def await_room(self, room, never=None):
        """Fails if any answer on the way names the room `never`."""
        def arrived(document):
            assert never is None or room_of(document) != never, document
            return room_of(document) == room
        return self.await_document(arrived, f"room {room}")

    def carrier_changes(self, interface):
        return int(self.run(f"cat /sys/class/net/{interface}/carrier_changes"))

    def suspend(self):
        """A real S3. The access points of a Wifi made before it stay deaf afterwards."""
        self.run("sleep-once")
