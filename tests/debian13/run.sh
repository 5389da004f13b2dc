#!/bin/sh
# Builds this tree in a fresh Debian 13 with warnings as errors, and runs make check and make deb.
set -eu
umask 022
top=$(cd "$(dirname "$0")/../.." && pwd)
tree=$(mktemp -d)
trap 'rm -rf --one-file-system "$tree"' EXIT
chmod 755 "$tree"

"$top/tests/lab/debootstrap.sh" trixie "$tree" make
mkdir "$tree/geoloc"
tar -c -C "$top" --exclude=./build --exclude=./.git . | tar -x -C "$tree/geoloc"
# apt in there reaches the mirror the way it does out here, and starts no service.
cp -L /etc/resolv.conf /etc/hosts "$tree/etc"
apt-config dump Acquire::http Acquire::https >"$tree/etc/apt/apt.conf.d/outside"
printf '#!/bin/sh\nexit 101\n' >"$tree/usr/sbin/policy-rc.d"
chmod 755 "$tree/usr/sbin/policy-rc.d"

inside() {
	namespaces=$1
	shift
	unshare "$namespaces" --fork --kill-child --root="$tree" --wd=/geoloc --mount-proc \
		env -u MAKEFLAGS -u MAKELEVEL -u SUDO_UID PATH=/usr/sbin:/usr/bin LC_ALL=C.UTF-8 "$@"
}
inside -mup tests/lab/prepare deb >"$tree/prepare.log" 2>&1 || {
	cat "$tree/prepare.log"
	exit 1
}
inside -mupn make -s -j2 CFLAGS='-O2 -Werror' all check
inside -mupn make -s deb
