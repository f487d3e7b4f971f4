# shellcheck shell=bash
# What the scripts in this folder share. Sourced, not run.
set -euo pipefail

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
# Downloads outlive a checkout.
cache=${XDG_CACHE_HOME:-${HOME:-/tmp}/.cache}/lightcts
export root cache

# These groups compile hundreds of shaders, which takes minutes on some drivers.
export heavy_cases='Combination.Lit/*:Transition.*:Interrupted.*'

die() {
  echo "${0##*/}: $*" >&2
  exit 2
}

# as_root COMMAND...
as_root() {
  if ((EUID == 0)); then "$@"; else sudo "$@"; fi
}

install_packages() {
  as_root env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=300 \
    -o Acquire::Retries=3 install --no-install-recommends "$@" >/dev/null
}

debian_mirror() {
  # shellcheck disable=SC2016 # apt expands the format
  apt-get indextargets --format '$(REPO_URI)' 'Origin: Debian' "Codename: $(codename)" | sed -n 1p |
    grep . || die "this needs Debian's package lists: run apt-get update on Debian"
}

# private_apt TYPE SUITE ARGUMENTS...: apt-get on one suite of this machine's own Debian mirror,
# with lists of its own, so that the system's sources and packages stay as they are.
# $architecture may name another than the machine's.
private_apt() {
  local target=${architecture:-$(dpkg --print-architecture)}
  local type=$1 suite=$2 state=$cache/apt/$1-$2-$target mirror
  shift 2
  local options=(-qq -o "Dir::Etc::SourceList=$state/sources.list" -o Dir::Etc::SourceParts=-
    -o "Dir::State::Lists=$state/lists" -o "Dir::Cache=$state/cache"
    -o "APT::Architecture=$target" -o "APT::Architectures=$target"
    -o "APT::Sandbox::User=$(id -un)" -o Acquire::Retries=3)
  mirror=$(debian_mirror)
  mkdir -p "$state/lists/partial" "$state/cache/archives/partial"
  echo "$type [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg] $mirror $suite main" \
    >"$state/sources.list"
  apt-get "${options[@]}" update
  apt-get "${options[@]}" "$@"
}

codename() {
  sed -n 's/^VERSION_CODENAME=//p' /etc/os-release
}

# unpack_packages ARCHITECTURE PACKAGE...: those and all that they need, into the current folder.
unpack_packages() {
  mkdir -p archives/partial
  touch status
  architecture=$1 private_apt deb "$(codename)" -o "Dir::State::status=$PWD/status" \
    -o "Dir::Cache::Archives=$PWD/archives" install --download-only --no-install-recommends "${@:2}"
  for package in archives/*.deb; do dpkg -x "$package" .; done
  rm -r archives status
  # A link from the root would lead out of the folder.
  find . -type l -lname '/*' | while read -r link; do ln -sfnr ".$(readlink "$link")" "$link"; done
}

# test_agent_on MACHINE: after the step `tests`, which builds.
test_agent_on() {
  /usr/bin/python3 -B -m pytest -q -rP -p no:cacheprovider suite/tests/agent -k "$1"
}

# cached NAME FUNCTION [ARGUMENT...]: prints the cache's folder NAME, which FUNCTION fills the first time.
cached() {
  local folder=$cache/$1 scratch
  if [[ ! -d $folder ]]; then
    mkdir -p "$cache"
    scratch=$(mktemp -d "$folder.XXXXXX")
    (cd "$scratch" && "${@:2}") >&2
    mv -T "$scratch" "$folder"
  fi
  echo "$folder"
}
shopt -s inherit_errexit
