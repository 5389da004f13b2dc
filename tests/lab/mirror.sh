#!/bin/sh
# Prints the address of the Debian mirror that this machine uses.
set -eu
# shellcheck disable=SC2016 # apt's own notation
apt-get indextargets --format '$(REPO_URI)' 'Label: Debian' 'Identifier: Packages' |
	grep -m 1 . || {
	echo "$0: apt knows no Debian mirror; run 'apt-get update'" >&2
	exit 1
}
