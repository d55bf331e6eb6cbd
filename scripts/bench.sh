#!/usr/bin/env bash
# Compares the speed of build/bin/sscc with that of other compilers. See docs/performance.md.
# usage: scripts/bench.sh [--help] [--scaling] [--only NAME,...] [--runs N] ['COMPILER FLAGS']...
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."
[[ -x build/bin/sscc ]] || scripts/bootstrap.sh >&2
exec cargo bench --locked --quiet --bench speed -- "$@"
