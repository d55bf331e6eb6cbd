//! Describes the parser to a person: its conflicts on the terminal, and all of it in `y.output`.

use std::cell::LazyCell;

use anyhow::{Result, ensure};

use super::Parser;
use super::automaton::{Item, StateId};
use super::example::Examples;
use super::grammar::{RuleId, SymbolId, UNDEFINED};
use super::settings::Severity;
use super::table::{Conflict, Move, Row, conflict_counts, distinct_moves, spell_counts};
use crate::terminal;

/// How many conflicts are shown on the terminal.
const SHOWN_CONFLICTS: usize = 10;

impl Parser<'_> {
    /// Shows the conflicts, unless they are the ones expected, and fails if others were.
    pub fn check_conflicts(&self) -> Result<()> {
        let (found, settings) = (conflict_counts(&self.rows), &self.file.settings);
        let spelled = spell_counts(found, true);
        if let Some((expected, offset)) = settings.expected_conflicts() {
            if found == expected {
                return Ok(());
            }
            self.show_conflicts();
            let expected = spell_counts(expected, false);
            let message = format!("the grammar has {spelled}, but expects {expected}");
            return Err(self.source.error(offset, message));
        }
        let present =
            settings.conflict_severities.iter().zip(found).filter(|(_, count)| *count > 0);
        let (severity, path) =
            (present.map(|(severity, _)| *severity).max(), self.source.path.display());
        if severity > Some(Severity::Silent) {
            self.show_conflicts();
            ensure!(severity < Some(Severity::Error), "{path} has {spelled}, and -Werror is given");
            terminal::show_progress(format!("{path}: warning: {spelled}"));
        }
        Ok(())
    }

    fn show_conflicts(&self) {
        let grammar = &self.file.grammar;
        let examples = Examples::new(grammar, &self.rows);
        let rows = self.rows.iter().enumerate();
        let mut conflicts = rows
            .flat_map(|(state, row)| row.conflicts.iter().map(move |conflict| (state, conflict)));
        for (state, conflict) in conflicts.by_ref().take(SHOWN_CONFLICTS) {
            let Some(&Move::Reduce(loser)) = conflict.moves.last() else {
                unreachable!("a shift never loses");
            };
            let headline = format!("{} in state {state}", self.headline(conflict));
            self.source.warn(grammar.rules[loser].offset, headline);
            terminal::show_progress(self.details(state, conflict, &examples).join("\n"));
        }
        if conflicts.next().is_some() {
            terminal::show_progress("note: there are more; -v writes them all to the report");
        }
    }

    fn headline(&self, conflict: &Conflict) -> String {
        let kind = if conflict.has_shift() { "shift" } else { "reduce" };
        format!("{kind}/reduce conflict on {}", self.file.grammar.name(conflict.token))
    }

    /// The items that compete, and an input that brings them to it.
    fn details(&self, state: StateId, conflict: &Conflict, examples: &Examples) -> Vec<String> {
        let grammar = &self.file.grammar;
        let mut lines = Vec::new();
        for (index, next) in conflict.moves.iter().enumerate() {
            let verdict = if index == 0 { "chosen: " } else { "dropped:" };
            let competes = |item: &Item| match next {
                Move::Reduce(rule) => item.rule == *rule && item.rest(grammar).is_empty(),
                _ => item.rest(grammar).first() == Some(&conflict.token),
            };
            let verb = if matches!(next, Move::Shift(_)) { "shift " } else { "reduce" };
            let items = self.states[self.rows[state].state].items(grammar);
            for item in items.map(|(item, _)| item).filter(competes) {
                let item = grammar.spell_rule(item.rule, Some(item.dot));
                lines.push(format!("        {verdict} {verb}  {item}"));
            }
        }
        lines.push(format!("        example: {}", examples.reaching(state, conflict.token)));
        lines
    }

    /// Warns of the rules that lose all their conflicts.
    pub fn check_rules(&self) {
        let grammar = &self.file.grammar;
        let mut is_reduced = vec![false; grammar.rules.len()];
        let defaults = self.rows.iter().filter_map(|row| row.default.map(Move::Reduce));
        for next in distinct_moves(&self.rows).map(|(_, next)| next).chain(defaults) {
            if let Move::Reduce(rule) = next {
                is_reduced[rule] = true;
            }
        }
        for rule in (1..grammar.rules.len()).filter(|rule| !is_reduced[*rule]) {
            let spelled = grammar.spell_rule(rule, None);
            let message = format!("because of conflicts, this rule is never reduced: {spelled}");
            self.source.warn(grammar.rules[rule].offset, message);
        }
    }

    /// The text of `y.output`.
    pub fn report(&self) -> String {
        let (grammar, useless) = (&self.file.grammar, &self.file.useless);
        let indented = |lines: &[String]| lines.iter().map(|line| format!("    {line}")).collect();
        let rules = (0..grammar.rules.len()).map(|rule| self.rule_line(rule, None));
        let uses = self.uses();
        let unused = (UNDEFINED + 1..grammar.token_count).filter(|token| uses[*token].is_empty());
        let unused: Vec<_> = unused.map(|token| grammar.name(token).to_owned()).collect();
        let tokens = (0..grammar.token_count).filter(|token| *token != UNDEFINED);
        let nonterminals = grammar.token_count..grammar.symbols.len();
        let symbol_line = |symbol: SymbolId| self.symbol_line(symbol, &uses[symbol]);
        let mut sections = vec![
            section("Nonterminals useless in grammar", [indented(&useless.nonterminals)]),
            section("Terminals unused in grammar", [indented(&unused)]),
            section("Rules useless in grammar", [indented(&useless.rules)]),
            self.conflict_summary(),
            section("Grammar", [rules.collect()]),
            section("Terminals, with rules where they appear", [tokens.map(symbol_line).collect()]),
            section(
                "Nonterminals, with rules where they appear",
                [nonterminals.map(symbol_line).collect()],
            ),
        ];
        let examples = LazyCell::new(|| Examples::new(grammar, &self.rows));
        for (state, row) in self.rows.iter().enumerate() {
            let conflicts = row.conflicts.iter().flat_map(|conflict| {
                let headline = format!("    {}", self.headline(conflict));
                [vec![headline], self.details(state, conflict, &examples)].concat()
            });
            let [items, moves, gotos] = self.state_lines(row);
            sections.push(section(
                &format!("State {state}"),
                [items, moves, gotos, conflicts.collect()],
            ));
        }
        sections.retain(|section| !section.is_empty());
        sections.join("\n\n")
    }

    /// For each symbol, the rules that have it on their right.
    fn uses(&self) -> Vec<Vec<RuleId>> {
        let grammar = &self.file.grammar;
        let mut uses = vec![Vec::new(); grammar.symbols.len()];
        for (id, rule) in grammar.rules.iter().enumerate() {
            rule.right.iter().for_each(|symbol| uses[*symbol].push(id));
        }
        uses.iter_mut().for_each(Vec::dedup);
        uses
    }

    fn conflict_summary(&self) -> String {
        let contested = self.rows.iter().enumerate().filter(|(_, row)| !row.conflicts.is_empty());
        let line = |(state, row): (StateId, &Row)| {
            let counts = conflict_counts(std::slice::from_ref(row));
            format!("State {state} conflicts: {}\n", spell_counts(counts, false))
        };
        contested.map(line).collect()
    }

    fn rule_line(&self, rule: RuleId, dot: Option<usize>) -> String {
        format!("{rule:>5} {}", self.file.grammar.spell_rule(rule, dot))
    }

    fn symbol_line(&self, symbol: SymbolId, uses: &[RuleId]) -> String {
        let grammar = &self.file.grammar;
        let list =
            |rules: &[RuleId]| -> String { rules.iter().map(|rule| format!(" {rule}")).collect() };
        let name = grammar.name(symbol);
        match grammar.symbols[symbol].code {
            Some(code) => format!("    {name} ({code}){}", list(uses)),
            None if uses.is_empty() => {
                format!("    {name}\n        on left:{}", list(grammar.rules_of(symbol)))
            }
            None => format!(
                "    {name}\n        on left:{}\n        on right:{}",
                list(grammar.rules_of(symbol)),
                list(uses)
            ),
        }
    }

    /// A state's kernel, its moves and its gotos.
    fn state_lines(&self, row: &Row) -> [Vec<String>; 3] {
        let grammar = &self.file.grammar;
        let kernel = self.states[row.state].kernel.iter();
        let mut moves: Vec<_> =
            row.moves.iter().map(|(token, next)| (*token, self.spell_move(*next))).collect();
        for conflict in &row.conflicts {
            let winner = (row.default.map(Move::Reduce) == Some(conflict.moves[0]))
                .then_some(conflict.moves[0]);
            moves.extend(winner.map(|next| (conflict.token, self.spell_move(next))));
            let losers =
                conflict.moves[1..].iter().map(|next| format!("[{}]", self.spell_move(*next)));
            moves.extend(losers.map(|text| (conflict.token, text)));
        }
        moves.sort_by_key(|(token, _)| *token);
        let named = moves.into_iter().map(|(token, text)| (grammar.name(token), text));
        let default = row.default.map(|rule| ("$default", self.spell_move(Move::Reduce(rule))));
        let gotos = row
            .gotos
            .iter()
            .map(|(symbol, target)| (grammar.name(*symbol), format!("go to state {target}")));
        [
            kernel.map(|item| self.rule_line(item.rule, Some(item.dot))).collect(),
            aligned(named.chain(default).collect()),
            aligned(gotos.collect()),
        ]
    }

    fn spell_move(&self, next: Move) -> String {
        let grammar = &self.file.grammar;
        match next {
            Move::Shift(target) => format!("shift, and go to state {target}"),
            Move::Reduce(0) => "accept".to_owned(),
            Move::Reduce(rule) => {
                format!("reduce using rule {rule} ({})", grammar.name(grammar.rules[rule].left))
            }
            Move::Refuse => "error (nonassociative)".to_owned(),
        }
    }
}

/// A title over paragraphs of lines, or nothing if there are no lines.
fn section<const N: usize>(title: &str, paragraphs: [Vec<String>; N]) -> String {
    let present = paragraphs.iter().filter(|lines| !lines.is_empty());
    let body: String = present.map(|lines| format!("\n{}\n", lines.join("\n"))).collect();
    if body.is_empty() { body } else { format!("{title}\n{body}") }
}

fn aligned(pairs: Vec<(&str, String)>) -> Vec<String> {
    let width = pairs.iter().map(|(name, _)| name.len()).max().unwrap_or(0).min(40);
    pairs.iter().map(|(name, text)| format!("    {name:width$}  {text}")).collect()
}
