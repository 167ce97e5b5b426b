#!/usr/bin/env bash
# Installs the real readers that are missing, from Debian's packages. Safe to run again.
set -euo pipefail

packages=(thunderbird libmime-tools-perl gir1.2-gmime-3.0 python3 python3-gi ruby-mail php-cli
  php-mailparse libjakarta-mail-java golang-go chromium)
command -v javac >/dev/null || packages+=(default-jdk-headless)

if ! command -v apt-get >/dev/null; then
  echo "The interop tests need Debian's packages: ${packages[*]}" >&2
  exit 1
fi

missing=()
for package in "${packages[@]}"; do
  [ "$(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null)" = installed ] || missing+=("$package")
done
[ ${#missing[@]} -gt 0 ] || exit 0

as_root=()
[ "$(id -u)" = 0 ] || as_root=(sudo)
echo "Installing ${missing[*]}"
"${as_root[@]}" apt-get update -qq
"${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
  apt-get install -qq -y --no-install-recommends "${missing[@]}" >/dev/null
