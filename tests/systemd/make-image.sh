#!/bin/sh
# Makes a stock Debian 12 disk image for User-Mode Linux, without geoloc.
set -eu
umask 022
image=$1
top=$(cd "$(dirname "$0")/../.." && pwd)
tree=$(mktemp -d)
trap 'rm -rf --one-file-system "$tree"' EXIT
chmod 755 "$tree"

# shellcheck disable=SC2016 # apt's own notation
mirror=$(apt-get indextargets --format '$(REPO_URI)' 'Release: bookworm' 'Label: Debian' \
	'Identifier: Packages' | head -n 1)
packages=systemd,systemd-sysv,udev,dbus,dhcpcd,dnsmasq-base,iproute2,kmod,python3-pytest
debootstrap --foreign --variant=minbase --include="$packages,libjson-c5,libmnl0" \
	bookworm "$tree" "${mirror:-http://deb.debian.org/debian}" >/dev/null
# The packages' scripts run where there is no network to reconfigure.
unshare --mount --net --uts --pid --fork env PATH=/usr/sbin:/usr/bin:/sbin:/bin \
	chroot "$tree" /debootstrap/debootstrap --second-stage >/dev/null
rm -f "$tree"/var/cache/apt/archives/*.deb

cp -R "$top/build/peers/usr/lib/uml/modules" "$tree/usr/lib/"
for kernel in "$tree"/usr/lib/modules/*; do
	depmod -b "$tree" "${kernel##*/}"
done
cat >"$tree/etc/systemd/system/lab.service" <<'UNIT'
[Unit]
Wants=multi-user.target
After=multi-user.target
SuccessAction=poweroff-force
FailureAction=poweroff-force

[Service]
Type=exec
PassEnvironment=LAB TEST
StandardOutput=tty
ExecStart=sh -c 'mount -t hostfs -o "$LAB" none /mnt && sh /mnt/systemd/guest.sh; sync'
UNIT
mkdir -p "$(dirname "$image")"
rm -f "$image.new"
mkfs.ext4 -q -d "$tree" "$image.new" 900M >/dev/null
mv "$image.new" "$image"
