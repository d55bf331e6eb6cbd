#!/bin/bash
# needs: bison
set -euo pipefail
# shellcheck source=tests/script/generators.bash
source "$ROOT/tests/script/generators.bash"
check_programs yacc bison y

# The last program has a trace, which shows values by their %printer.
./program 2>&1 | grep -xF 'Shifting token COUNT (23)'
