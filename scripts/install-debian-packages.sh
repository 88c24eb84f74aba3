#!/usr/bin/env bash
# Installs what the browser test, scripts/checks and the benchmarks need beside Node. `npm test` needs none of it.
set -euo pipefail
packages=(chromium libgirepository1.0-dev parallel python3 python3-lxml xmlstarlet)
command -v javac >/dev/null || packages+=(default-jdk-headless)

missing=()
for package in "${packages[@]}"; do
  [ "$(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null)" = installed ] || missing+=("$package")
done
if [ ${#missing[@]} -eq 0 ]; then
  echo "All are installed."
  exit 0
fi

as_root=()
[ "$(id -u)" -eq 0 ] || as_root=(sudo)
"${as_root[@]}" apt-get update -qq
"${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -qq -y --no-install-recommends "${missing[@]}" >/dev/null
echo "Installed ${missing[*]}."
