#!/bin/bash
# Every honoured row of `sscc --list-options` has an effect that is seen with each of its spellings,
# that is not seen without it, and that each of its opposites undoes. A row with no test here fails.
# shellcheck disable=SC2317 # Functions are called by name, through `row`.
# shellcheck source=tests/script/driver/common.bash
. "$ROOT/tests/script/driver/common.bash"

# By a row's first spelling. A tilde stands for the blank before a separate value.
declare -A spellings opposites
while IFS='|' read -r support names undoers _; do
  [[ $support == honoured ]] || continue
  key=${names%% *}
  spellings[${key%%<*}]=$names
  opposites[${key%%<*}]=$undoers
done < <("$SSCC" --list-options | sed 's/ </~</g; s/\t/|/g')
((${#spellings[@]} > 100)) || { echo "the list of options is short"; exit 1; }

# usage: has_effect 'OPTION...' PATTERN COMMAND...
# The options stand in place of the command's word %. A pattern that begins with ! must not match.
has_effect() {
  local word words=() options text
  read -ra options <<<"${1//\~/ }"
  for word in "${@:3}"; do
    if [[ $word == % ]]; then words+=("${options[@]}"); else words+=("$word"); fi
  done
  text=$("${words[@]}" 2>&1 </dev/null) || text+=" FAILED"
  seen=$text
  if [[ $2 == !* ]]; then [[ ! $text =~ ${2#!} && $text != *FAILED ]]; else [[ $text =~ $2 ]]; fi
}

complain() {
  printf '%s\n%s\n' "$1" "${seen:0:600}"
  status=1
}

# usage: [value=VALUE] row FIRST_SPELLING PATTERN COMMAND...
row() {
  local names undoers name
  read -ra names <<<"${spellings[$1]:?$1 is no row, or is tested twice}"
  read -ra undoers <<<"${opposites[$1]}"
  names=("${names[@]/<*>/${value:-}}")
  unset "spellings[$1]"
  if has_effect '' "${@:2}"; then complain "$1: its test passes without it"; fi
  for name in "${names[@]}"; do
    has_effect "$name" "${@:2}" || complain "$name is not honoured"
  done
  for name in "${undoers[@]}"; do
    if has_effect "${names[0]} $name" "${@:2}" || [[ $seen == *"'$name'"* ]]; then
      complain "$name does not undo $1"
    fi
  done
}

# These compile, and then show something of the result.
cc() { "$SSCC" "$@"; }
text() { cc -E -P "$@"; }
macros() { cc -E -dM -x c /dev/null "$@"; }
assembly() { cc -S -o - "$@"; }
object() { cc -c -o made "$@" && readelf -WSsr made; }
linked() { cc -o made "$@" && readelf -Whlsd --dyn-syms made; }
runs() { cc -o made "$@" && ./made; }
leaves() { rm -f "$1" && cc "${@:2}" && head -c 300 "$1" | tr -d '\0'; }
standard() { macros "$@" | grep __STDC_VERSION__ || echo 'no version'; }

# usage: program NAME DECLARATIONS EXPRESSION: the program prints the value between < and >.
program() {
  printf 'int printf(const char *, ...);\n%s\nint main(void) { printf("<%%d>", (int)(%s)); }\n' \
    "$2" "$3" >"$1"
}

ulimit -c 0
status=0
write_hello
mkdir -p folder root/usr/include
echo 'found in folder' | tee folder/named.h >folder/stddef.h
echo 'found in root' >root/usr/include/named.h
echo '#include "named.h"' >quoted.c
echo '#include <named.h>' >angled.c
echo '#include <stddef.h>' >shipped.c
echo 'NAME __FILE__ ??=' >words.c
echo 'int variable; _Thread_local int own; int get(void) { return variable + own; }' >data.c
echo 'static int callee(int x) { return x * 3; } int caller(int x) { return callee(x); }' >calls.c
echo 'int other(void); int tail(void) { return other(); }' >tail.c
echo 'int first = none; int second = nothing; int third = nobody;' >wrong.c
echo 'int *pointer = 1;' >loose.c

# The preprocessor.
value=NAME=5 row -D '^5 ' text % words.c
value=NAME row -U '^NAME ' text -DNAME % words.c
value=folder row -I 'found in folder' text % shipped.c
value=folder row -iquote 'found in folder' text % quoted.c
value=folder row -isystem '"folder/stddef.h" 1 3' cc -E % shipped.c
value=folder row -idirafter 'size_t.*found in folder' text % shipped.c angled.c
value=root row -isysroot 'found in root' text % angled.c
value=folder/named.h row -include 'found in folder' text % words.c
printf '#define GREETING hello\ndropped\n' >macros.h
echo GREETING >greeting.c
value=macros.h row -imacros '^[[:space:]]*hello' text % greeting.c
row -nostdinc 'cannot find the header' text % shipped.c
row -undef '!__linux__' macros %
row -trigraphs '#' text % words.c
value=wor=car row -fmacro-prefix-map= '"cards.c"' text % words.c
echo 'const char *place(void) { return __FILE__; }' >secret.c
traces() { cc -g -c -o made "$@" && cc -g -S -o - "$@" | cat - made | tr '\0' '\n' | awk '/secret/ { n++ } END { print n + 0 }'; }
value=secret=open row -fdebug-prefix-map= '^2$' traces % secret.c
value=secret=open row -ffile-prefix-map= '^0$' traces % secret.c
value=-DNAME=5,-trigraphs row -Wp, '^5 .*#' text % words.c
value=-DNAME=5 row -Xpreprocessor~ '^5 ' text % words.c

# Outputs.
value=named row -o ELF leaves named hello.c %
row -c ELF leaves hello.o hello.c %
row -S '\.text' leaves hello.s hello.c %
row -E 'int puts' cc hello.c %
row -P '!# 1' cc -E % words.c
row -dD '#define NAME 5.*"words.c" \?' cc -E -DNAME=5 % words.c
row -dM '!"words.c" \?' cc -E % words.c
row -fsyntax-only '!.' cc % tail.c
row -run '^hello$' cc % hello.c
row --emit=tokens 'identifier.tail' cc % tail.c
row --emit=ast '1:[0-9]+.*return' cc % tail.c
row --emit=c '#line 1 .tail.c' cc % tail.c
row --emit=ir 'function @tail' cc % tail.c
row -M 'stdio\.h' cc % hello.c
row -MM '^hello.o: hello.c$' cc % hello.c
row -MD 'stdio\.h' leaves hello.d -c % hello.c
row -MMD '^hello.o: hello.c$' leaves hello.d -c % hello.c
value=rules row -MF '^hello.o:' leaves rules -c -MMD % hello.c
value='a#b' row -MT '^a#b:' cc -MM % hello.c
value='a#b' row -MQ '^a\\#b:' cc -MM % hello.c
row -MP 'named.h:' cc -MM -Ifolder % quoted.c
row -MG '^quoted.o: quoted.c named.h$' cc -MM % quoted.c

# A worker is a second process, whose id its source can read.
printf '#embed "/proc/self/stat" limit(8)\n' | tee first.c >second.c
processes() { text "$@" first.c second.c | grep . | sort -u | wc -l; }
value=2 row --jobs= 2 processes %

# Code.
row -O0 '!__OPTIMIZE__' macros -O2 %
row -O1 __OPTIMIZE__ macros %
row -O2 '!callee' assembly % calls.c
row -g '\.debug_info' object % data.c
row -fPIC 'GOTPCRELX? +0+ variable' object % data.c
row -fvisibility=default 'DEFAULT +[0-9]+ get' object -fvisibility=hidden % data.c
row -fvisibility=hidden 'HIDDEN +[0-9]+ get' object % data.c
row -fvisibility=internal 'INTERNAL +[0-9]+ get' object % data.c
row -fvisibility=protected 'PROTECTED +[0-9]+ get' object % data.c
row -fcommon 'COM variable' object % data.c
row -ffunction-sections '\.text\.get' object % data.c
row -fdata-sections '\.bss\.variable' object % data.c
row -ftls-model=initial-exec GOTTPOFF object -fPIC % data.c
row -fno-omit-frame-pointer '%rsp, %rbp' assembly -O2 % calls.c
row -fno-optimize-sibling-calls 'call other' assembly -O2 % tail.c
row -fno-inline 'callee' assembly -O2 % calls.c
{ echo 'int other(int); int pick(int x) { switch (x) {' && seq 9 | sed 's/.*/case &: x = other(&);/' && echo '} return x; }'; } >switch.c
row -fno-jump-tables '!jmp \*' assembly -O2 % switch.c
echo 'int leaf(int x) { volatile int kept = x; return kept; }' >leaf.c
row -mno-red-zone 'subq .*%rsp' assembly -O2 % leaf.c
row -mstackrealign 'andq .-16, %rsp' assembly -O2 % tail.c
value=vax-linux-gnu row --target= "'vax-linux-gnu' is not supported" cc -c % tail.c
value=vax-linux-gnu row -target~ "'vax-linux-gnu' is not supported" cc -c % tail.c

# The language.
row -std=c89 'no version' standard %
row -ansi 'no version' standard %
row -std=c99 199901L standard %
row -std=c11 201112L standard %
row -std=c17 201710L standard -std=c99 %
row -std=c23 202311L standard %
cp hello.c hello.txt
printf '%s\n' '.globl main' "main: mov \$ANSWER, %eax" ret >answer.txt
cc --emit=ir hello.c -o ir.txt
row -xc '^hello$' runs % hello.txt
row -xc-header 'is a header' cc -c % hello.c
row -xcpp-output '^NAME' text -DNAME=5 % words.c
row -xassembler 'UND ANSWER' object -DANSWER=0 % answer.txt
row -xassembler-with-cpp '!.' runs -DANSWER=0 % answer.txt
row -xir '^hello$' runs % ir.txt
row -xnone '^hello$' runs -x assembler % hello.c
echo 'void f(int *p) { defer *p = 1; }' >defers.c
printf '#pragma selfsame use unless\nvoid f(void) { unless (0) {} }\n' >unless_user.c
value=$ROOT/examples/extensions row -fextension-path= '!.' cc -fsyntax-only % unless_user.c
value=defer row -fextension= '!.' cc -fsyntax-only % defers.c
program wraps.c 'volatile int count = 3;
  long last(int i, int n) { volatile long seen; while (n--) seen = i++; return seen; }' \
  'last(0x7ffffffd + count / 3, count) < 0'
row -fwrapv '<1>' runs -O2 % wraps.c
frame() { echo "void use(void *); $1" >frame.c && object frame.c "${@:2}"; }
row -fstack-protector __stack_chk_fail frame 'void f(void) { char text[8]; use(text); }' %
row -fstack-protector-strong __stack_chk_fail frame 'void f(int n) { use(&n); }' %
row -fstack-protector-all __stack_chk_fail frame 'void f(void) {}' %
row -fstack-protector-explicit __stack_chk_fail frame '__attribute__((stack_protect)) void f(void) {}' %
echo 'double third(void) { return 1.0 / 3; }' >third.c
row -frounding-math div assembly -O2 % third.c
program stale.c '__attribute__((noinline)) int peek(int spoils) { volatile int cell; return spoils ? cell = 7 : cell; }' \
  '(peek(1), peek(0))'
row -ftrivial-auto-var-init=zero '<0>' runs % stale.c
row -ftrivial-auto-var-init=pattern '<-16843010>' runs % stale.c
program puns.c 'long cell; __attribute__((noinline)) int pun(int *i, long *l) { *i = 1; *l = 0; return *i; }' \
  'pun((int *)&cell, &cell)'
row -fno-strict-aliasing '<0>' runs -O2 % puns.c
echo 'unsigned long strlen(const char *); int three(void) { return strlen("abc"); }' >length.c
row -fno-builtin 'UND strlen' object -O2 % length.c
value=strlen row -fno-builtin- 'UND strlen' object -O2 % length.c
row -ffreestanding '__STDC_HOSTED__ 0' macros %
echo 'inline int shared(void) { return 1; }' >inline.c
row -fgnu89-inline 'GLOBAL.* shared' object % inline.c
program char.c '' '(char)200'
row -funsigned-char '<200>' runs % char.c
program field.c 'struct { int field : 3; } record = {7};' record.field
row -funsigned-bitfields '<7>' runs -w % field.c
program enum.c 'enum small { ONE };' 'sizeof(enum small)'
row -fshort-enums '<1>' runs % enum.c
program padded.c 'struct padded { char first; __int128 second; };' 'sizeof(struct padded)'
row -fpack-struct '<17>' runs % padded.c
# The last of its values, 16, is what this record has anyway.
spellings[-fpack-struct=1]=${spellings[-fpack-struct=1]% *}
row -fpack-struct=1 '<(17|18|20|24)>' runs % padded.c

# The linker.
echo 'int other(void) { return 7; }' >other.c
cc -c other.c
ar rc folder/libother.a other.o
program asks.c 'int other(void);' 'other()'
echo 'void begin(void) { __builtin_trap(); } void _start(void) { *(volatile int *)8 = 0; }' >bare.c
value=other row -l '<7>' runs asks.c -Lfolder %
value=folder row -L '<7>' runs asks.c % -lother
value=-rpath,/somewhere row -Wl, /somewhere linked hello.c %
value=-rpath=/some,where row -Xlinker~ /some,where linked hello.c %
row -shared 'Shared object' linked -fPIC % hello.c
row -r 'Relocatable file' linked % hello.c
row -static 'no dynamic section' linked % hello.c
row -pie 'Type: +DYN' linked % hello.c
row -static-pie '!INTERP|Type: +EXEC' linked % hello.c
row -nostartfiles '!__libc_start_main' linked % bare.c
row -nodefaultlibs 'undefined.*puts' linked % hello.c
row -nostdlib '!libc|LIBC' linked % bare.c
row -pthread _REENTRANT macros %
exports() { cc -o made "$@" && readelf -W --dyn-syms made; }
row -rdynamic ' main' exports % hello.c
row -s '!\.symtab' linked % hello.c
value=other row -u ' other' linked % hello.c folder/libother.a
starts() { cc -static -nostdlib -o made "$@" && ./made || echo "status $?"; }
value=begin row -e~ 'status 132' starts % bare.c
value=now row -z 'NOW' linked % hello.c
echo 'INPUT(other.o)' >script
value=script row -T '<7>' runs % asks.c
value=root row --sysroot= 'found in root' text % angled.c
value=root row --sysroot~ 'found in root' text % angled.c

# Messages.
echo 'int empty[0];;' >fussy.c
row -w '!warning' cc -c % loose.c
echo 'void f(int idle) {}' >idle.c
value=unused-parameter row -W 'Wunused-parameter' cc -c % idle.c
row -pedantic 'warning' cc -c % fussy.c
row -pedantic-errors 'error' cc -c % loose.c
counts() { cc -c "$@" 2>&1 | grep -c 'wrong.c:.*error'; }
row -Wfatal-errors '^1' counts % wrong.c
value=2 row -fmax-errors= '^2' counts % wrong.c
row -fdiagnostics-color=always $'\e' cc -c % loose.c
row -fdiagnostics-color=auto $'!\e' cc -c -fdiagnostics-color % loose.c

# The optimizer.
value=inline row --print-after= 'after inline' cc -c -O2 % calls.c
row --print-registers 'function @caller' cc -c -O2 % calls.c
row --track-origins 'inlines callee from' cc -g -O2 --emit=ir % calls.c
value=inline row --disable-pass= callee assembly -O2 % calls.c
value=promote-slots row --run-passes= '!store' cc --emit=ir % calls.c
row --list-pass-runs '[0-9]+ inline caller' cc -c -O2 % calls.c
value=0 row --pass-limit= callee assembly -O2 % calls.c
row --time-passes 'inline .* ms' cc -c -O2 % calls.c
# Only a faulty compiler shows this one, and that test plants the faults.
grep -q -- --verify-each "$ROOT/tests/script/codegen/checker.sh" && unset 'spellings[--verify-each]'

# Information.
row --help 'Usage: sscc.*-fwrapv +Let' cc %
row --list-options 'refused.-m16' cc %
row --list-extensions defer cc %
row --print-extension-header add_statement_form cc %
row --version '^sscc \(Selfsame\) [0-9]' cc %
row -v 'search starts here' cc -c % tail.c
row -dumpversion "^$(echo __GNUC__ __GNUC_MINOR__ __GNUC_PATCHLEVEL__ | text - | tr -s ' ' .)\$" cc %
row -dumpmachine "^$(uname -m)-linux-gnu\$" cc %
row -print-sysroot '^root$' cc --sysroot=root %
row -print-search-dirs 'libraries: =.*/usr/lib' cc %
row -print-multi-directory '^\.$' cc %
row -print-multi-lib '^\.;$' cc %
row -print-libgcc-file-name '^libgcc\.a$' cc %
value=ld row -print-file-name= '^ld$' cc %
value=ld row --print-file-name~ '^ld$' cc %

for key in "${!spellings[@]}"; do
  echo "no test for the honoured option $key"
  status=1
done
exit $status
