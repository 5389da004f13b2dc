"""The examples, built as their own comments say; and the whole way from DHCP to a LoST server."""

import queue
import re
import shutil
import signal
import subprocess
import threading
from http.server import BaseHTTPRequestHandler, HTTPServer
from pathlib import Path
from xml.etree import ElementTree

import pytest

from lab.network import Cable
from lab.places import CHICAGO, MUNICH, MUNICH_ADDRESS
from lab.sandbox import WORK, run, wait_for

EXAMPLES = Path("/usr/share/doc/geoloc/examples")
KAMAILIO = """#!KAMAILIO
log_stderror=yes
children=1
tcp_children=1
listen=tcp:192.0.2.1:5060
auto_aliases=no
loadmodule "sl.so"
loadmodule "pv.so"
loadmodule "textops.so"
loadmodule "http_client.so"
loadmodule "lost.so"
modparam("http_client", "httpcon", "lost=>http://127.0.0.1:8000/lost")
modparam("lost", "location_profile", %d)
request_route {
    if (!is_method("INVITE")) exit;
    if (!is_present_hf("Geolocation")) {
        sl_send_reply("424", "Bad Location Information");
        exit;
    }
    $var(result) = lost_query("lost", "", "urn:service:sos", "$var(uri)", "$var(name)", "$var(e)");
    if ($var(uri) == "sip:psap@example.test") sl_send_reply("486", "Routed");
    else sl_send_reply("500", "Not Routed");
}
"""
MAPPING = b"""<findServiceResponse xmlns="urn:ietf:params:xml:ns:lost1">
<mapping expires="NO-CACHE" lastUpdated="2026-01-01T00:00:00Z" source="example.test" sourceId="1">
<displayName xml:lang="en">Test</displayName><service>urn:service:sos</service>
<uri>sip:psap@example.test</uri></mapping><path><via source="example.test"/></path>
</findServiceResponse>"""


def build(name):
    source = Path(shutil.copy(EXAMPLES / f"{name}.c", WORK))
    command = re.search(r"cc .*", source.read_text())[0]
    run(["sh", "-c", f"cd {WORK} && {command}"])
    return WORK / name


@pytest.mark.parametrize("example", ["follow", "file"])
def test_example_follows_changes(machine, example):
    command = [build("follow")] if example == "follow" else ["python3", EXAMPLES / "watch_file.py"]
    follower = machine.start(command).expect("no location")
    for options, line in ((MUNICH, "Rathaus, Marienplatz 8"), (CHICAGO, "233 Wacker"),
                          ({144: CHICAGO[144]}, "41.8788")):
        machine.lease(options)
        follower.expect(line)
    assert follower.output().count("no location") == 1
    machine.daemon.stop(signal.SIGKILL if example == "follow" else signal.SIGTERM)
    wait_for(lambda: follower.output().endswith("no location\n"))


def test_python_example_offers_to_remember_and_follows_the_place(lab):
    def type_in(line):
        phone.stdin.write(f"{line}\n".encode())
        phone.stdin.flush()

    site = lab.site(router="00:00:5e:00:53:01")
    site.dnsmasq({})
    cable = Cable("eth0").plug(site)
    lab.boot().start_probe()
    lab.dhcpcd()
    wait_for(lambda: lab.network()["rememberable"], "the router")
    phone = lab.start(["/usr/bin/python3", EXAMPLES / "softphone.py"], stdin=subprocess.PIPE)
    phone.expect("To tie a place to the router 00:00:5e:00:53:01")
    type_in("Ctiy=Salem")
    phone.expect("did you mean 'City'")
    type_in("Country=US City=Salem Street='Alder St' Number=12")
    phone.expect("Place: 12 Alder St, Salem, US").expect('entity="sip:desk@example.com"')
    lab.lease({144: CHICAGO[144]}, client="dhclient")
    phone.expect("41.8788")
    cable.pull()
    phone.expect("No network can be remembered")
    lab.daemon.stop(signal.SIGKILL)
    phone.expect("geolocd gave no answer")
    phone.stdin.close()
    assert phone.wait(30) == 0


@pytest.fixture
def lost_requests(munich):
    requests = queue.Queue()

    class Lost(BaseHTTPRequestHandler):
        protocol_version = "HTTP/1.1"

        def do_POST(self):
            requests.put(self.rfile.read(int(self.headers["Content-Length"])))
            self.send_response(200)
            self.send_header("Content-Type", "application/lost+xml")
            self.send_header("Content-Length", str(len(MAPPING)))
            self.send_header("Connection", "close")
            self.end_headers()
            self.wfile.write(MAPPING)

    with munich.inside():
        server = HTTPServer(("127.0.0.1", 8000), Lost)
    thread = threading.Thread(target=server.serve_forever)
    thread.start()
    yield requests
    server.shutdown()
    thread.join()
    server.server_close()


def test_lost_server_receives_the_place_that_the_dhcp_server_was_given(
        lab, cable, munich, lost_requests):
    caller = build("call")
    assert run([caller], check=False).returncode == 2
    client = lab.dhcpcd()
    lab.await_city("München")

    def call(profile):
        configuration = munich.file("kamailio.cfg", KAMAILIO % profile)
        proxy = munich.start(f"kamailio -DD -E -f {configuration} -Y {WORK}")
        wait_for(lambda: "5060" in run(f"ss -N {munich.name} -ltn").stdout, "the proxy")
        output = run([caller, "sip:test@192.0.2.1;transport=tcp"], env={"HOME": str(WORK)}).stdout
        proxy.stop()
        return output

    def received():
        location = ElementTree.fromstring(lost_requests.get(timeout=30)).find("{*}location")
        return {child.tag.split("}")[1]: child.text for child in location[0]}

    assert "call ended: 486" in call(3)  # Kamailio prefers the address
    assert received() == {"country": "DE", **MUNICH_ADDRESS}
    assert "call ended: 486" in call(2)  # and now the coordinates
    circle = received()
    assert [float(angle) for angle in circle["pos"].split()] == pytest.approx(
        [48.1377, 11.576], abs=2**-25)
    assert float(circle["radius"]) >= 32

    client.stop()
    lab.daemon.stop()
    assert re.search("(?s)calling without a location.*call ended: 424", call(3))
