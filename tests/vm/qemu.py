"""Boots the guest, and runs commands in its shell."""

import shlex
import socket
import subprocess
import tempfile
from pathlib import Path

from lab.sandbox import BUILD, TOP

# Each hub is a cable between two of the guest's own cards, so no packet can leave it.
CARDS = [("virtio-net-pci", 0), ("virtio-net-pci", 0), ("virtio-net-pci", 1), ("e1000e", 1)]
END = b"\0status "
PATIENCE = 90


class Qemu:
    def __enter__(self):
        kernel, = (TOP / "build/vm-packages/kernel/boot").glob("vmlinuz-*")
        self.console = tempfile.NamedTemporaryFile()
        self.line, far_end = socket.socketpair()
        self.line.settimeout(PATIENCE)
        self.unread, self.in_step = b"", False
        command = shlex.split(
            "unshare --net qemu-system-x86_64 -nodefaults -no-reboot -display none -accel tcg "
            f"-m 512 -serial stdio -chardev socket,id=shell,fd={far_end.fileno()} "
            "-serial chardev:shell -append 'console=ttyS0 quiet panic=-1 cryptomgr.notests'")
        command += ["-kernel", kernel, "-initrd", BUILD / "vm-initrd.cpio"]
        for number, (model, hub) in enumerate(CARDS):
            command += ["-netdev", f"hubport,id=port{number},hubid={hub}",
                        "-device", f"{model},netdev=port{number},romfile="]
        with far_end:
            self.process = subprocess.Popen(
                command, stdin=subprocess.DEVNULL, stdout=self.console, stderr=self.console,
                pass_fds=[far_end.fileno()])
        try:
            self.read_until(b"ready\n")
            self.in_step = True
            self.furnish()
        except BaseException:
            self.__exit__()
            raise
        return self

    def furnish(self):
        """A subclass prepares the guest here."""

    def __exit__(self, *exception):
        self.process.kill()
        self.process.wait()
        self.line.close()
        self.console.close()

    def read_until(self, end):
        while end not in self.unread:
            try:
                more = self.line.recv(65536)
            except TimeoutError:
                more = b""
            assert more, (f"the guest fell silent after {self.unread!r}; its console:\n"
                          + Path(self.console.name).read_text(errors="replace")[-3000:])
            self.unread += more
        text, self.unread = self.unread.split(end, 1)
        return text.decode(errors="replace")

    def run(self, script, check=True):
        """Runs a shell script as root, and returns its output and its errors together."""
        assert self.in_step, "an earlier command has never returned"
        self.in_step = False
        self.line.sendall(f"({'set -e; ' * check}eval {shlex.quote(script)}) </dev/null; "
                          "printf '\\0status %d\\n' $?\n".encode())
        output, status = self.read_until(END), int(self.read_until(b"\n"))
        self.in_step = True
        assert not check or status == 0, f"{script}: status {status}: {output}"
        return output

    def write(self, path, text):
        self.run(f"mkdir -p {shlex.quote(str(Path(path).parent))}; "
                 f"printf %s {shlex.quote(text)} >{shlex.quote(str(path))}")
