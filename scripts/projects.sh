#!/usr/bin/env bash
# Builds and tests real projects, unpatched, with CC=sscc. Their sources come from Cargo and from
# Debian's binutils-source; make and cmake must be installed. The logs go to build/projects/.
# usage: scripts/projects.sh [bzip2|libiberty|cmake|cargo]...
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
work=$root/build/projects
CC=$(realpath -e "${SSCC:-$root/build/bin/sscc}")
export CC

project_bzip2() {
  cp -r "$root/tests/projects/cargo" holder
  cargo metadata --manifest-path holder/Cargo.toml --format-version=1 --all-features >crates.json
  cp -r "$(grep -o '/[^"]*/bzip2-sys-[^/"]*/' crates.json | head -n 1)"bzip2-1.* source
  cd source
  make CC="$CC" test
  make clean
  make CC="$CC" -f Makefile-libbz2_so
  LD_LIBRARY_PATH=. ./bzip2-shared -d <sample2.bz2 | cmp - sample2.ref
}

project_libiberty() {
  tar -xf /usr/src/binutils/binutils-*.tar.xz --strip-components=1 --wildcards --no-wildcards-match-slash \
    '*/libiberty' '*/include' '*/config*' '*/install-sh' '*/mkinstalldirs' '*/move-if-change'
  cd libiberty
  ./configure
  make
  make check
}

project_cmake() {
  cmake -S "$root/tests/projects/cmake" -B . -D CMAKE_BUILD_TYPE=RelWithDebInfo
  cmake --build .
  ctest --output-on-failure --no-tests=error
}

project_cargo() {
  cp -r "$root/tests/projects/cargo/." .
  CFLAGS=-O2 cargo test --target-dir target
}

(($# > 0)) || set -- bzip2 libiberty cmake cargo
failed=0
for project; do
  if ! declare -F "project_$project" >/dev/null; then
    echo "usage: $0 [bzip2|libiberty|cmake|cargo]..." >&2
    exit 2
  fi
  rm -rf "${work:?}/$project"
  mkdir -p "$work/$project"
  # As a job, because -e would be ignored inside a command that is tested.
  (cd "$work/$project" && "project_$project") >"$work/$project.log" 2>&1 &
  if wait $!; then
    echo "$project: ok"
  else
    tail -n 20 "$work/$project.log"
    echo "$project: FAILED, see $work/$project.log"
    ((++failed))
  fi
done
echo "projects: $(($# - failed)) passed, $failed failed"
((failed == 0))
