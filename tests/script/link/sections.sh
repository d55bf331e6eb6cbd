#!/bin/bash
# What the linker does to sections: it orders, collects, joins and hashes them.
# needs: sha1sum
# shellcheck source=tests/script/link/common.bash
. "$ROOT/tests/script/link/common.bash"

# The older lists of constructors run in the same order as under GNU ld.
list() {
  echo "static void $2_1(void) { printf(\"$2.1 \"); } static void $2_2(void) { printf(\"$2.2 \"); }
    __attribute__((section(\"$1\"), used, aligned(8))) static void (*$2[])(void) = {$2_1, $2_2};"
}
unit early "$(list .ctors a; list .ctors.65335 b; list .init_array.00300 c; list .dtors d)"
unit late "$(list .init_array e; list .ctors.65135 f; list .dtors.65335 g; list .fini_array h)"
unit main 'int main(void) { printf("main "); }'
gcc main.o early.o late.o -o expected
"$SSCC" main.o early.o late.o -o program
prints "$(./expected)" ./program
unit marks '__attribute__((section(".ctors"), used)) static long end = -1;'
refused "'.ctors' holds something other" main.o marks.o

# `retain` holds from the source, through an object, and through assembly text.
echo '__attribute__((used, retain, section("stamps"))) static const char kept[] = "stamp-kept";
  __attribute__((used, section("others"))) static const char lost[] = "stamp-lost";' >stamps.c
"$SSCC" -O2 -c stamps.c
"$SSCC" -O2 -S stamps.c
for input in stamps.c stamps.o stamps.s; do
  "$SSCC" main.o $input -Wl,--gc-sections -o program
  prints stamp-kept grep -ao 'stamp-[a-z]*' program
done
gcc main.o stamps.o -Wl,--gc-sections -o program
prints stamp-kept grep -ao 'stamp-[a-z]*' program

# Each function and variable can have a section of its own. What is collected leaves no range
# behind in the debug information.
echo 'int nowhere(void); int (*unused_pointer)(void) = nowhere; _Thread_local int unused_own = 1;
  int unused(void) { return nowhere(); }
  static int counts[4]; _Thread_local int own = 3; const char *const names[] = {"zero", "one"};
  int main(int count) { counts[count]++; printf("%s %d", names[counts[1]], own); }' >parts.c
for level in -O0 -O2; do
  flags=(-w -g "$level" -ffunction-sections -fdata-sections)
  "$SSCC" "${flags[@]}" -c parts.c
  "$SSCC" "${flags[@]}" -S parts.c
  for input in parts.o parts.s; do
    for linker in gcc "$SSCC"; do
      "$linker" -pie $input -Wl,--gc-sections -o program
      prints 'one 3' ./program
      hides unused -s program
    done
  done
  "$SSCC" parts.o -Wl,--gc-sections -o program
  shows '0000000000000001 0000000000000001' --debug-dump=Ranges program
done
refused "undefined reference to 'nowhere'" -w parts.c -Wl,--gc-sections

# Equal strings of gcc's objects become one, in the program and in its debug information.
for number in 1 2; do
  object text$number "typedef int a_name_in_both; a_name_in_both number$number;
    const char *const table${number}[] = {\"only $number\", \"in both\", \"in both\" + 3};
    const char *long$number(void) { return \"a string so long that gcc aligns it, number $number\"; }
    const char *short$number(void) { return \"in both\"; }" -O1 -g
done
unit texts 'extern char *table1[], *table2[]; char *long1(void), *long2(void), *short2(void);
  int main(void) {
    printf("%s,%s,%s,%s,%s,%d", *table1, *table2, table2[2], long1() + 44, long2() + 44, table1[1] == short2());
  }'
"$SSCC" texts.o text1.o text2.o -o program
prints 'only 1,only 2,both,1,2,1' ./program
prints a_name_in_both grep -ao a_name_in_both program
prints 2 grep -c a_name_in_both <(readelf --debug-dump=info program)

# -r joins the sections of one name.
for number in 1 2 3; do
  object part$number "static int own = $number; _Thread_local int each$number = $number;
    int part$number(void) { return printf(\"%d%d%s \", own, each$number, \"s$number\"); }" -g -O1
done
unit caller 'int main(void) { part1(), part2(), part3(); }'
"$SSCC" -r part1.o part2.o part3.o -o joined.o
prints 1 grep -c ' \.text ' <(readelf -SW joined.o)
for linker in gcc "$SSCC"; do
  "$linker" caller.o joined.o -o program
  prints '11s1 22s2 33s3 ' ./program
  shows 'DW_AT_name.*part3' --debug-dump=info program
done

# More sections than the fields of ELF's header and symbols can count.
awk 'BEGIN { for (i = 0; i < 66000; i++) printf ".section .data.%d\n.globl v%d\nv%d: .long %d\n", i, i, i, i }' |
  gcc -c -Wa,--noexecstack -x assembler -o many.o -
unit reader 'extern int v7, v65999; int main(void) { printf("%d %d", v7, v65999); }'
"$SSCC" -r many.o reader.o -o joined.o
shows 'Number of section headers: *0 (66' -h joined.o
"$SSCC" joined.o -o program
prints '7 65999' ./program
prints '0000000000000000 D v65999' grep -w v65999 <(nm -p joined.o)

# A build ID is the SHA-1 hash of the file with zeros in its place.
for name in a a_name_that_moves_the_end_of_the_last_block{,_a_little,_a_little_further}; do
  "$SSCC" main.o "-Wl,--build-id,--defsym,$name=1" -o program
  "$SSCC" main.o "-Wl,--build-id=0x$(printf %040d 0),--defsym,$name=1" -o blank
  shows "Build ID: $(sha1sum <blank | cut -c-40)" -n program
done

# gcc's thread-local code for the large model is relaxed for an executable.
object large '_Thread_local int shared = 3; static _Thread_local int a = 4, b = 5;
  int main(int count) { a += count, b += count; printf("%d %d %d", shared, a, b); }' -mcmodel=large -O1
"$SSCC" large.o -o program
prints '3 5 6' ./program
