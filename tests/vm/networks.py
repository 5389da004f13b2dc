"""The guest's networks. Their far sides are namespaces of the guest, and all share one subnet."""

import re

from lab.places import civic
from lab.sandbox import wait_for
from vm.guest import WORK

ADDRESS = "192.0.2.9/24"
SSID = "Rathaus"
KEY = "5a" * 32  # a passphrase would cost the emulated processor seconds


class Site:
    """A DHCP server behind one link. The link stays in its namespace from test to test."""

    def __init__(self, guest, link, move):
        self.guest, self.link, self.server = guest, link, None
        guest.run(f"[ -e /run/netns/{link} ] || {{ ip netns add {link}; {move}; "
                  f"ip -n {link} addr add 192.0.2.1/24 dev {link}; }}; "
                  f"ip -n {link} link set {link} up")

    def start(self, command):
        return self.guest.start(f"ip netns exec {self.link} {command}",
                                name=f"{self.link}-{command.split()[0]}")

    def serve(self, room):
        """From now on the server names this room, or no place if it is None."""
        if self.server:
            self.server.stop()
        self.room = room
        option = f"-O 99,{civic('DE', A3='München', ROOM=room).hex(':')}" if room else ""
        self.server = self.start(
            f"dnsmasq -d -C /dev/null -p0 -i {self.link} --no-ping --dhcp-authoritative "
            f"-l {WORK}/{self.link}.leases -F 192.0.2.50,192.0.2.50,1h {option}"
        ).expect("DHCP, IP range")


class Wire(Site):
    """A card with a static address, and a server at the other end of its cable."""

    ENDS = {"virtio_net": ("eth0", "eth1"), "e1000e": ("eth3", "eth2")}

    def __init__(self, guest, driver, room):
        self.interface, far_end = self.ENDS[driver]
        assert driver in guest.run(f"readlink /sys/class/net/{self.interface}/device/driver")
        super().__init__(guest, far_end, f"ip link set {far_end} netns {far_end}")
        self.serve(room)
        guest.undo.append(f"ip addr flush {self.interface}; ip link set {self.interface} down")
        guest.run(f"ip addr add {ADDRESS} dev {self.interface}; ip link set {self.interface} up")
        wait_for(lambda: "state UP" in guest.run(f"ip link show {self.interface}"), "the carrier")


class AccessPoint(Site):
    def __init__(self, guest, radio, channel, room):
        link = f"wlan{radio}"
        super().__init__(guest, link, f"iw phy phy{radio} set netns name {link}")
        self.frequency = 2407 + 5 * channel
        self.bssid = re.search(r"link/ether (\S+)", guest.run(f"ip -n {link} link show {link}"))[1]
        guest.write(f"{WORK}/{link}.conf",
                    f"interface={link}\nssid={SSID}\nchannel={channel}\nhw_mode=g\nwpa=2\n"
                    f"wpa_key_mgmt=WPA-PSK\nrsn_pairwise=CCMP\nwpa_psk={KEY}\n")
        self.start(f"hostapd {WORK}/{link}.conf").expect("AP-ENABLED")
        self.serve(room)


class Wifi:
    """Two WPA2 access points of one SSID, each with its own room."""

    interface = "wlan0"
    CLI = f"wpa_cli -p {WORK}/supplicant -i {interface}"

    def __init__(self, guest):
        self.guest = guest
        self.first = AccessPoint(guest, 1, 1, "Library")
        self.second = AccessPoint(guest, 2, 11, "Canteen")

    def join(self, static=True):
        """Joins the first access point."""
        self.guest.write(f"{WORK}/supplicant.conf", f"""ctrl_interface={WORK}/supplicant
freq_list={self.first.frequency} {self.second.frequency}
network={{
ssid="{SSID}"
bssid={self.first.bssid}
proto=RSN
psk={KEY}
}}
""")
        self.guest.undo.append(f"ip addr flush {self.interface}; ip link set {self.interface} down")
        self.guest.start(f"wpa_supplicant -i {self.interface} -c {WORK}/supplicant.conf")
        self.await_joined(self.first)
        if static:
            self.guest.run(f"ip addr add {ADDRESS} dev {self.interface}")

    def await_joined(self, access_point):
        wanted = {f"bssid={access_point.bssid}", "wpa_state=COMPLETED", "key_mgmt=WPA2-PSK"}
        wait_for(lambda: wanted <= set(self.guest.run(f"{self.CLI} status", check=False).split()),
                 f"WPA2 with {access_point.bssid}")

    def aim_at(self, access_point):
        """The supplicant roams only to what it has scanned, and unless pinned it may roam back."""
        wait_for(lambda: access_point.bssid in self.guest.run(f"{self.CLI} scan_results")
                 or not self.guest.run(f"{self.CLI} scan"), "the access point in a scan")
        assert "OK" in self.guest.run(f"{self.CLI} bssid 0 {access_point.bssid}")

    def roam_command(self, access_point):
        return f"{self.CLI} roam {access_point.bssid}"

    def roam(self, access_point):
        """Returns when the keys are in place at that access point."""
        self.aim_at(access_point)
        assert "OK" in self.guest.run(self.roam_command(access_point))
        self.await_joined(access_point)

    def fake_roam(self, bssid):
        """Only the event is sent. The radio stays where it is, and so does the carrier."""
        family = self.guest.run("genl ctrl get name nl80211")
        number = re.search(r"ID: (0x\w+)", family)[1]
        group = re.search(r"ID-(0x\w+)\s+name: mlme", family)[1]
        self.guest.run(f"fake-roam {number} {group} {self.interface} {bssid}")
