#!/bin/bash
# Planted fault: one byte of a binary is changed. All three forms of the report name its function.
# needs: objdump
# shellcheck source=tests/script/chain/common.bash
source "$ROOT/tests/script/chain/common.bash"

offset=$(objdump -dF --disassemble=main "$SSCC" | sed -n 's/.*<main> (File Offset: \(0x[0-9a-f]*\)):/\1/p')
mkdir bin
cp "$SSCC" bin/sscc
printf '\xf4' | dd of=bin/sscc bs=1 seek=$((offset + 5)) conv=notrunc status=none
# The list is saved with a comment, CR line ends and as UTF-16.
{ echo '# Hashes' && sha256sum bin/sscc; } | tr '\n' '\r' | iconv -t UTF-16 >SHA256SUMS
quick=(verify --source "$ROOT" --skip cross --skip root --skip interpreted --skip reproducible)
place='differ in \.text, in function main at offset 0x5'

exits 1 "$SELFSAME" "${quick[@]}" --compiler bin/sscc --expect SHA256SUMS --junit report.xml
says "^compiler +failed .*$place" "^expect +failed .*$place"
cp report.xml log
says 'failures="2"' "name=\"compiler\" .*<failure message=\".*$place"

cp "$SSCC" bin/sscc
exits 1 "$SELFSAME" "${quick[@]}" --compiler bin/sscc --expect SHA256SUMS --json
says '"passed": false' '"detail": "bin/sscc = stage4"' '"detail": "stage4 has the hash [0-9a-f]{64}, not'
