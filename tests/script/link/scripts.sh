#!/bin/bash
# Linker scripts and version scripts: what they can say, in every form that an editor saves them.
# needs: iconv
# shellcheck source=tests/script/link/common.bash
. "$ROOT/tests/script/link/common.bash"

unit table 'int table[3] = {10, 20, 30}; int replaced = 1; int own = 2; int secret;'
unit spare 'int spare = 7;'
ar rc libspare.a spare.o
unit user 'extern int same[], second[], last[], replaced, own, offered, unasked, number[];
  int main(void) { printf("%d %d %d %d %d %d", *same, *second, *last, replaced, own, offered); }'
cat >assignments <<'END'
last = second + 0x8-4;  /* It may name what comes later. */
same=table; second = same + 4;
replaced = table;
PROVIDE(own = table); PROVIDE_HIDDEN(offered = spare); PROVIDE(unasked = nowhere);
number = 2K + 1;
END
for inputs in 'assignments table.o' 'table.o assignments'; do
  # shellcheck disable=SC2086
  "$SSCC" user.o $inputs libspare.a -o program
  prints '10 20 30 10 2 7' ./program
done
shows '0801 .* ABS number' -s program

unit main 'int main(void) { return 0; }'
echo 'EXTERN(spare) INPUT(libspare.a)' >wanted
"$SSCC" main.o wanted -Wl,--gc-sections,--defsym,past=spare+4 -o program
shows ' spare' -s program
shows ' past' -s program
echo '"old@V1" = table; VERSION { V1 { global: old; local: *; }; }' >versioned
"$SSCC" -shared table.o versioned -Wl,--no-undefined-version -o library.so
shows ' old@V1' --dyn-syms library.so
hides ' table$' --dyn-syms library.so

while IFS='|' read -r script message; do
  printf '\n%s\n' "$script" >faulty
  refused "faulty:2: $message" main.o faulty
done <<'END'
a = nowhere;|'nowhere' is not defined
a = b; b = a;|'.' is not defined
a = main * 2;|expected ';'
a = main - main;|expected a number
. = 4096;|the location counter
END
refused '--defsym a=main\*2: a value can only add' main.o '-Wl,--defsym,a=main*2'

as_lf() { cat; }
as_cr() { tr '\n' '\r'; }
as_crlf() { sed 's/$/\r/'; }
as_marked() { printf '\357\273\277' && cat; }
as_utf16() { as_crlf | iconv -t UTF-16; }
for form in lf cr crlf marked utf16; do
  printf '# Public.\nV1 {\n global: table;\n local: *;\n};\n' | as_$form >versions
  printf '# Listed.\n{ table; };' | as_$form >list
  printf '# Stands in.\nINPUT(table.o)\n' | as_$form >script
  printf '# Wrong.\n\nV1 { table };;\n' | as_$form >faulty
  "$SSCC" -shared script -Wl,--version-script=versions -o library.so
  shows 'table@@V1' --dyn-syms library.so
  hides secret --dyn-syms library.so
  "$SSCC" main.o table.o -Wl,--dynamic-list=list -o program
  shows ' table$' --dyn-syms program
  refused 'faulty:3: expected a name' -shared table.o -Wl,--version-script=faulty
done
printf 'V1 { table; };\0V2 { local: *; };' >versions
refused 'versions: the file is not text' -shared table.o -Wl,--version-script=versions

# A script may come through a pipe, and no output may replace one.
echo '{ local: secret; };' | "$SSCC" -shared table.o -Wl,--version-script=/dev/stdin -o library.so
hides secret --dyn-syms library.so
cp list kept
if "$SSCC" main.o table.o -Wl,--dynamic-list=list,-Map=list -o program 2>errors; then exit 1; fi
cmp list kept
