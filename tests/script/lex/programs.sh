#!/bin/bash
# needs: flex
set -euo pipefail
# shellcheck source=tests/script/generators.bash
source "$ROOT/tests/script/generators.bash"
check_programs lex flex l
