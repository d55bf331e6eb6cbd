//! flex takes most of its `%option`s as long flags too: `--stack`, `--nounistd`, `--noyyget_in`.

use clap::{Arg, ArgAction, ArgMatches, Args, Command, FromArgMatches};

use super::settings::{OMISSIBLE, SWITCHES, UNSUPPORTED, WITHOUT_EFFECT};

const ACCESSED: &str = "in out text leng lineno debug extra column lval lloc";
const SHORT_FLAGS: [(&str, char); 12] = [
    ("7bit", '7'),
    ("8bit", '8'),
    ("batch", 'B'),
    ("fast", 'F'),
    ("full", 'f'),
    ("interactive", 'I'),
    ("backup", 'b'),
    ("perf-report", 'p'),
    ("trace", 'T'),
    ("lex-compat", 'l'),
    ("posix-compat", 'X'),
    ("c++", '+'),
];
/// Tells these flags from the command's others.
const ID_PREFIX: &str = "%option ";

/// The names of the options that the command line gives in this way, in its order.
pub struct OptionFlags(pub Vec<String>);

fn names() -> impl Iterator<Item = String> {
    let words = |list: &'static str| list.split(' ').map(str::to_owned);
    let accessors =
        words(ACCESSED).flat_map(|name| ["get", "set"].map(|verb| format!("yy{verb}_{name}")));
    let plain = [SWITCHES, WITHOUT_EFFECT, OMISSIBLE].into_iter().flat_map(words).chain(accessors);
    plain.flat_map(|name| [format!("no{name}"), name]).chain(words(UNSUPPORTED))
}

impl Args for OptionFlags {
    /// A name that is one of `command`'s flags already is left to that.
    fn augment_args(mut command: Command) -> Command {
        for name in names() {
            if command.get_arguments().all(|other| other.get_long() != Some(&name)) {
                let short = SHORT_FLAGS.iter().find(|(long, _)| *long == name).map(|flag| flag.1);
                let id: &str = format!("{ID_PREFIX}{name}").leak();
                let flag = Arg::new(id).long(&id[ID_PREFIX.len()..]).short(short);
                command = command.arg(flag.action(ArgAction::SetTrue).hide(true));
            }
        }
        command
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl FromArgMatches for OptionFlags {
    fn from_arg_matches(matches: &ArgMatches) -> Result<OptionFlags, clap::Error> {
        let given = matches.ids().filter_map(|id| {
            id.as_str().strip_prefix(ID_PREFIX).filter(|_| matches.get_flag(id.as_str()))
        });
        Ok(OptionFlags(given.map(str::to_owned).collect()))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        Self::from_arg_matches(matches).map(|flags| self.0.extend(flags.0))
    }
}
