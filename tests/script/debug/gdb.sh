#!/bin/bash
# gdb can break, step, trace back and print in a program built with -g.
# needs: gdb
set -euo pipefail
cp "$ROOT/tests/script/debug/subject.c" .

line() { grep -n "// $1\$" subject.c | cut -d: -f1; }

# Runs the commands on the input, and checks the answers to those of the form `COMMAND => PATTERN`.
session() {
  local command arguments=() patterns=() index
  while IFS= read -r command; do
    arguments+=(-ex "echo @${#patterns[@]}\\n" -ex "${command% => *}")
    if [[ $command == *' => '* ]]; then patterns+=("${command#* => }"); else patterns+=(''); fi
  done
  gdb -nx -batch -iex 'set debuginfod enabled off' "${arguments[@]}" program >transcript 2>&1 || true
  for index in "${!patterns[@]}"; do
    # shellcheck disable=SC2053 # The right side is a pattern.
    if [[ $(sed -n "/^@$index\$/,/^@/p" transcript) != *${patterns[index]}* ]]; then
      cat transcript
      echo "answer $index lacks: ${patterns[index]}"
      exit 1
    fi
  done
}

"$SSCC" -g subject.c -o program
./program
session <<END
break middle => line $(line 'in middle').
run => middle (node=0x*, count=3) at subject.c:$(line 'in middle')
print *node => "first", next = 0x* <last>, colour = GREEN, small = 6, negative = -9, {real = 0.25,
print node->grid => {{1, 2}, {3, 4}}
print node->next->name => "last"
whatis node => type = Node \*
whatis node->colour => type = Colour
whatis node->visit => type = int (\*)(Node \*, ...)
print (Colour)-1 => = BLUE
print sizeof(struct Pair) => = 16
whatis level => type = volatile unsigned char
whatis per_thread => type = size_t
print per_thread => = 11
break $(line 'in loop') if place == 2
continue => squares\[place\] = total;
print total => = 4
next => for (int place
until $(line 'after loop')
print total => = 1000
print place => No symbol "place"
print squares => = {0, 1, 4}
print wide => = 2.5
step => leaf (node=0x*, pair=..., scale=1.5, flag=true) at subject.c:$(line 'in leaf')
print pair => {first = 3, second = 0.5}
next => return node->small
print calls => = 7
backtrace => #1 * middle (node=0x*, count=3) at subject.c:$(line 'after loop')*#2 * main () at subject.c:$(line 'in main')
next => $(($(line 'in leaf') + 2))?}
finish => Value returned is * = 18
print total => = 1000
set var total = 2000
continue => exited with code 01
END

# Optimized, and through an object file that gcc's linker reads.
"$SSCC" -g -O2 -c subject.c
gcc subject.o -o program
session <<END
break $(line 'in leaf')
run => leaf (*) at subject.c:$(line 'in leaf')
backtrace => #1 * middle (*) at subject.c:$(line 'after loop')*#2 * main () at subject.c:$(line 'in main')
print last.name => "last"
continue => exited normally
END
readelf --debug-dump=info,line,Ranges program >/dev/null 2>complaints
[ ! -s complaints ]

# Variables that stay in memory are found, whatever other slots come before theirs.
cat >memory.c <<'END'
__attribute__((noinline)) void stop(void *place) { __asm__("" : : "r"(place) : "memory"); }
int main(void) {
  stop((int[]){1, 2});
  int first[] = {3, 4}, second[] = {5, 6, 7};
  stop(first);
  stop(second);
}
END
"$SSCC" -g -O2 memory.c -o program
session <<END
break stop
ignore 1 2
run
up
print first => {3, 4}
print second => {5, 6, 7}
END

# Through a listing, whose `.loc` directives become a line table.
"$SSCC" -g -S subject.c
"$SSCC" subject.s -o program
session <<END
break subject.c:$(line 'in leaf')
run => leaf () at subject.c:$(line 'in leaf')
END

# An assembly file that was written by hand has its own lines.
printf '%s\n' '.globl main' 'main:' 'xorl %eax, %eax' 'ret' >hand.s
"$SSCC" -g hand.s -o program
session <<END
break hand.s:3
run => at hand.s:3
next => 4?ret
END
