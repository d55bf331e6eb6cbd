//! sscc lays out and passes structs and unions as gcc does, wherever gcc and clang agree, under
//! every mix of `#pragma pack`, `packed`, `aligned`, bit-fields and empty members.
//!
//! One source has a caller's side and a callee's. The program prints one line for each record: its
//! layout, and whether it came through calls whole. A line counts if it is the same with gcc on
//! both sides, and with clang on either.

use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Result, ensure};
use fastrand::Rng;

use super::{one_in, pick};
use crate::process::Run;
use crate::toolchain::Toolchain;

const RECORD_COUNT: usize = 80;
const MOST_MEMBERS: usize = 4;
/// A record with more scalars is not nested in another, which keeps the checks short.
const MOST_NESTED_SCALARS: usize = 4;

const INTEGERS: [(&str, u32); 6] = [
    ("char", 8),
    ("unsigned short", 16),
    ("int", 32),
    ("unsigned long", 64),
    ("loose_int", 32),
    ("enum small", 8),
];
const OTHER_SCALARS: [&str; 6] =
    ["float", "float", "double", "long double", "void *", "strict_short"];

const PRELUDE: &str = r#"#include <stdarg.h>
int printf(const char *, ...), fflush(void *), fork(void), wait(int *);
void _exit(int), *memset(void *, int, unsigned long);
typedef int loose_int __attribute__((aligned(1)));
typedef short strict_short __attribute__((aligned(8)));
enum __attribute__((packed)) small { SMALL = 200 };

// Each byte differs from its neighbours, and each floating value is a normal number.
static void fill(void *object, int size) {
  for (int i = 0; i < size; i++) ((unsigned char *)object)[i] = 0x81 + i % 61;
}
static int first_bit(void *object) {
  int bit = 0;
  while (!(((unsigned char *)object)[bit / 8] >> bit % 8 & 1)) bit++;
  return bit;
}
// A call that goes wrong may crash, so each has a process of its own.
static void report(int (*call)(void)) {
  int status = 1;
  fflush(0);
  if (fork() == 0) _exit(!call());
  wait(&status);
  printf(status ? " is garbled\n" : " is passed\n");
}
#define OFFSET(member) printf(" %d", (int)((char *)&value.member - (char *)&value));
#define BIT(member) memset(&value, 0, sizeof value), value.member = 1, printf(" %db", first_bit(&value));

#ifdef CALLEE
#define CHECK(R, layout, same) \
  static int is_filled_##R(R got) { R wanted; fill(&wanted, sizeof wanted); return same; } \
  R echo_##R(int *ok, R a, long b, double c, R d, R e, long f, R g, long h, ...) { \
    va_list list; \
    va_start(list, h); \
    R i = va_arg(list, R); \
    *ok = is_filled_##R(a) && is_filled_##R(d) && is_filled_##R(e) && is_filled_##R(g) && \
          is_filled_##R(i) && b == 1 && c == 2 && f == 3 && h == 4 && va_arg(list, long) == 5 && \
          va_arg(list, double) == 6; \
    return a; \
  }
