#!/bin/sh
# Installs those of the Debian packages that the tests need which are missing. Needs root or sudo only then.
set -eu

DAEMONS='ngircd inspircd atheme-services haproxy znc'
TOOLS='chromium lua5.4 openssl perl php-cli python3 ruby tzdata'
PERL_MODULES='
  libcapture-tiny-perl libcgi-pm-perl libdata-dump-perl libdata-munge-perl libdata-printer-perl
  libdatetime-format-strptime-perl libdatetime-perl libdatetime-timezone-perl libjson-maybexs-perl libjson-perl
  liblist-allutils-perl liblist-moreutils-perl liblist-utilsby-perl libmath-round-perl libmojolicious-perl libmoo-perl
  libmoose-perl libpath-tiny-perl libregexp-common-perl libtemplate-perl libtest2-suite-perl libtext-csv-perl
  libtry-tiny-perl libtype-tiny-perl liburi-encode-perl liburi-perl libyaml-perl libyaml-tiny-perl
  libclass-xsaccessor-perl libcpanel-json-xs-perl libsub-name-perl'
POLICY=/usr/sbin/policy-rc.d

fail() {
  echo "install-test-packages: $*" >&2
  exit 1
}

command -v apt-get >/dev/null || fail "the tests need Debian or Ubuntu, for these packages:" $DAEMONS $TOOLS $PERL_MODULES

missing=''
for package in $DAEMONS $TOOLS $PERL_MODULES; do
  status=$(dpkg-query --show --showformat='${db:Status-Status}' "$package" 2>/dev/null || true)
  [ "$status" = installed ] || missing="$missing $package"
done
[ -n "$missing" ] || exit 0

if [ "$(id -u)" -ne 0 ]; then
  command -v sudo >/dev/null || fail "there is no sudo. Run this script as root, to install:$missing"
  echo "Using sudo to install:$missing"
  exec sudo sh "$0"
fi

# Debian starts a daemon as it installs it, unless this policy forbids that. The tests start their own, on loopback.
if [ ! -e "$POLICY" ]; then
  trap 'rm -f "$POLICY"' EXIT
  trap 'exit 1' HUP INT TERM
  printf '#!/bin/sh\nexit 101\n' >"$POLICY"
  chmod 755 "$POLICY"
fi

export DEBIAN_FRONTEND=noninteractive
apt-get update --quiet
apt-get install --quiet --yes --no-install-recommends -o DPkg::Lock::Timeout=300 $missing

# Nor should they start at the next boot. A daemon that was installed before is its owner's business.
for daemon in $DAEMONS; do
  case "$missing " in
  *" $daemon "*)
    update-rc.d "$daemon" disable || echo "Could not keep $daemon from starting at boot" >&2
    if [ -d /run/systemd/system ]; then systemctl disable --now "$daemon"; fi
    ;;
  esac
done
