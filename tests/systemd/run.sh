#!/bin/sh
# Boots a real systemd under User-Mode Linux. On one disk it installs the package, and then sees it
# come up at boot and purges it. On another it sets up the example proxy. The guest has no network
# device of the host's.
set -eu
image=$(realpath "$1") package=$2
top=$(cd "$(dirname "$0")/../.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cp -R "$top/tests" "$work/share"
cp "$package" "$work/share/geoloc.deb"

# boot DISK TEST
boot() {
	TMPDIR=$work timeout 1500 unshare --net --pid --fork --kill-child setsid -w \
		"$top/build/peers/usr/bin/linux.uml" mem=768M uml_dir="$work" ubd0="$work/$1.cow,$image" \
		root=/dev/ubda rw quiet con=null ssl=null con0=null,fd:1 systemd.show_status=no selinux=0 \
		systemd.unit=lab.service systemd.mask=getty.target LAB="$work/share" TEST="$2" \
		</dev/null 2>&1 | stdbuf -o0 tr -d '\r'
	[ -e "$work/share/$2.passed" ]
}

boot proxy test_proxy_service
boot package test_installed
boot package test_rebooted
