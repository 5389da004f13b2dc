#!/bin/sh
# Packs the guest's whole file system: a few programs, their libraries, some modules and geoloc.
# It all stays in memory, so no disk or shared folder has to survive a suspend.
set -eu
umask 022
archive=$1 stage=$2
shift 2
top=$(cd "$(dirname "$0")/../.." && pwd)
packages=$top/build/vm-packages
tree=$(mktemp -d)
trap 'rm -rf "$tree"' EXIT
chmod 755 "$tree"

for directory in dev proc run sys tmp usr/bin usr/sbin usr/lib usr/lib64 usr/share var/lib/dhcpcd; do
	mkdir -p "$tree/$directory"
done
for directory in bin sbin lib lib64; do
	ln -s "usr/$directory" "$tree/$directory"
done
ln -s /run "$tree/var/run"

cp -R "$packages/usr/share/dbus-1" "$tree/usr/share/"
cp -R "$packages/usr/lib/dhcpcd" "$tree/usr/lib/"
cp -R "$stage/." "$tree/"
cp "$packages/etc/dhcpcd.conf" "$tree/etc/"
cp "$top/tests/vm/init.sh" "$tree/init"
cp "$@" "$tree/usr/bin/"
# The tests start and stop the daemon themselves.
rm "$tree/usr/share/dbus-1/system-services/org.geoloc.Location1.service"

for program in busybox dbus-daemon dbus-send dhcpcd dnsmasq genl hostapd ip iw wpa_cli wpa_supplicant; do
	cp "$(PATH=$packages/usr/sbin:$packages/usr/bin:/usr/sbin:/usr/bin command -v $program)" \
		"$tree/usr/bin/"
done
# The shell of busybox would prefer its own ip to the real one.
cp /bin/dash "$tree/usr/bin/sh"

LD_LIBRARY_PATH=$packages/usr/lib/x86_64-linux-gnu \
	ldd "$tree"/usr/bin/* "$tree"/usr/sbin/* "$tree/usr/libexec/geoloc/geoloc-hook" |
	sed -n 's/.* => \(.*\) (0x.*/\1/p' | sort -u | while read -r library; do
	cp "$library" "$tree/usr/lib/"
done
cp /lib64/ld-linux-x86-64.so.2 "$tree/usr/lib64/"
for applet in $("$packages/usr/bin/busybox" --list); do
	[ -e "$tree/usr/bin/$applet" ] || ln -s busybox "$tree/usr/bin/$applet"
done
ln -s ../bin/busybox "$tree/usr/sbin/modprobe"

# The kernel loads WPA2's ciphers when it first needs them.
version=$(ls "$packages/kernel/lib/modules")
modprobe -C /dev/null -d "$packages/kernel" -S "$version" --show-depends -a \
	virtio_pci virtio_net e1000e mac80211_hwsim ccm cmac ctr gcm ghash-generic |
	sed -n 's/^insmod .*\/lib\/modules\/\(.*\.ko\).*/\1/p' | sort -u | while read -r module; do
	install -D -m 644 "$packages/kernel/lib/modules/$module" "$tree/usr/lib/modules/$module"
done
cp "$packages/kernel/lib/modules/$version"/modules.builtin* \
	"$packages/kernel/lib/modules/$version/modules.order" "$tree/usr/lib/modules/$version/"
depmod -b "$tree" "$version"

for account in root:0 messagebus:100 dhcpcd:101 geoloc:102 geoloc-probe:103 nobody:65534; do
	echo "${account%:*}:x:${account#*:}:${account#*:}::/var/lib/dhcpcd:/bin/sh" >>"$tree/etc/passwd"
	echo "${account%:*}:x:${account#*:}:" >>"$tree/etc/group"
done
tr -d - </proc/sys/kernel/random/uuid >"$tree/etc/machine-id"

(cd "$tree" && find . | cpio --create --format=newc --owner=0:0 --quiet) >"$archive"
