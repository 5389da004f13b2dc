"""make demo: a real lease becomes a location, in namespaces that vanish afterwards."""

from lab.machine import OBJECT, Machine
from lab.network import Cable
from lab.places import CHICAGO, MUNICH
from lab.sandbox import NOBODY, run


def say(text):
    print(f"\n# {text}", flush=True)


def show(command):
    result = run(command, user=NOBODY, check=False)
    print(f"$ {command}\n{result.stdout}{result.stderr}", end="", flush=True)


def main():
    with Machine() as machine:
        say("Two offices, each with a dnsmasq. This machine runs geolocd and dhcpcd.")
        munich, chicago = machine.site(), machine.site(subnet="198.51.100")
        munich.dnsmasq(MUNICH)
        chicago.dnsmasq(CHICAGO)
        cable = Cable("eth0")
        machine.boot()
        machine.dhcpcd("-4")
        show("geolocctl status")

        say("The cable is plugged in, and the lease brings the address.")
        cable.plug(munich)
        machine.await_city("München")
        show("geolocctl status")
        show("cat /run/geoloc/location.json")
        show(f"busctl call {OBJECT} GetLocation")

        say("The cable is pulled. The machine may now be anywhere.")
        cable.pull()
        machine.await_none("link-down")
        show("geolocctl status")

        say("It is plugged in at the other office.")
        cable.plug(chicago)
        machine.await_city("Chicago")
        show("geolocctl status")
    say("The namespaces are gone, and with them every process, link and file of the demo.")


if __name__ == "__main__":
    main()
