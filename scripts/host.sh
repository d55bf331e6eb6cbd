# shellcheck shell=bash
# How another compiler builds sscc, against the host's C library. Sourced by the scripts that
# lint, sanitize and fuzz it; they then run in the root of the checkout.
cd "$(dirname "${BASH_SOURCE[0]}")/.." || exit

core_flags=(-std=c11 -pedantic -D_POSIX_C_SOURCE=200809L -I stage1)
extensions=$(sed -n 's/^\([a-z_]*\)\.c$/X(\1)/p' selfhost/extensions/ladder.txt | tr -d '\n')
selfhost_flags=(-std=gnu23 -I stage1 -I selfhost "-DSELFSAME_EXTENSIONS(X)=$extensions")
sanitizer_flags=(-O1 -g '-fsanitize=address,undefined' -fno-sanitize-recover=all)

core_files() {
  find stage1 -name '*.c' -not -path 'stage1/libc/*' | sort
}

# Only sscc can read a file that is written with an extension.
extended_files() {
  grep -rl --include='*.c' '^#pragma selfsame use' selfhost | sort
}

# usage: print_extended_files FOLDER
# Prints those as plain C into FOLDER, and lists the new files.
print_extended_files() {
  local file
  [[ -x build/bin/sscc ]] || scripts/bootstrap.sh >&2
  mkdir -p "$1"
  for file in $(extended_files); do
    build/bin/sscc --emit=c "${selfhost_flags[@]}" "$file" -o "$1/${file//\//-}"
    echo "$1/${file//\//-}"
  done
}

selfhost_files() {
  find selfhost -name '*.c' -not -path 'selfhost/runtime/*' | grep -vxFf <(extended_files) | sort
}

# Runs a command on each line of the input, which it gets as its last argument, on all cores.
for_each() {
  xargs -r -d '\n' -n 1 -P "$(nproc)" "$@"
}

# Runs $SELFSAME, or else this checkout's selfsame.
run_selfsame() {
  if [[ -n ${SELFSAME:-} ]]; then "$SELFSAME" "$@"; else cargo run --release --locked --quiet -- "$@"; fi
}

# usage: build_sanitized FOLDER [FLAG]...
build_sanitized() {
  build_with_clang "$1" "${sanitizer_flags[@]}" "${@:2}"
}

# usage: build_with_clang FOLDER [FLAG]...
# Builds FOLDER/stage1 and FOLDER/sscc. $LINK_ALSO names a further object.
build_with_clang() {
  local folder=$1 clang=(clang-19 "${@:2}") core selfhost
  # shellcheck disable=SC2016 # The inner shell expands these.
  local compile=(bash -c 'file=${!#}; "$@" -c -o "$0/${file//\//-}.o"' "$folder")
  mkdir -p "$folder"
  rm -f "$folder"/*.o
  core_files | for_each "${compile[@]}" "${clang[@]}" "${core_flags[@]}"
  selfhost_files | for_each "${compile[@]}" "${clang[@]}" "${selfhost_flags[@]}"
  # shellcheck disable=SC2016 # The inner shell expands these.
  print_extended_files "$folder" | for_each bash -c 'file=${!#}; "$@" -c -o "$file.o"' - "${clang[@]}"
  mv "$folder/stage1-main.c.o" "$folder/main.o"
  core=("$folder"/stage1-*.o ${LINK_ALSO:+"$LINK_ALSO"}) selfhost=("$folder"/selfhost-*.o)
  "${clang[@]}" "${core[@]}" "$folder/main.o" -o "$folder/stage1"
  "${clang[@]}" "${core[@]}" "${selfhost[@]}" -o "$folder/sscc"
}
