#!/bin/bash
# Follows docs/extending.md: saves its files, applies its patches, and runs its commands.
# needs: patch
# shellcheck source=tests/script/chain/common.bash
. "$ROOT/tests/script/chain/common.bash"

copy_source .

sscc() { "$SSCC" "$@"; }

# The other tests of `verify` run its slow checks.
selfsame() {
  [[ $1 != verify ]] || set -- "$@" --skip={cross,root,interpreted,reproducible}
  "$SELFSAME" "$@" >log 2>&1 || fail "selfsame $*:"$'\n'"$(<log)"
}

follow_console() {
  local command
  grep -v '^\$ ' block >expected || true
  while read -r command; do
    eval "${command#\$ }" </dev/null
  done < <(grep '^\$ ' block) >actual
  diff expected actual
}

follow_block() {
  case $1 in
  c) cp block "$(sed -n '1s|^// ||p' block)" ;;
  diff) patch -s -p1 <block ;;
  console) follow_console ;;
  *) fail "a block of the unknown kind '$1'" ;;
  esac
}

kind='' count=0
while IFS= read -r line <&3; do
  if [[ $line == '```' ]]; then
    follow_block "$kind"
    kind='' count=$((count + 1))
  elif [[ $line == '```'* ]]; then
    kind=${line#'```'}
    : >block
  elif [[ $kind ]]; then
    printf '%s\n' "$line" >>block
  fi
done 3<"$ROOT/docs/extending.md"
((count > 5)) || fail "only $count blocks were followed"
