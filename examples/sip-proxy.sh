#!/bin/bash
# A local SIP proxy that adds the place to the emergency calls of a stock softphone.
# Read docs/proxy.md first: while this proxy is down, the phone can place no call at all.

# The provider's SIP server and its TLS port. Its certificate must be for this name.
PROVIDER=sip.example.com
PORT=5061
# The authorities that may have signed that certificate.
CA_FILE=/etc/ssl/certs/ca-certificates.crt
# The numbers that get the place, exactly as the phone sends them, with commas and no spaces.
NUMBERS=112,911
# Audio is offered at the local address from which this IPv4 address is reached. Nothing is sent
# to it. This one stands for the default route; behind a split VPN, use one of the provider's.
ROUTE_TO=203.0.113.1

set -u
work=${RUNTIME_DIRECTORY:?must name a private directory; sip-proxy.service sets it}
tunnel_port=5062

local_address() {
	ip -4 route get "$ROUTE_TO" 2>/dev/null | sed -n 's/.* src \([0-9.]*\).*/\1/p'
}

# By force, because an orderly shutdown can hang, and neither program has anything to save.
stop() {
	kill -KILL -- "-$tunnel" "-$proxy"
	wait
	sleep 0.2 # for Kamailio's children to let go of their ports
} 2>/dev/null

# stunnel checks the provider, because Kamailio 5.6 accepts a trusted certificate for any name.
# Kamailio must still speak TLS to stunnel, or its Via header would name the wrong transport.
# This key serves only that hop.
openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=localhost \
	-keyout "$work/local.key" -out "$work/local.crt" || exit
cat >"$work/stunnel.conf" <<END || exit
foreground = yes
syslog = no
[kamailio]
accept = 127.0.0.1:$tunnel_port
cert = $work/local.crt
key = $work/local.key
connect = $work/provider
[provider]
client = yes
accept = $work/provider
connect = $PROVIDER:$PORT
delay = yes
CAfile = $CA_FILE
verifyChain = yes
checkHost = $PROVIDER
sslVersionMin = TLSv1.2
socket = r:SO_KEEPALIVE=yes
socket = r:TCP_KEEPIDLE=30
socket = r:TCP_KEEPINTVL=5
socket = r:TCP_KEEPCNT=3
END

trap stop EXIT
trap 'exit 0' INT TERM

# A connection from an address that is gone would swallow calls, so each address gets a fresh start.
while :; do
	address=$(local_address)
	echo "Starting with the local address ${address:-(none)}"
	rm -f "$work/provider"
	setsid stunnel4 "$work/stunnel.conf" &
	tunnel=$!
	setsid kamailio -DD -E -m 32 -Y "$work" -f "$(dirname "$0")/sip-proxy.cfg" \
		-A "NUMBERS=\"$NUMBERS\"" -A "ADDRESS=\"${address:-127.0.0.1}\"" \
		-A "WORK=\"$work\"" -A "TUNNEL_PORT=$tunnel_port" \
		-A "KEY=\"$work/local.key\"" -A "CERTIFICATE=\"$work/local.crt\"" &
	proxy=$!
	while [ "$(local_address)" = "$address" ]; do
		kill -0 "$tunnel" && kill -0 "$proxy" || exit 1
		sleep 1
	done
	stop
done
