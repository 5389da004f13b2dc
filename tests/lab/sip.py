"""A mock SIP provider."""

import contextlib
import email
import hashlib
import re
import socket
import ssl
import struct
import threading
import uuid

from lab.network import inside
from lab.sandbox import WORK, run, wait_for

NAME = "sip.example.test"
ADDRESS = "192.0.2.1"
PASSWORD = "secret"


def token():
    return uuid.uuid4().hex


def md5(*fields):
    return hashlib.md5(":".join(fields).encode()).hexdigest()


def sdp(address, port, version=1):
    return (f"v=0\r\no=- 1 {version} IN IP4 {address}\r\ns=-\r\nc=IN IP4 {address}\r\nt=0 0\r\n"
            f"m=audio {port} RTP/AVP 0\r\na=rtpmap:0 PCMU/8000\r\na=sendrecv\r\n")


def compose(first, headers, body=""):
    headers = [*headers, *["Content-Type: application/sdp"] * bool(body)]
    return "\r\n".join([first, *headers, f"Content-Length: {len(body)}", "", body]).encode()


def certificate(file, name, signer=None):
    """Returns the path of a new certificate, whose key lies beside it."""
    path = WORK / f"{file}.crt"
    signed = (f"-CA {signer} -CAkey {signer.with_suffix('.key')} -addext subjectAltName=DNS:{name} "
              "-addext basicConstraints=CA:FALSE" if signer else "")
    run(f"openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN={name} "
        f"-out {path} -keyout {path.with_suffix('.key')} {signed}")
    return path


class Message:
    def __init__(self, first, head, body):
        self.first, self.raw = first, head + b"\r\n" + body
        self.mime = email.message_from_bytes(self.raw)
        self.kind, self.target = first.split()[:2]
        self.status = int(self.target) if self.kind == "SIP/2.0" else None

    def __getitem__(self, name):
        return self.mime[name]

    def all(self, name):
        return [value.strip() for line in self.mime.get_all(name, []) for value in line.split(",")]

    def parts(self, kind):
        return [part for part in self.mime.walk() if part.get_content_type() == kind]

    def sdp(self):
        (part,) = self.parts("application/sdp")
        return part.get_payload()

    def audio(self):
        return (re.findall(r"c=IN IP4 (\S+)", self.sdp())[-1],
                int(re.search(r"m=audio (\d+)", self.sdp())[1]))

    def contact(self):
        return re.search(r"sip:[^>]+", self["Contact"])[0]


def messages(connection):
    with connection.makefile("rb") as stream:
        while first := stream.readline():
            if first.strip():
                head = b""
                while (line := stream.readline()).strip():
                    head += line
                length = int(re.search(rb"(?im)^Content-Length: *(\d+)", head)[1])
                yield Message(first.decode().strip(), head, stream.read(length))


class Dialog:
    """The provider's side of a call. Each offer or answer names a new port for audio."""

    def __init__(self, provider, call_id, local, remote, target, routes=()):
        self.provider, self.call_id, self.local, self.remote = provider, call_id, local, remote
        self.target, self.routes, self.sequence, self.version = target, routes, 0, 0

    def new_sdp(self):
        self.version += 1
        self.rtp = self.provider.spare_ports.pop()
        return sdp(ADDRESS, self.rtp.getsockname()[1], self.version)

    def send(self, method, body=""):
        self.sequence += method != "ACK"
        self.provider.send(compose(f"{method} {self.target} SIP/2.0", [
            f"Via: SIP/2.0/TLS {ADDRESS}:5061;branch=z9hG4bK{token()}", "Max-Forwards: 70",
            *(f"Route: {route}" for route in self.routes), f"From: {self.local}",
            f"To: {self.remote}", f"Call-ID: {self.call_id}", f"CSeq: {self.sequence} {method}",
            Provider.CONTACT], body))

    def ask(self, method, body=""):
        self.send(method, body)
        reply = self.provider.await_message(
            lambda m: (m.status or 0) >= 200 and m["Call-ID"] == self.call_id
            and m["CSeq"] == f"{self.sequence} {method}", f"the answer to {method}")
        assert reply.status == 200, reply.first
        return reply

    def invite(self):
        self.theirs = self.ask("INVITE", self.new_sdp())
        if "tag=" not in self.remote:
            self.remote, self.target = self.theirs["To"], self.theirs.contact()
            self.routes = self.theirs.all("Record-Route")[::-1]
        self.send("ACK")


