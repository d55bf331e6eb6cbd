#!/bin/bash
# Every row of the linker's table of options does what it says.
# shellcheck source=tests/script/link/common.bash
. "$ROOT/tests/script/link/common.bash"

# Links into `out`, with the first argument in the place of each `@`.
attempt() {
  local word words=()
  for word in "${@:2}"; do
    if [ "$word" != @ ]; then words+=("$word"); elif [ -n "$1" ]; then words+=("$1"); fi
  done
  rm -f out
  "$SSCC" "${words[@]}" -o out >log 2>&1 || [ $? = 1 ]
}

# honours OPTION PROBE ARGUMENT...: the probe, a command, succeeds with the option and not without.
# The option goes where an `@` stands, or else last.
honours() {
  local option=$1 probe=$2 words=("${@:3}")
  [[ " ${words[*]} " == *' @ '* ]] || words+=(@)
  attempt '' "${words[@]}"
  if eval "$probe" >/dev/null 2>&1; then echo "$option: '$probe' holds without it" && exit 1; fi
  attempt "-Wl,$option" "${words[@]}"
  eval "$probe" >/dev/null || { echo "$option: '$probe' fails" && cat log && exit 1; }
  option=${option#-}
  option=${option#-}
  echo "${option/,/=}" >>tested
}

# The probes.
links() { [ -e out ]; }
says() { grep -q -- "$1" log; }
fails() { ! links && says "$1"; }
is_quiet() { links && [ ! -s log ]; }
has() { links && readelf -W "$1" out >shown && grep -q -- "$2" shown; }
lacks() { links && ! has "$@"; }
exits() { ./out || [ $? = "$1" ] || return; ! ./out; }
comes_first() { links && [ "$(nm -n out | grep -ow "$1\|$2" | xargs)" = "$1 $2" ]; }

unit empty 'int main(void) { return 0; }'
unit main 'int ask(void); int main(void) { return ask(); }'
unit ask 'int value(void); int ask(void) { return value(); }'
unit one 'int data = 1; int value(void) { return data; }'
unit two 'int value(void) { return 2; }'
unit both 'int value(void); int ask(void); int main(void) { return ask() + value(); }'
mkdir lib
for name in ask one two; do ar rc lib/lib$name.a $name.o; done
"$SSCC" -shared one.o -o libvalue.so
cp lib/libtwo.a libvalue.a
"$SSCC" -shared ask.o -o libopen.so
"$SSCC" -shared ask.o -L. -lvalue -o libouter.so
echo 'INPUT(two.o)' >script
here=(-L. "-Wl,-rpath,$PWD")

# Inputs.
honours -l,two 'exits 2' main.o ask.o -Llib
honours -L,lib 'exits 2' main.o ask.o -ltwo
printf -- '-Llib\r\n-ltwo\r\n' >words
honours @words 'exits 2' main.o ask.o
honours -T,script 'exits 2' main.o ask.o
honours -Bstatic 'exits 2' main.o ask.o "${here[@]}" @ -lvalue -Wl,-Bdynamic
honours -Bdynamic 'exits 1' main.o ask.o "${here[@]}" -Wl,-Bstatic @ -lvalue -Wl,-Bdynamic
honours --as-needed 'lacks -d libvalue' empty.o @ libvalue.so
honours --no-as-needed 'has -d libvalue' empty.o -Wl,--as-needed @ libvalue.so
honours --whole-archive 'has -s value' empty.o @ lib/libone.a -Wl,--no-whole-archive
honours --no-whole-archive 'lacks -s value' empty.o -Wl,--whole-archive @ lib/libone.a
honours --copy-dt-needed-entries 'exits 2' both.o "${here[@]}" @ -louter
honours --no-copy-dt-needed-entries 'fails "defined in .*libvalue.so"' both.o -L. -Wl,--add-needed @ -louter
honours --start-group 'exits 1' main.o -Llib @ -lone -lask -Wl,--end-group -ltwo
honours --end-group 'exits 1' main.o -Llib -Wl,--start-group -lone -lask @ -ltwo
honours --push-state links empty.o @ -Wl,--pop-state
honours --pop-state 'has -d libvalue' empty.o -Wl,--push-state,--as-needed @ libvalue.so
honours -rpath-link,. is_quiet main.o ./libouter.so
honours -m,elf_i386 'fails "another processor"' empty.o -Wl,-m,elf_x86_64

# The kind of output, and how it is loaded.
honours -shared 'has -h "DYN (Shared"' one.o -nostdlib
honours -r 'has -h "REL ("' one.o
honours -pie 'has -d PIE' empty.o -no-pie
honours -no-pie 'has -h EXEC' empty.o -pie
honours -e,value 'has -h "Entry point.*0x[1-9]"' -shared one.o
honours -soname,libname.so 'has -d "SONAME.*libname.so"' -shared one.o
honours --dynamic-linker=/other 'has -l "interpreter: /other"' empty.o
honours --no-dynamic-linker 'lacks -l INTERP' empty.o
honours -init,value 'has -d "(INIT)"' -shared -nostdlib one.o
honours -fini,value 'has -d "(FINI)"' -shared -nostdlib one.o
honours -rpath,/a 'has -d "RUNPATH.*\[/b:/a\]"' empty.o -Wl,-rpath,/b
honours -R,lib 'has -d "RUNPATH.*\[lib\]"' empty.o
honours --disable-new-dtags 'has -d "(RPATH)"' empty.o -Wl,-rpath,/b
honours --enable-new-dtags 'has -d "(RUNPATH)"' empty.o -Wl,-rpath,/b,--disable-new-dtags
interposes=(main.o two.o ./libopen.so)
honours --hash-style=sysv 'lacks -d GNU_HASH && exits 2' "${interposes[@]}"
honours --hash-style=both 'has -d "(HASH)" && has -d GNU_HASH && exits 2' "${interposes[@]}"
honours --hash-style=gnu 'lacks -d "(HASH)"' empty.o -Wl,--hash-style=both
honours -z,now 'has -d BIND_NOW' empty.o
honours -z,lazy 'lacks -d BIND_NOW' empty.o -Wl,-z,now
honours -z,norelro 'lacks -l GNU_RELRO' empty.o
honours -z,relro 'has -l GNU_RELRO' empty.o -Wl,-z,norelro
gcc -c -x assembler -o trampoline.o - <<<'.section .note.GNU-stack,"x",@progbits'
honours -z,execstack 'has -l "GNU_STACK.*RWE"' empty.o -Wl,-z,noexecstack
honours -z,noexecstack 'has -l "GNU_STACK.*RW "' empty.o trampoline.o
honours -z,stack-size=0x123000 'has -l "GNU_STACK.*0x123000"' empty.o
for flag in origin:ORIGIN global:GLOBAL nodelete:NODELETE initfirst:INITFIRST nodlopen:NOOPEN \
  interpose:INTERPOSE nodefaultlib:NODEFLIB; do
  honours "-z,${flag%:*}" "has -d 'FLAGS_1.*${flag#*:}'" -shared one.o
done

# Symbols.
unit wrapper 'int __real_value(void); int __wrap_value(void) { return __real_value() + 40; }'
echo '{ value; };' >list
echo 'V1 { global: value; nowhere; local: *; };' >versions
honours -u,value 'has -s value' empty.o lib/libone.a
honours --require-defined=nowhere 'fails "required symbol"' empty.o
honours --wrap=value 'exits 42' main.o ask.o two.o wrapper.o
honours --defsym=ask=value 'exits 2' main.o two.o
honours -z,muldefs 'exits 2' main.o ask.o two.o one.o
honours -E 'has --dyn-syms main$' empty.o
honours --no-export-dynamic 'lacks --dyn-syms main$' empty.o -rdynamic
honours --export-dynamic-symbol=val* 'has --dyn-syms value && lacks --dyn-syms data' empty.o one.o
honours --dynamic-list=list 'has --dyn-syms value && lacks --dyn-syms data' empty.o one.o
honours --dynamic-list-data 'has --dyn-syms " data$" && lacks --dyn-syms value' empty.o one.o
honours --version-script=versions 'has --dyn-syms value@@V1 && has --dyn-syms "ABS V1"' -shared one.o
honours --default-symver 'has --dyn-syms value@@out && has --dyn-syms "ABS out"' -shared one.o
honours --exclude-libs=other:libone 'lacks --dyn-syms value' -shared ask.o lib/libone.a
honours -Bsymbolic 'lacks -r "value\|data"' -shared ask.o one.o
honours -Bsymbolic-functions 'lacks -r value && has -r data' -shared ask.o one.o
honours -Bno-symbolic 'has -r value' -shared ask.o one.o -Wl,-Bsymbolic

# Checks.
"$SSCC" -c -x assembler -o text.o - <<<'.text; here: .quad here'
unit fixed 'extern int data; int main(void) { return data; }' -fno-pic
unit common 'int data;' -fcommon
in_object='fails "ask.o: .*undefined reference"'
in_library='fails "libopen.so: undefined reference to .value"'
honours --no-undefined "$in_object" -shared ask.o
honours -z,undefs links -shared ask.o -Wl,-z,defs
honours --no-allow-shlib-undefined "$in_library" main.o libopen.so
honours --allow-shlib-undefined is_quiet main.o libopen.so
honours --unresolved-symbols=report-all "$in_library" -shared main.o libopen.so
honours --unresolved-symbols=ignore-in-object-files links main.o
honours --unresolved-symbols=ignore-in-shared-libs is_quiet main.o libopen.so
honours --unresolved-symbols=ignore-all is_quiet both.o libopen.so
honours --no-undefined-version 'fails nowhere' -shared one.o -Wl,--version-script=versions
honours --undefined-version links -shared one.o -Wl,--version-script=versions,--no-undefined-version
honours -z,text 'fails read-only' -shared text.o
honours -z,notext links -shared text.o -Wl,-z,text
honours -z,nocopyreloc 'fails "needs a copy"' fixed.o libvalue.so
honours --fatal-warnings 'fails read-only' -shared -Werror text.o
honours --no-fatal-warnings links -shared text.o -Wl,--fatal-warnings
honours --warn-common 'says "data.*common"' empty.o one.o common.o
honours --warn-execstack 'says "trampoline.o.*executable"' empty.o trampoline.o
honours --no-warn-execstack is_quiet empty.o trampoline.o -Wl,--warn-execstack

# Contents and layout.
unit local 'static int own = 1; int main(void) { return own; }' -g
unit parts '__attribute__((section(".data.b"))) char second = 1;
  __attribute__((section(".data.a"))) long first = 1;'
unit commons 'int middle; char small; long large;' -fcommon
honours --gc-sections 'lacks -s value' empty.o one.o
honours --no-gc-sections 'has -s value' empty.o one.o -Wl,--gc-sections
honours -s 'lacks -S "symtab\|debug"' local.o
honours -S 'lacks -S debug && has -s own' local.o
honours -x 'lacks -s " own" && has -s main' local.o
through_got='links && objdump -d --disassemble=value out | grep "mov .*(%rip),%r"'
honours --no-relax "$through_got" empty.o one.o
honours --relax "! { $through_got; }" empty.o one.o -Wl,--no-relax
honours --sort-section=name 'comes_first first second' empty.o parts.o
honours --sort-section=alignment 'comes_first first second' empty.o parts.o
honours --sort-common 'comes_first large middle && comes_first middle small' empty.o commons.o
honours --sort-common=ascending 'comes_first small middle && comes_first middle large' empty.o commons.o
honours -z,max-page-size=0x10000 'has -l "LOAD.*0x10000$" && exits 1' main.o ask.o one.o
honours -Ttext-segment=0x800000 'has -l "LOAD *0x0* 0x0*800000" && exits 1' -no-pie main.o ask.o one.o
honours --build-id 'has -n "Build ID: [0-9a-f]\{40\}$"' empty.o
honours --build-id=md5 'has -n "Build ID: [0-9a-f]\{32\}$"' empty.o
honours --build-id=fast 'has -n "Build ID: [0-9a-f]\{16\}$"' empty.o
honours --build-id=0xC0ffee 'has -n "Build ID: c0ffee$"' empty.o
honours --build-id=none 'lacks -n "Build ID"' empty.o -Wl,--build-id

# Reports.
honours -v 'links && says "compatible with GNU"' empty.o
honours --version 'fails "compatible with GNU"' empty.o
honours -Map=map 'grep " main$" map' empty.o
honours -M 'says " main$"' empty.o
honours --trace 'says "libtwo.a(two.o)"' main.o ask.o lib/libtwo.a
honours --print-gc-sections 'says "\.text.*one.o"' empty.o one.o -Wl,--gc-sections

# An honoured row has been tested above. The others are tested in all their spellings here.
was_tested() {
  local spelling tested
  for spelling; do
    for tested in "${all_tested[@]}"; do
      [[ $tested == "$spelling" || ($spelling == *= && $tested == "$spelling"*) ]] && return
    done
  done
  echo "the option '$1' has no test"
  exit 1
}

behaves_as() {
  attempt "-Wl,--${2/%=/=1}" -Werror empty.o @
  case $1 in
    HARMLESS) is_quiet && cmp out plain ;;
    IGNORED) says 'warning: .* is ignored' && cmp out plain ;;
    REFUSED) fails 'is not supported' ;;
  esac || { echo "'$2' is not $1" && cat log && exit 1; }
}

"$SSCC" empty.o -o plain
mapfile -t all_tested <tested
sed -n 's/^ *{"\(.*\)", \([A-Z]*\).*/\2 \1/p' "$ROOT/selfhost/link/option_table.c" >rows
[ "$(wc -l <rows)" = "$(grep -c '^ *{"' "$ROOT/selfhost/link/option_table.c")" ]
while read -r action row; do
  read -ra spellings <<<"$row"
  case $action in
    HARMLESS | IGNORED | REFUSED) for each in "${spellings[@]}"; do behaves_as "$action" "$each"; done ;;
    *) was_tested "${spellings[@]}" ;;
  esac
done <rows

for wrong in --hash-style=other -z,frobnicate --icf=other --sort-section=other --as-needed=yes; do
  refused 'unsupported linker option' empty.o -Wl,$wrong
done
refused 'power of two' empty.o -Wl,-z,max-page-size=5000
refused 'needs a number' empty.o -Wl,-z,stack-size=many
refused 'hexadecimal digits' empty.o -Wl,--build-id=0x123
refused 'takes a folder' empty.o -Wl,-R,one.o
