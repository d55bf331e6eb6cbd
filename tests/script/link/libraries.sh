#!/bin/bash
# Archives, shared libraries and linker scripts: where they are found, and what is taken from them.
# shellcheck source=tests/script/link/common.bash
. "$ROOT/tests/script/link/common.bash"

object main 'int one(void); int main(void) { printf("%d", one()); }'
object one 'int two(void); int one(void) { return two() + 1; }'
object two 'int three(void); int two(void) { return three() * 2; }'
object a_member_with_a_long_name 'int three(void) { return 3; }'
object other_three 'int three(void) { return 30; }'
object noisy '__attribute__((constructor)) static void greet(void) { printf("noisy "); }'
ar rc libodd.a one.o a_member_with_a_long_name.o noisy.o
ar rc libeven.a two.o
ar rc libother.a other_three.o

links() {
  "$SSCC" "${@:2}" -o program
  prints "$1" ./program
}

links 7 main.o -L. -lodd -leven
links 7 -L. -leven -lodd main.o
links 61 main.o -L. -lodd -leven -lother
links 7 main.o -L. -Wl,--start-group -lodd -leven -Wl,--end-group -lother
links 'noisy 7' main.o -Wl,--whole-archive libodd.a -Wl,--no-whole-archive libeven.a libother.a
links 'noisy 7' main.o noisy.o -L. -l:libodd.a -leven
LIBRARY_PATH=/nowhere:$PWD links 7 main.o -lodd -leven

mkdir sub
ar rcT sub/libthin.a one.o two.o other_three.o
links 61 main.o sub/libthin.a
echo '/* stands in */ OUTPUT_FORMAT(elf64-x86-64) GROUP ( libodd.a, -leven )' >sub/libboth.so
links 7 main.o -Lsub -L. -lboth

# A shared library is preferred, and is recorded under its soname only if it is needed.
"$SSCC" -shared other_three.o -Wl,-soname,libother.so.1 -o libother.so.1
ln -s libother.so.1 libother.so
links 61 main.o one.o two.o -L. -lother -Wl,-rpath,"\$ORIGIN"
shows 'NEEDED.*\[libother.so.1\]' -d program
links 61 main.o one.o two.o -L. -Wl,-Bstatic -lother -Wl,-Bdynamic
hides libother -d program
links 7 main.o libodd.a libeven.a -Wl,--as-needed -lm
hides 'libm\|ld-linux' -d program

# What a library lacks comes from the program, even out of an archive.
"$SSCC" -shared one.o two.o -o libcallback.so
links 7 main.o ./libcallback.so libodd.a
gcc -shared -Wl,--hash-style=sysv one.o two.o -o libcallback.so
links 7 main.o ./libcallback.so libodd.a

# A plug-in sees the program only with -rdynamic, and its `atexit` runs when it is unloaded.
object plugin 'int host(void); static void bye(void) { printf("bye "); }
  int atexit(void (*)(void)); int run(void) { atexit(bye); return host(); }'
object host '#include <dlfcn.h>
  int host(void) { return 8; }
  int main(void) {
    void *plugin = dlopen("./plugin.so", RTLD_NOW);
    if (!plugin) return !printf("unresolved");
    int result = ((int (*)(void))dlsym(plugin, "run"))();
    dlclose(plugin);
    printf("%d", result);
  }'
"$SSCC" -shared plugin.o -o plugin.so
links 'bye 8' host.o -rdynamic -ldl
links 'bye 8' host.o -Wl,--export-dynamic-symbol='h[a-p]?t'
links unresolved host.o

# Fedora's layout, under a system root.
mkdir -p root/usr/lib64
for file in crt1.o Scrt1.o crti.o crtn.o libc.so.6 libc_nonshared.a; do
  ln -s "$(gcc -print-file-name=$file)" root/usr/lib64/
done
echo 'GROUP ( /usr/lib64/libc.so.6 /usr/lib64/libc_nonshared.a )' >root/usr/lib64/libc.so
cp libodd.a libeven.a root/usr/lib64
links 7 --sysroot="$PWD/root" main.o -lodd -leven
