//! What the step-by-step parses share: reading the input, and the record of the steps.

use anyhow::{Result, anyhow, ensure};
use serde::Serialize;

use crate::workbench::explain::drawing::Tree;
use crate::workbench::generator::Source;
use crate::workbench::yacc::grammar::{END, Grammar, RuleId, SymbolId, UNDEFINED};

/// The leaf under a nonterminal that derives nothing.
pub const EMPTY: &str = "ε";
pub const TOKEN_LIMIT: usize = 300;
/// A grammar in which a symbol derives itself can reduce for ever.
pub const STEP_LIMIT: usize = 3000;

#[derive(Serialize)]
pub struct Step {
    pub stack: String,
    pub input: String,
    pub action: String,
}

#[derive(Serialize)]
pub struct Parse {
    pub method: &'static str,
    pub accepted: bool,
    pub steps: Vec<Step>,
    pub tree: Option<Tree>,
    /// Whether it accepts or rejects as Earley's parser does.
    pub agrees: bool,
}

impl Parse {
    pub fn new(method: &'static str) -> Parse {
        Parse { method, accepted: false, steps: Vec::new(), tree: None, agrees: true }
    }

    /// Records a step, and returns whether there is room for more.
    pub fn record(&mut self, stack: String, input: String, action: String) -> bool {
        let has_room = self.steps.len() < STEP_LIMIT;
        let action =
            if has_room { action } else { format!("stopped at the limit of {STEP_LIMIT} steps") };
        self.steps.push(Step { stack, input, action });
        has_room
    }

    pub fn accept(self, tree: Option<Tree>) -> Parse {
        Parse { accepted: true, tree, ..self }
    }
}

pub fn leaf(grammar: &Grammar, token: SymbolId) -> Tree {
    Tree { symbol: grammar.name(token).to_owned(), children: Vec::new() }
}

pub fn branch(grammar: &Grammar, rule: RuleId, mut children: Vec<Tree>) -> Tree {
    if children.is_empty() {
        children.push(Tree { symbol: EMPTY.to_owned(), children: Vec::new() });
    }
    Tree { children, ..leaf(grammar, grammar.rules[rule].left) }
}

pub fn complaint(
    grammar: &Grammar,
    found: SymbolId,
    expected: impl IntoIterator<Item = SymbolId>,
) -> String {
    format!("error: found {}, expected one of: {}", grammar.name(found), grammar.spell(expected))
}

/// Reads tokens by their names, aliases or characters, and adds the end. Blanks between them may be
/// left out, and then the longest name is taken.
pub fn tokenize(grammar: &Grammar, source: &Source, input: &str) -> Result<Vec<SymbolId>> {
    let spellings = spellings(grammar, source);
    let mut tokens = Vec::new();
    let mut rest = input.trim_start();
    while !rest.is_empty() {
        let fits = |text: &str| {
            rest.get(..text.len()).is_some_and(|start| start.eq_ignore_ascii_case(text))
        };
        let candidates = spellings.iter().filter(|(text, _)| fits(text));
        let Some((text, token)) =
            candidates.max_by_key(|(text, _)| (text.len(), rest.starts_with(text)))
        else {
            let word = rest.split_whitespace().next().unwrap_or(rest);
            let known = grammar.spell(UNDEFINED + 1..grammar.token_count);
            return Err(anyhow!("--input has `{word}`, which is no token; the tokens are {known}"));
        };
        tokens.push(*token);
        rest = rest[text.len()..].trim_start();
    }
    ensure!(tokens.len() <= TOKEN_LIMIT, "--input is over the limit of {TOKEN_LIMIT} tokens");
    tokens.pop_if(|last| *last == END);
    ensure!(!tokens.contains(&END), "--input goes on after the end of the input");
    tokens.push(END);
    Ok(tokens)
}

fn spellings(grammar: &Grammar, source: &Source) -> Vec<(String, SymbolId)> {
    let mut spellings = Vec::new();
    for (token, symbol) in grammar.symbols[..grammar.token_count].iter().enumerate() {
        let alias = symbol.alias.as_ref().map(|alias| source.string(alias));
        for name in [symbol.name.clone()].into_iter().chain(alias) {
            if name.starts_with(['\'', '"']) && name.len() > 2 {
                spellings.push((name[1..name.len() - 1].to_owned(), token));
            }
            spellings.push((name, token));
        }
    }
    spellings
}