class Provider:
    """Challenges every REGISTER and new call, and reaches the phone over its own connection."""

    CONTACT = f"Contact: <sip:provider@{ADDRESS}:5061;transport=tls>"

    def __init__(self, namespace, identity):
        self.received, self.accepted, self.dialogs, self.refusals = [], [], [], []
        self.nonce, self.connections, self.lock = token(), [], threading.Lock()
        self.tls = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
        self.tls.load_cert_chain(identity, identity.with_suffix(".key"))
        self.tls.num_tickets = 0
        with inside(namespace):
            self.listener = socket.create_server((ADDRESS, 5061))
            self.ports = [socket.socket(type=socket.SOCK_DGRAM) for _ in range(20)]
        for number, port in enumerate(self.ports):
            port.bind((ADDRESS, 40000 + 2 * number))
            port.settimeout(30)
        self.spare_ports = list(self.ports)
        self.threads = [threading.Thread(target=self.listen)]
        self.threads[0].start()

    def close(self):
        for each in (self.listener, *self.connections):
            with contextlib.suppress(OSError):
                socket.socket.shutdown(each, socket.SHUT_RDWR)
        for thread in self.threads:
            thread.join()
        for each in (self.listener, *self.connections, *self.ports):
            each.close()

    def listen(self):
        with contextlib.suppress(OSError):
            while True:
                connection = self.tls.wrap_socket(self.listener.accept()[0], server_side=True,
                                                  do_handshake_on_connect=False)
                self.connections.append(connection)
                self.threads.append(threading.Thread(target=self.serve, args=[connection]))
                self.threads[-1].start()

    def serve(self, connection):
        try:
            connection.do_handshake()
        except OSError as error:
            self.refusals.append(error)
            return
        with contextlib.suppress(OSError):
            for message in messages(connection):
                print("provider got:", message.first, message["CSeq"])
                if not message.status and message.kind != "ACK":
                    self.answer(message)
                self.received.append(message)

    def send(self, data):
        with self.lock:
            self.connections[-1].sendall(data)

    def authentic(self, request):
        given = dict(re.findall(r'(\w+)="?([^",]*)', request["Authorization"] or ""))
        return "cnonce" in given and given["response"] == md5(
            md5("alice", NAME, PASSWORD), self.nonce, given["nc"], given["cnonce"], "auth",
            md5(request.kind, given["uri"]))

    def answer(self, request):
        new = "tag=" not in request["To"]
        to = request["To"] + f";tag={token()}" * new
        status, more, body = "200 OK", [], ""
        if not request["Via"].startswith("SIP/2.0/TLS "):
            status = "400 Wrong Transport"
        elif new and request.kind in ("REGISTER", "INVITE") and not self.authentic(request):
            status = "401 Unauthorized"
            more = [f'WWW-Authenticate: Digest realm="{NAME}", nonce="{self.nonce}", qop="auth"']
        elif request.kind == "REGISTER":
            more = [f"Contact: <{request.contact()}>;expires=600"]
        elif request.kind == "INVITE":
            if new:
                self.dialogs.append(Dialog(self, request["Call-ID"], to, request["From"],
                                           request.contact(), request.all("Record-Route")))
            self.dialogs[-1].theirs, body = request, self.dialogs[-1].new_sdp()
            more = [self.CONTACT, *(f"Record-Route: {r}" for r in request.all("Record-Route"))]
        self.send(compose(f"SIP/2.0 {status}", [
            *(f"Via: {via}" for via in request.all("Via")), f"To: {to}",
            *(f"{name}: {request[name]}" for name in ("From", "Call-ID", "CSeq")), *more], body))
        if status == "200 OK":
            self.accepted.append(request)

    def await_message(self, condition, what):
        return wait_for(lambda: next(filter(condition, self.received), None), what)

    def await_accepted(self, method, count=1):
        """Returns that request, once the phone has acknowledged the answer if it must."""
        request = wait_for(lambda: [m for m in self.accepted if m.kind == method][count - 1:],
                           f"{method} number {count}")[0]
        if method == "INVITE":
            self.await_message(lambda m: m["Call-ID"] == request["Call-ID"] and m["CSeq"]
                               == request["CSeq"].replace("INVITE", "ACK"), "the ACK")
        return request

    def call_back(self):
        self.dialogs.append(Dialog(self, token(), f"<sip:psap@{NAME}>;tag={token()}",
                                   f"<sip:alice@{NAME}>",
                                   self.await_accepted("REGISTER").contact()))
        self.dialogs[-1].invite()
        return self.dialogs[-1]


def check_audio(dialog, phone, address):
    """RTP comes from the phone, and a tone sent to where its SDP says is in its recording."""
    assert "127.0.0.1" not in dialog.theirs.sdp()
    assert dialog.theirs.audio()[0] == address
    # Each offer or answer gets a loudness of its own, so that an earlier tone does not count.
    code = dialog.rtp.getsockname()[1] // 2 % 32
    level = ((252 - code % 16 * 8) << (7 - code // 16)) - 132  # as G.711 decodes the code
    payload = bytes([code, code | 128]) * 80

    def exchange():
        packet, source = dialog.rtp.recvfrom(2000)
        if struct.unpack_from("!H", packet)[0] & 0xC07F == 0x8000:  # version 2, PCMU
            assert source == dialog.theirs.audio()
            dialog.rtp.sendto(packet[:8] + b"PSAP" + payload, dialog.theirs.audio())
        return any(struct.pack("<2h", -level, level) * 20 in path.read_bytes()
                   for path in phone.home.glob("*.wav"))

    wait_for(exchange, "the provider's tone")
