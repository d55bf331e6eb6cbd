#!/bin/bash
# Every kind of output, for x86-64.
# shellcheck source=tests/script/link/features.bash
. "$ROOT/tests/script/link/features.bash"

check_features -fno-plt -mtls-dialect=gnu2 -ftls-model=initial-exec '-g -ffunction-sections'
