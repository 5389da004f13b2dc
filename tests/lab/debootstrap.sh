#!/bin/sh
# debootstrap.sh SUITE TREE PACKAGE,...: a minimal Debian from the mirror that this machine uses.
set -eu
umask 022
debootstrap --foreign --variant=minbase --include="$3" "$1" "$2" \
	"$("$(dirname "$0")/mirror.sh")" >/dev/null
# The packages' scripts run where there is no network to reconfigure.
unshare --mount --net --uts --pid --fork env PATH=/usr/sbin:/usr/bin:/sbin:/bin \
	chroot "$2" /debootstrap/debootstrap --second-stage >/dev/null
rm -f "$2"/var/cache/apt/archives/*.deb
