"""A D-Bus client with no manners: it sends calls as fast as it likes, and may never read."""

import socket
import struct

from lab.machine import NAME


def padded(data):
    return data + bytes(-len(data) % 8)


def method_call(serial, member, destination=NAME, expects_reply=True):
    path = "/" + destination.replace(".", "/")
    fields = b""
    for code, kind, value in ((1, b"o", path), (2, b"s", destination), (3, b"s", member),
                              (6, b"s", destination)):
        fields = padded(fields) + struct.pack("<BBcxI", code, 1, kind, len(value))
        fields += value.encode() + b"\0"
    return padded(struct.pack("<cBBBIII", b"l", 1, not expects_reply, 1, 0, serial, len(fields))
                  + fields)


class Client:
    def __init__(self):
        self.socket = socket.socket(socket.AF_UNIX)
        self.socket.settimeout(60)
        self.socket.connect("/run/dbus/system_bus_socket")
        self.input = self.socket.makefile("rb")
        self.socket.sendall(b"\0AUTH EXTERNAL 30\r\n")
        assert self.input.readline().startswith(b"OK")
        self.socket.sendall(b"BEGIN\r\n" + method_call(1, "Hello", "org.freedesktop.DBus"))
        self.serial = 1
        self.read_reply()

    def send(self, member, count, **options):
        self.socket.sendall(b"".join(method_call(self.serial + 1 + i, member, **options)
                                     for i in range(count)))
        self.serial += count

    def read_reply(self):
        """True for a result, False for an error."""
        while True:
            kind, body, fields = struct.unpack("<xBxxI4xI", self.input.read(16))
            self.input.read(fields + -fields % 8 + body)
            if kind in (2, 3):
                return kind == 2

    def close(self):
        self.input.close()
        self.socket.close()
