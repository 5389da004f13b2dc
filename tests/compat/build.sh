#!/bin/sh
# Builds a released commit from git, and installs it under DIRECTORY.
# Without the history it makes nothing, and the tests then show as skipped.
set -eu
umask 022
commit=$1 directory=$(realpath -m "$2")
top=$(cd "$(dirname "$0")/../.." && pwd)

# Under sudo the checkout is another user's.
history() {
	git -c safe.directory="$top" -C "$top" "$@"
}
if [ ! -e "$top/.git" ] || ! history cat-file -e "$commit^{commit}" 2>/dev/null; then
	echo "$0: commit $commit is not in this copy's history" >&2
	exit 0
fi

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
history archive "$commit" | tar -x -C "$work"
rm -rf "$directory.new"
env -u MAKEFLAGS -u MAKELEVEL -u CFLAGS make -s -j2 -C "$work" install prefix=/usr \
	dhcpcdhookdir=/usr/lib/dhcpcd/dhcpcd-hooks DESTDIR="$directory.new"
mv "$directory.new" "$directory"
