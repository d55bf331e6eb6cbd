//! Compresses the automaton's moves.
//!
//! Most states are nearly like some other: all those within keywords are like the one within
//! identifiers. So a few rows are kept whole, as *templates*, and each state has only the moves in
//! which it differs from its template. A move then costs one check, and never a chain of them.

use std::cmp::Reverse;

use super::dfa::{DEAD, Dfa};
use crate::workbench::generator::{Row, Writer, pack};

/// How many of the latest templates are tried for a state, besides those of its successors.
const RECENT_TEMPLATES: usize = 16;

/// The automaton as the generated scanner has it.
pub struct Tables {
    dfa: Dfa,
    /// The states from this one on have no moves, so they need no more input to end a token.
    pub first_closed: usize,
}

impl Tables {
    pub fn new(dfa: &Dfa) -> Tables {
        let is_closed =
            |state: &usize| *state != DEAD && dfa.moves[*state].iter().all(|next| *next == DEAD);
        let (closed, open): (Vec<_>, Vec<_>) = (0..dfa.moves.len()).partition(is_closed);
        let mut numbers = vec![DEAD; dfa.moves.len()];
        open.iter().chain(&closed).zip(0..).for_each(|(state, number)| numbers[*state] = number);
        Tables { dfa: dfa.renumbered(&numbers), first_closed: open.len() }
    }

    /// The class of a zero byte in the input. In the table of classes, zero has a class on which no
    /// state moves, so that the zero after the buffer stops the inner loop at no cost.
    pub fn zero_class(&self) -> usize {
        self.dfa.classes.of_byte[0]
    }

    pub fn write(&self, writer: &mut Writer, may_reject: bool) {
        let mut classes = self.dfa.classes.of_byte;
        classes[0] = self.dfa.classes.count;
        writer.table("For each byte, its class.", "yy_class", classes);
        writer.table(
            "For each start condition, its first state within a line and at the start of one.",
            "yy_first_state",
            self.dfa.starts.iter().copied(),
        );
        let accepts = self.dfa.accepts.iter();
        let first_rules = accepts.clone().map(|rules| rules.first().map_or(0, |rule| rule + 1));
        writer.table("For each state, the rule that it accepts, or 0.", "yy_accept", first_rules);
        if may_reject {
            let starts = accepts
                .clone()
                .scan(0, |next, rules| Some(std::mem::replace(next, *next + rules.len() + 1)));
            writer.table(
                "For each state, where its rules begin in yy_all_rules.",
                "yy_rules_of",
                starts,
            );
            let lists = accepts.flat_map(|rules| rules.iter().map(|rule| rule + 1).chain([0]));
            writer.table("All the rules that each state accepts, and a 0.", "yy_all_rules", lists);
        }
        self.write_moves(writer);
    }

    fn write_moves(&self, writer: &mut Writer) {
        let (moves, width) = (&self.dfa.moves, self.dfa.classes.count + 1);
        let (templates, template_of) = choose_templates(moves);
        let row = |(row, template): (&Vec<usize>, &usize)| -> Row {
            differences(row, &moves[templates[*template]])
                .map(|class| (class, row[class] as i32))
                .collect()
        };
        let packed = pack(&moves.iter().zip(&template_of).map(row).collect::<Vec<_>>(), width);
        writer.table("For each state, the start of its own moves.", "yy_row", packed.bases);
        writer.table("The states' own moves.", "yy_move", packed.values);
        writer.table("The class that each of those is for.", "yy_move_class", packed.checks);
        let starts = template_of.iter().map(|template| template * width);
        writer.table(
            "For each state, the start of the template that has its other moves.",
            "yy_template",
            starts,
        );
        let whole = templates.iter().flat_map(|state| moves[*state].iter().copied().chain([DEAD]));
        writer.table("The templates' moves.", "yy_template_move", whole);
    }
}

/// The states whose rows serve as templates, and for each state the index of its template.
fn choose_templates(moves: &[Vec<usize>]) -> (Vec<usize>, Vec<usize>) {
    let mut templates = vec![DEAD];
    let mut template_of = vec![0; moves.len()];
    // The states that loop the most are the ones that others resemble, so they choose first.
    let mut order: Vec<_> = (0..moves.len()).collect();
    order.sort_by_cached_key(|state| {
        Reverse(moves[*state].iter().filter(|next| *next == state).count())
    });
    for state in order {
        let row = &moves[state];
        let recent = templates.len().saturating_sub(RECENT_TEMPLATES)..templates.len();
        let mut candidates: Vec<_> =
            row.iter().map(|next| template_of[*next]).chain(recent).chain([0]).collect();
        candidates.sort_unstable();
        candidates.dedup();
        let cost =
            |template: usize| (differences(row, &moves[templates[template]]).count(), template);
        let (cost, best) =
            candidates.into_iter().map(cost).min().expect("the dead row is a candidate");
        let is_worth_a_template = cost * 4 > row.len();
        template_of[state] = if is_worth_a_template { templates.len() } else { best };
        templates.extend(is_worth_a_template.then_some(state));
    }
    (templates, template_of)
}

fn differences<'a>(row: &'a [usize], other: &'a [usize]) -> impl Iterator<Item = usize> + 'a {
    (0..row.len()).filter(|class| row[*class] != other[*class])
}
