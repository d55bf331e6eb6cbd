#!/usr/bin/env bash
# Runs the tests, or those whose names contain FILTER. See docs/testing.md.
# usage: scripts/test.sh [FILTER] [--list] [--exact] [--skip FILTER]
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."
exec cargo test --release --locked --no-fail-fast -- "$@"
