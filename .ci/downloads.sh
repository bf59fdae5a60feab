# Shell functions for downloading and installing packages, shared by the scripts in this folder.

as_root() {
  if [ "$(id -u)" = 0 ]; then "$@"; else sudo -n "$@"; fi
}

# One unreachable repository makes apt-get fail, although the others may have the package. The install decides.
apt_update() {
  as_root apt-get update -qq || true
}

apt_install() {
  apt_update
  as_root env DEBIAN_FRONTEND=noninteractive apt-get install -qq --no-install-recommends "$@"
}

# Runs a download up to three times.
retry() {
  "$@" || { sleep 5; "$@"; } || { sleep 20; "$@"; }
}
