#!/bin/bash
# Planted fault: a root alters a constant in what it builds. A root that is missing fails too.
# needs: tcc
# shellcheck source=tests/script/chain/common.bash
source "$ROOT/tests/script/chain/common.bash"

cat >tampering <<'END'
#!/bin/bash
sed 's/\.version = ELF_VERSION,/.version = 2,/' stage1/elf/writer.c >"$TMPDIR/writer.c"
exec tcc "${@/stage1\/elf\/writer.c/$TMPDIR/writer.c}"
END
chmod +x tampering
exits 1 "$SELFSAME" verify --source "$ROOT" --skip cross --skip interpreted --skip reproducible \
  --root tcc --root ./tampering --root no-such-compiler
says '^root:tcc +passed' \
  '^root:./tampering +failed .*stage1-self and stage1-self-from-root2 differ at file offset 0x14' \
  '^root:no-such-compiler +failed .*there is no program'
