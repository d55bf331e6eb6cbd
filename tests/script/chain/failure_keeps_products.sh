#!/bin/bash
# A run that fails or is interrupted says why, and leaves the last good compiler as it was.
# shellcheck source=tests/script/chain/common.bash
source "$ROOT/tests/script/chain/common.bash"

mkdir -p out/bin
echo 'last good' >out/bin/sscc
is_untouched() {
  [[ $(find out -type f) == out/bin/sscc && $(<out/bin/sscc) == 'last good' ]] ||
    fail "the output folder has changed: $(find out | head)"
}

for folder in stage1 selfhost; do
  copy_source "broken-$folder"
  printf 'int mistake(void) {\n  return undeclared;\n}\n' >"broken-$folder/$folder/mistake.c"
  exits 1 "$SELFSAME" bootstrap --source "broken-$folder" --out out
  says "^$folder/mistake.c:2:10: error: .*undeclared" 'return undeclared;' '\^'
  is_untouched
done

# Each stage compiles a number one greater than the one that its builder holds.
copy_source drifting
plant drifting/stage1/elf/writer.c 'uint32_t elf_add_string(' \
  $'uint32_t generation(void) { return 0x5eed0000; }\nuint32_t elf_add_string('
plant drifting/stage1/elf/writer.c '  memcpy(writer->file->bytes, &header' '
  for (size_t i = 0; i + 4 <= writer->file->size; i++) {
    uint32_t word, next = generation() + 1;
    memcpy(&word, writer->file->bytes + i, 4);
    if (word % 0x10000 == 0 && word / 0x10000 == generation() / 0x10000)
      memcpy(writer->file->bytes + i, &next, 4);
  }
  memcpy(writer->file->bytes, &header'
exits 1 "$SELFSAME" bootstrap --source drifting --out out
says 'no fixpoint: .* differ in \.text, in function generation at offset'
is_untouched

mkfifo progress
"$SELFSAME" bootstrap --source "$ROOT" --out out 2>progress &
exec 3<progress
grep -q -m 1 'builds stage2' <&3
kill -TERM $!
exits 143 wait $!
is_untouched

exits 1 "$SELFSAME" bootstrap --source missing --out out
says 'missing is not a Selfsame source tree'
exits 2 "$SELFSAME" bootstrap --no-such-option
