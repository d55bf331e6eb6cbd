//! Symbol resolution: random objects, archives and shared libraries, linked by sscc and by GNU ld.
//!
//! A few names are defined and used all over, in every manner. Each object has a constructor that
//! prints what its names have come to mean, so a run shows which members and libraries were taken,
//! in which order, and which definitions won. Where GNU ld links, sscc must give the same output,
//! the same needed libraries and the same exports. Where it finds two definitions, sscc must too.
//! Its other refusals bind nothing, since sscc forgives a library that is named too early.

use std::ffi::OsStr;
use std::fmt::Write;
use std::fs;
use std::path::Path;

use anyhow::{Result, ensure};
use fastrand::Rng;

use super::{one_in, pick};
use crate::process::{Run, command};
use crate::programs::sscc;

const FUNCTIONS: [&str; 3] = ["name_f", "name_g", "name_h"];
const VARIABLES: [&str; 3] = ["name_x", "name_y", "name_z"];
const OBJECT_COUNT: usize = 12;
/// Archives hold the objects from here on, which have no common symbols. Whether GNU ld goes back
/// to define one that a member brings depends on the other names that the member happens to use.
const FIRST_MEMBER: usize = 5;
const ARCHIVE_COUNT: usize = 2;
const LIBRARY_COUNT: usize = 4;
const PROGRAMS_PER_SEED: usize = 12;

#[derive(Clone, Copy, PartialEq)]
enum Role {
    Reference,
    WeakReference,
    Definition,
    WeakDefinition,
    HiddenDefinition,
    ProtectedDefinition,
    /// A variable of zeros.
    Zeroed,
    Common,
}

fn declaration(name: &str, role: Role, value: usize) -> String {
    let attribute = match role {
        Role::WeakReference | Role::WeakDefinition => "__attribute__((weak)) ",
        Role::HiddenDefinition => "__attribute__((visibility(\"hidden\"))) ",
        Role::ProtectedDefinition => "__attribute__((visibility(\"protected\"))) ",
        _ => "",
    };
    let is_reference = matches!(role, Role::Reference | Role::WeakReference);
    let rest = match role {
        _ if FUNCTIONS.contains(&name) && is_reference => format!("int {name}(void);"),
        _ if FUNCTIONS.contains(&name) => format!("int {name}(void) {{ return {value}; }}"),
        _ if is_reference => format!("extern int {name};"),
        Role::Common => format!("int {name};"),
        Role::Zeroed => format!("int {name} = 0;"),
        _ => format!("int {name} = {value};"),
    };
    format!("{attribute}{rest}\n")
}

/// A variable is counted up at each use, which shows whether two modules share it.
fn source(rng: &mut Rng, number: usize) -> Result<String> {
    use Role::*;
    let for_all = [Reference, Reference, WeakReference, Definition, Definition, WeakDefinition];
    let mut text = String::from("int printf(const char *, ...);\n");
    let mut body = format!("printf(\"\\nobject {number}:\");\n");
    for name in FUNCTIONS.into_iter().chain(VARIABLES) {
        let is_function = FUNCTIONS.contains(&name);
        let role = match rng.u32(..24) {
            0 => pick(rng, &[HiddenDefinition, ProtectedDefinition]),
            1 if !is_function => Zeroed,
            2..=4 | 13..=15 if !is_function && number < FIRST_MEMBER => Common,
            5..=12 => pick(rng, &for_all),
            _ => continue,
        };
        text += &declaration(name, role, 100 * (number + 1));
        let value = if is_function { format!("{name}()") } else { format!("{name}++") };
        let guard = if role == WeakReference { format!("!&{name} ? -1 : ") } else { String::new() };
        writeln!(body, "printf(\" {name}=%d\", {guard}{value});")?;
    }
    Ok(format!("{text}__attribute__((constructor)) static void show(void) {{\n{body}}}\n"))
}

fn objects(rng: &mut Rng, first: usize, most: usize) -> Vec<String> {
    let numbers = rng.choose_multiple(first..OBJECT_COUNT, most);
    let mut names: Vec<_> = numbers.iter().map(|number| format!("../{number}.o")).collect();
    rng.shuffle(&mut names);
    names.truncate(rng.usize(1..=most));
    names
}

fn make_inputs(rng: &mut Rng, folder: &Path) -> Result<()> {
    let mut compile = command(sscc()?);
    compile.current_dir(folder).args(["-c", "-fPIC", "-fcommon", "main.c"]);
    fs::write(folder.join("main.c"), "int main(void) { return 0; }\n")?;
    for number in 0..OBJECT_COUNT {
        fs::write(folder.join(format!("{number}.c")), source(rng, number)?)?;
        compile.arg(format!("{number}.c"));
    }
    compile.succeed()?;
    // These take variables for their own, and so need copy relocations.
    for number in 0..2 {
        let flags = ["-c", "-fcommon", &format!("{number}.c"), "-o", &format!("fixed{number}.o")];
        command(sscc()?).current_dir(folder).args(flags).succeed()?;
    }
    fs::create_dir_all(folder.join("gnu"))?;
    fs::create_dir_all(folder.join("own"))?;
    for number in 0..ARCHIVE_COUNT {
        let archive = ["rcs", &format!("../{number}.a")];
        command("ar")
            .current_dir(folder.join("gnu"))
            .args(archive)
            .args(objects(rng, FIRST_MEMBER, 6))
            .succeed()?;
    }
    Ok(())
}

