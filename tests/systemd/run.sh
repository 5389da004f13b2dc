#!/bin/sh
# Boots a real systemd under User-Mode Linux twice on one disk: once to install the package, and
# once to see it come up at boot and to purge it. The guest has no network device of the host's.
set -eu
image=$(realpath "$1") package=$2
top=$(cd "$(dirname "$0")/../.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cp -R "$top/tests" "$work/share"
cp "$package" "$work/share/geoloc.deb"

for test in test_installed test_rebooted; do
	TMPDIR=$work timeout 1500 unshare --net --pid --fork --kill-child setsid -w \
		"$top/build/peers/usr/bin/linux.uml" mem=768M uml_dir="$work" ubd0="$work/cow,$image" \
		root=/dev/ubda rw quiet con=null ssl=null con0=null,fd:1 systemd.show_status=no selinux=0 \
		systemd.unit=lab.service systemd.mask=getty.target LAB="$work/share" TEST=$test \
		</dev/null 2>&1 | stdbuf -o0 tr -d '\r'
	[ -e "$work/share/$test.passed" ]
done