#else
#define CHECK(R, layout, same) \
  R echo_##R(int *, R, long, double, R, R, long, R, long, ...); \
  static int call_##R(void) { \
    int ok = 0; \
    R wanted; \
    fill(&wanted, sizeof wanted); \
    R got = echo_##R(&ok, wanted, 1, 2, wanted, wanted, 3, wanted, 4, wanted, 5L, 6.0); \
    return ok && same; \
  } \
  static void check_##R(void) { \
    R value; \
    printf(#R " %d %d:", (int)sizeof(R), (int)_Alignof(R)); \
    layout report(call_##R); \
  }
#endif
"#;

#[derive(Default)]
struct Record {
    name: String,
    members: String,
    /// The statements that print where its members lie.
    layout: String,
    /// The paths of its scalars, such as `.m1[0].m2`.
    scalars: Vec<String>,
}

fn power_of_two(rng: &mut Rng) -> u32 {
    1 << rng.u32(0..=4)
}

fn attributes(rng: &mut Rng, odds: u32) -> String {
    let mut text = String::new();
    if one_in(rng, odds) {
        text += " __attribute__((packed))";
    }
    if one_in(rng, 2 * odds) {
        text += &format!(" __attribute__((aligned({})))", power_of_two(rng));
    }
    text
}

impl Record {
    fn add_bit_field(&mut self, rng: &mut Rng, name: &str) -> String {
        let (integer, bits) = pick(rng, &INTEGERS);
        if one_in(rng, 4) {
            return format!("{integer} : {}", if rng.bool() { 0 } else { rng.u32(1..=bits) });
        }
        self.layout += &format!("BIT({name}) ");
        self.scalars.push(format!(".{name}"));
        format!("{integer} {name} : {}", if one_in(rng, 8) { bits } else { rng.u32(1..=bits) })
    }

    fn add_object(&mut self, rng: &mut Rng, name: &str, earlier: &[Record]) -> String {
        let nested =
            rng.choice(earlier).filter(|record| record.scalars.len() <= MOST_NESTED_SCALARS);
        let (element, scalars) = match nested {
            Some(record) if one_in(rng, 3) => (record.name.as_str(), record.scalars.clone()),
            _ if rng.bool() => (pick(rng, &INTEGERS).0, vec![String::new()]),
            _ => (pick(rng, &OTHER_SCALARS), vec![String::new()]),
        };
        let length = (element != "strict_short" && one_in(rng, 3)).then(|| rng.usize(0..=2));
        let subscript = |index| format!("[{index}]");
        let places = length.map_or(vec![String::new()], |end| (0..end).map(subscript).collect());
        for place in places {
            self.scalars.extend(scalars.iter().map(|path| format!(".{name}{place}{path}")));
        }
        self.layout += &format!("OFFSET({name}) ");
        format!("{element} {name}{}", length.map(subscript).unwrap_or_default())
    }

    fn random(rng: &mut Rng, earlier: &[Record]) -> Record {
        let mut record = Record { name: format!("r{}", earlier.len()), ..Record::default() };
        for number in 0..rng.usize(0..=MOST_MEMBERS) {
            let name = format!("m{number}");
            let member = if one_in(rng, 3) {
                record.add_bit_field(rng, &name)
            } else {
                record.add_object(rng, &name, earlier)
            };
            record.members += &format!(" {member}{};", attributes(rng, 6));
        }
        record
    }

    fn source(&self, rng: &mut Rng) -> String {
        let Record { name, members, layout, scalars } = self;
        let packing = if one_in(rng, 3) { power_of_two(rng).to_string() } else { String::new() };
        let keyword = if one_in(rng, 5) { "union" } else { "struct" };
        let attributes = attributes(rng, 3);
        let same: String =
            scalars.iter().map(|path| format!(" && got{path} == wanted{path}")).collect();
        format!(
            "#pragma pack({packing})\ntypedef {keyword}{attributes} {{{members} }} {name};\n\
             #pragma pack()\nCHECK({name}, {layout}, 1{same})\n"
        )
    }
}

fn random_source(rng: &mut Rng) -> String {
    let mut records = Vec::new();
    for _ in 0..RECORD_COUNT {
        records.push(Record::random(rng, &records));
    }
    let checks: String = records.iter().map(|record| record.source(rng)).collect();
    let calls: String =
        records.iter().map(|record| format!("  check_{}();\n", record.name)).collect();
    format!("{PRELUDE}{checks}#ifndef CALLEE\nint main(void) {{\n{calls}}}\n#endif\n")
}

pub fn check(rng: &mut Rng, folder: &Path, toolchain: Toolchain) -> Result<()> {
    fs::write(folder.join("records.c"), random_source(rng))?;
    let run = |mut command: Command, arguments: &[&str]| {
        command.current_dir(folder).args(arguments).succeed()
    };
    for side in ["CALLER", "CALLEE"] {
        let compilers = [
            ("gcc", toolchain.gcc(), "-O0"),
            ("clang", toolchain.clang(), "-O0"),
            ("sscc-O0", toolchain.sscc()?, "-O0"),
            ("sscc-O2", toolchain.sscc()?, "-O2"),
        ];
        for (name, compiler, level) in compilers {
            let object = format!("{name}-{side}.o");
            run(compiler, &["-w", level, "-D", side, "-c", "records.c", "-o", &object])?;
        }
    }
    let lines_of = |caller: &str, callee: &str| -> Result<Vec<String>> {
        run(
            toolchain.sscc()?,
            &[&format!("{caller}-CALLER.o"), &format!("{callee}-CALLEE.o"), "-o", "program"],
        )?;
        Ok(run(toolchain.start("./program"), &[])?.lines().map(str::to_owned).collect())
    };
    let expected = lines_of("gcc", "gcc")?;
    let witnesses = [lines_of("clang", "gcc")?, lines_of("gcc", "clang")?];
    let agreed: Vec<_> = (0..RECORD_COUNT)
        .filter(|&index| expected[index].ends_with("is passed"))
        .filter(|&index| witnesses.iter().all(|lines| lines[index] == expected[index]))
        .collect();
    ensure!(agreed.len() > RECORD_COUNT / 2, "gcc and clang agree on only {}", agreed.len());
    for ours in ["sscc-O0", "sscc-O2"] {
        for (caller, callee) in [(ours, "gcc"), ("gcc", ours)] {
            let lines = lines_of(caller, callee)?;
            for &index in &agreed {
                let (got, wanted) = (&lines[index], &expected[index]);
                ensure!(got == wanted, "when {caller} calls {callee}: `{got}`, not `{wanted}`");
            }
        }
    }
    Ok(())
}