/// The output's needed libraries and exported names, then what it prints if it is a program.
fn observe(folder: &Path, output: &str) -> Result<Vec<String>> {
    let flags = ["-W", "--dynamic", "--dyn-syms", output];
    let tables = command("readelf").current_dir(folder).args(flags).succeed()?;
    let last_word = |line: &str| line.rsplit(' ').next().unwrap_or_default().to_owned();
    let is_export = |line: &&str| line.contains(" name_") && !line.contains(" UND ");
    let is_need = |line: &&str| line.contains("(NEEDED)") && line.contains("[lib_");
    let mut facts: Vec<_> = tables.lines().filter(is_export).map(last_word).collect();
    facts.sort();
    facts.extend(tables.lines().filter(is_need).map(last_word));
    if output == "program" {
        let outcome = command("./program").current_dir(folder).outcome()?;
        facts.push(format!("status {}", outcome.code()));
        facts.extend(outcome.stdout.lines().map(str::to_owned));
    }
    Ok(facts)
}

/// Links in both folders, and returns whether GNU ld could.
fn compare_link(folder: &Path, words: &[String], output: &str) -> Result<bool> {
    let link = |linker: &OsStr, place: &str| {
        let common = ["-L.", "-Wl,--no-as-needed,-rpath,$ORIGIN,-rpath-link,.", "-o", output];
        command(linker).current_dir(folder.join(place)).args(common).args(words).outcome()
    };
    let (gnu, own) = (link("gcc".as_ref(), "gnu")?, link(sscc()?.as_ref(), "own")?);
    let line = words.join(" ");
    if !gnu.status.success() {
        let is_binding = gnu.stderr.contains("multiple definition");
        ensure!(!is_binding || own.code() == 1, "{line}: only GNU ld refuses:\n{}", gnu.stderr);
        return Ok(false);
    }
    ensure!(own.status.success() && own.stderr.is_empty(), "{line}: sscc says:\n{}", own.stderr);
    let (expected, actual) =
        (observe(&folder.join("gnu"), output)?, observe(&folder.join("own"), output)?);
    ensure!(expected == actual, "{line}:\nGNU ld: {expected:?}\nsscc:   {actual:?}");
    Ok(true)
}

fn library_word(rng: &mut Rng, libraries: &[usize]) -> String {
    let mode = pick(rng, &["--as-needed", "--no-as-needed"]);
    format!("-Wl,{mode},-l_{}", pick(rng, libraries))
}

/// An option that changes what a library exports, or what its own references mean.
fn export_word(rng: &mut Rng, folder: &Path) -> Result<String> {
    let [first, second] =
        [(); 2].map(|()| pick(rng, &["name_f", "name_x", "name_[gy]", "name_[f-h]"]));
    let (option, script) = match rng.u32(..5) {
        0 => return Ok("-Wl,-Bsymbolic".into()),
        1 => return Ok("-Wl,-Bsymbolic-functions".into()),
        2 => ("dynamic-list", format!("{{ {first}; {second}; }};")),
        3 => ("version-script", format!("{{ global: {first}; {second}; local: *; }};")),
        _ => ("version-script", format!("{{ global: name_h; name_[fx]; local: {first}; }};")),
    };
    fs::write(folder.join("exports"), script)?;
    Ok(format!("-Wl,--{option}=../exports"))
}

/// Returns the numbers of those that could be linked. Each may depend on earlier ones.
fn make_libraries(rng: &mut Rng, folder: &Path) -> Result<Vec<usize>> {
    let mut libraries = Vec::new();
    for number in 0..LIBRARY_COUNT {
        let mut words = objects(rng, 0, 2);
        words.push("-shared".into());
        if one_in(rng, 2) {
            words.push(export_word(rng, folder)?);
        }
        if !libraries.is_empty() && one_in(rng, 2) {
            words.push(library_word(rng, &libraries));
        }
        if compare_link(folder, &words, &format!("lib_{number}.so"))? {
            libraries.push(number);
        }
    }
    Ok(libraries)
}

fn program_words(rng: &mut Rng, libraries: &[usize]) -> Vec<String> {
    let mut words = vec![pick(rng, &["-pie", "-no-pie"]).to_owned(), "../main.o".to_owned()];
    let archive = |rng: &mut Rng| format!("../{}.a", rng.usize(..ARCHIVE_COUNT));
    match one_in(rng, 3) {
        true => words.push(format!("../fixed{}.o", rng.usize(..2))),
        false => words.extend(objects(rng, 0, 2)),
    }
    for _ in 0..rng.usize(2..7) {
        words.push(match rng.u32(..12) {
            0 => objects(rng, 0, 1).concat(),
            1 => format!("-Wl,--start-group,{},{},--end-group", archive(rng), archive(rng)),
            2 if one_in(rng, 2) => "-rdynamic".into(),
            2..=7 if !libraries.is_empty() => library_word(rng, libraries),
            _ => archive(rng),
        });
    }
    words.push("-Wl,--no-as-needed".into());
    words
}

pub fn check(rng: &mut Rng, folder: &Path) -> Result<()> {
    make_inputs(rng, folder)?;
    let libraries = make_libraries(rng, folder)?;
    for _ in 0..PROGRAMS_PER_SEED {
        compare_link(folder, &program_words(rng, &libraries), "program")?;
    }
    Ok(())
}
