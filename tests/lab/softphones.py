"""Two stock softphones, and a bare phone for what those cannot dial."""

import contextlib
import socket
import struct
import subprocess
import wave

from lab.sandbox import WORK, wait_for
from lab.sip import NAME, PASSWORD, compose, sdp, token


class Softphone:
    def type_in(self, line):
        self.process.stdin.write(f"{line}\n".encode())
        self.process.stdin.flush()


def tone():
    path = WORK / "tone.wav"
    with wave.open(str(path), "wb") as file:
        file.setparams((1, 2, 8000, 0, "NONE", ""))
        file.writeframes(struct.pack("<4h", 0, 9000, 0, -9000) * 2000 * 120)
    return path


class Baresip(Softphone):
    DIAL, REINVITE, HANG_UP = "/dial {}", "/reinvite", "/hangup"

    def __init__(self, lab):
        home = self.home = WORK / "baresip"
        home.mkdir()
        (home / "accounts").write_text(
            f'<sip:alice@{NAME};transport=tcp>;auth_pass={PASSWORD};regint=60;answermode=auto;'
            'outbound="sip:127.0.0.1:5060;transport=tcp"\n')
        (home / "config").write_text(
            f"module_path /usr/lib/baresip/modules\naudio_source aufile,{tone()}\n"
            "audio_player aubridge,nowhere\nmodule stdio.so\nmodule g711.so\nmodule aufile.so\n"
            f"module sndfile.so\nsnd_path {home}\n"
            "module aubridge.so\nmodule_app account.so\nmodule_app menu.so\n")
        self.process = lab.start(f"baresip -4 -f {home}", stdin=subprocess.PIPE,
                                 env={"HOME": str(home)})


class Linphone(Softphone):
    DIAL, REINVITE, HANG_UP = "call {}", "pause", "terminate"

    def __init__(self, lab):
        home = self.home = WORK / "linphone"
        (home / ".local/share/linphone").mkdir(parents=True)
        (home / "rc").write_text(
            "[sip]\nsip_port=0\nsip_tcp_port=-1\ndefault_proxy=0\nuse_ipv6=0\n"
            "[storage]\nuri=null\n"
            f"[proxy_0]\nreg_identity=sip:alice@{NAME}\nreg_sendregister=1\nreg_expires=60\n"
            "reg_proxy=<sip:127.0.0.1;transport=tcp>\nreg_route=<sip:127.0.0.1;transport=tcp;lr>\n"
            f"[auth_info_0]\nusername=alice\npasswd={PASSWORD}\nrealm={NAME}\n")
        self.process = lab.start(f"linphonec -a -c {home}/rc", stdin=subprocess.PIPE,
                                 env={"HOME": str(home)})
        self.type_in("soundcard use files")
        self.type_in(f"play {tone()}")
        self.type_in(f"record {home}/heard.wav")


@contextlib.contextmanager
def bare_invite(uri, call_id=None, headers=()):
    """Sends one INVITE without credentials to the proxy, and gives its Call-ID."""
    call_id = call_id or token()
    with socket.create_connection(("127.0.0.1", 5060)) as connection:
        here = "%s:%d" % connection.getsockname()
        connection.sendall(compose(f"INVITE {uri} SIP/2.0", [
            f"Via: SIP/2.0/TCP {here};branch=z9hG4bK{token()}", "Max-Forwards: 70",
            f"From: <sip:alice@{NAME}>;tag=1", f"To: <{uri}>", f"Call-ID: {call_id}",
            "CSeq: 1 INVITE", f"Contact: <sip:alice@{here};transport=tcp>", *headers],
            sdp("127.0.0.1", 7078)))
        yield call_id


def forwarded(provider, uri, **options):
    """The INVITE as the provider gets it."""
    before = len(provider.received)
    with bare_invite(uri, **options) as call_id:
        return wait_for(lambda: [message for message in provider.received[before:] if
                                 (message.kind, message["Call-ID"]) == ("INVITE", call_id)], uri)[0]
