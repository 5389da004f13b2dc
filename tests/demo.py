"""make demo: a laptop visits an office, a home and a café, in namespaces that vanish afterwards."""

from lab.machine import Machine
from lab.network import CAFE, HOME, Cable
from lab.places import MUNICH
from lab.sandbox import NOBODY, run


def say(text):
    print(f"\n# {text}", flush=True)


def show(command, user=NOBODY):
    result = run(command, user=user, check=False)
    print(f"$ {'' if user else 'sudo '}{command}")
    print(result.stdout + result.stderr, end="", flush=True)


def main():
    with Machine() as machine:
        office = machine.site()
        office.dnsmasq({code: MUNICH[code] for code in (99, 144)})
        home, cafe = (machine.site(subnet="192.168.1", router=router) for router in (HOME, CAFE))
        home.dnsmasq({})
        cafe.dnsmasq({})
        cable = Cable("eth0")
        machine.boot().start_probe()
        machine.dhcpcd("-4")

        say("A laptop is plugged in at the office, whose DHCP server names the room.")
        cable.plug(office)
        machine.await_city("München")
        show("geolocctl status")

        say("The cable is pulled. The laptop may now be anywhere.")
        cable.pull()
        machine.await_none("link-down")
        show("geolocctl status")

        say("At home the router names no place, so the user enters it once.")
        machine.move(cable, home)
        machine.await_router(HOME)
        show("geolocctl remember --name home Country=US City=Salem Street=Alder Number=12", None)

        say("A café uses the same subnet, 192.168.1.0/24, but is not taken for home.")
        machine.move(cable, cafe)
        machine.await_router(CAFE)
        show("geolocctl status")

        say("Back at home, the place returns by itself.")
        machine.move(cable, home)
        machine.await_city("Salem")
        show("geolocctl status")

        say("A softphone reads the same on D-Bus, or in a file.")
        show("grep -e state -e formatted /run/geoloc/location.json")
    say("All that ran in namespaces, which are now gone.")


if __name__ == "__main__":
    main()
