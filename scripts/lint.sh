#!/usr/bin/env bash
# Checks the layout of all sources, and runs the linters on them.
# usage: scripts/lint.sh [rustfmt|clippy|format|imports|gcc|tidy|shell|python]...
set -euo pipefail
# shellcheck source=scripts/host.sh
source "$(dirname "${BASH_SOURCE[0]}")/host.sh"
warnings=(-Wall -Wextra -Werror)

lint_rustfmt() {
  cargo fmt --check
}

lint_clippy() {
  cargo clippy --quiet --locked --all-targets -- --deny warnings
}

lint_format() {
  find stage1 selfhost examples/extensions -name '*.[ch]' \
    -exec clang-format-19 --dry-run --Werror {} +
}

lint_imports() {
  scripts/imports.py
}

lint_gcc() {
  core_files | for_each gcc -fsyntax-only "${warnings[@]}" "${core_flags[@]}"
}

# usage: tidy FLAG... <FILES
tidy() {
  local flags=("${@/#/--extra-arg=}" "${warnings[@]/#/--extra-arg=}" --extra-arg=-fno-caret-diagnostics)
  # shellcheck disable=SC2016 # The inner shell expands this.
  for_each sh -c 'clang-tidy-19 --quiet "$@" --' sh "${flags[@]}"
}

# A printed file holds its headers, and is laid out by the printer, so only faults count there.
tidy_printed() {
  for_each sh -c 'clang-tidy-19 --quiet --checks=-readability-* "$@" -- -Wall -Wextra -Wno-unused -Wno-unused-parameter \
    -Wno-parentheses -fno-caret-diagnostics' sh
}

lint_tidy() {
  local status=0 library_flags=(-ffreestanding -nostdinc -isystemstage1/{,libc/}include)
  core_files | tidy "${core_flags[@]}" || status=1
  find stage1/libc -name '*.c' | tidy "${core_flags[@]}" "${library_flags[@]}" || status=1
  selfhost_files | tidy "${selfhost_flags[@]}" || status=1
  print_extended_files build/lint | tidy_printed || status=1
  return $status
}

lint_shell() {
  git ls-files --cached --others --exclude-standard .ci/run '*.sh' '*.bash' |
    xargs -d '\n' shellcheck --external-sources
}

lint_python() {
  git ls-files '*.py' | xargs -d '\n' black --quiet --check --diff --line-length 100 &&
    git ls-files '*.py' | xargs -d '\n' pyflakes3 &&
    mypy --strict --no-error-summary --cache-dir build/mypy scripts/*.py
}

(($# > 0)) || set -- rustfmt clippy format imports gcc tidy shell python
failed=()
for check; do
  "lint_$check" || failed+=("$check")
done
((${#failed[@]} == 0)) || {
  echo "error: these checks failed: ${failed[*]}" >&2
  exit 1
}
