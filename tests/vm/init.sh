#!/bin/sh
# The guest's first process. It gives the host a shell on the second serial line.
set -e
export PATH=/usr/sbin:/usr/bin
mount -t devtmpfs none /dev
mount -t proc none /proc
mount -t sysfs none /sys
mount -t tmpfs -o mode=755 none /run

# The order of these decides the names of the links.
modprobe virtio_pci
modprobe virtio_net
modprobe e1000e
modprobe mac80211_hwsim radios=3
ip link set lo up
echo deep >/sys/power/mem_sleep

mkdir /run/dbus
dbus-daemon --system --nosyslog --fork

exec 3<>/dev/ttyS1
stty raw -echo clocal 115200 <&3
echo ready >&3
# With +i it prints no prompts. This process stays, to reap the orphans.
sh +i <&3 >&3 2>&3 3>&-
