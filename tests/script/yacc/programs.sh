#!/bin/bash
# needs: bison
set -euo pipefail
# shellcheck source=tests/script/generators.bash
source "$ROOT/tests/script/generators.bash"
check_programs yacc bison y
