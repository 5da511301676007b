#!/bin/sh
# Runs a command that drives Chromium. Root gets the browser installed, and a network of loopback
# alone, because Chromium reaches for public addresses whatever its flags say.
set -eu

if [ "$(id -u)" -ne 0 ]; then
    exec "$@"
fi

packages="chromium fonts-dejavu-core iproute2"
# shellcheck disable=SC2086
if [ "$(dpkg-query -W -f '${Status}\n' $packages 2>&1 | sort -u)" != "install ok installed" ]; then
    apt-get update -qq
    DEBIAN_FRONTEND=noninteractive apt-get install -qq -y --no-install-recommends $packages
fi
exec unshare --net sh -c 'ip link set lo up && exec "$@"' sh "$@"
