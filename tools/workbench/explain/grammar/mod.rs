//! The facts about a grammar, as the textbook has them.

mod ambiguity;
mod automata;
mod earley;
mod operator;
mod parse;
mod predictive;
mod render;
mod rewrite;
mod sentence;

use anyhow::Result;
use indexmap::IndexMap;
use serde::Serialize;

use crate::workbench::generator::Source;
use crate::workbench::yacc::automaton::Method;
use crate::workbench::yacc::grammar::{END, ERROR, Grammar, RuleId, SymbolId, UNDEFINED};
use crate::workbench::yacc::reader;
use crate::workbench::yacc::sets::{Sets, TokenSet};
use automata::{Automaton, AutomatonFacts, YaccFacts};
use operator::{OperatorFacts, Relations};
use parse::Parse;
use predictive::Predictions;
use rewrite::Rewritten;
use sentence::Sentence;

/// Rows and columns by their names, with all the entries of each cell that has some.
type Table = IndexMap<String, IndexMap<String, Vec<String>>>;

/// What is unknown because an automaton is over its limit is `None`.
#[derive(Serialize)]
pub struct GrammarFacts {
    ll1: bool,
    lr0: Option<bool>,
    slr1: Option<bool>,
    lalr1: Option<bool>,
    lr1: Option<bool>,
    lr0_states: Option<usize>,
    lr1_states: Option<usize>,
    first: IndexMap<String, Vec<String>>,
    follow: IndexMap<String, Vec<String>>,
    nullable: Vec<String>,
    tokens: Vec<String>,
    rules: Vec<String>,
    useless_rules: Vec<String>,
    ll1_table: Table,
    without_left_recursion: Option<Rewritten>,
    left_factored: Option<Rewritten>,
    operator_precedence: OperatorFacts,
    automata: Vec<AutomatonFacts>,
    parses: Vec<Parse>,
    /// What Earley's parser makes of the input.
    general_parse: Option<Sentence>,
    yacc: Option<YaccFacts>,
    /// A sentence with two trees, if the search has found one.
    ambiguity: Option<Sentence>,
}

pub fn facts(source: &Source, input: Option<&str>) -> Result<GrammarFacts> {
    let file = reader::read(source)?;
    let grammar = &file.grammar;
    let sets = Sets::new(grammar);
    let predictions = Predictions::new(grammar, &sets);
    let relations = Relations::new(grammar);
    let methods = [Method::Lr0, Method::Slr, Method::Lalr, Method::Lr1];
    let automata = methods.map(|method| Automaton::new(grammar, &sets, method));
    let [lr0, slr1, lalr1, lr1] = automata.each_ref().map(Automaton::is_in_class);
    let yaccs = &automata[file.settings.method.unwrap_or(Method::Lalr) as usize];
    let sentence = |tokens: &[SymbolId]| {
        Sentence::new(grammar, tokens, yaccs.parse(tokens).and_then(|parse| parse.tree))
    };
    let (mut parses, mut general_parse) = (Vec::new(), None);
    if let Some(input) = input {
        let tokens = parse::tokenize(grammar, source, input)?;
        parses.extend(predictions.parse(&tokens));
        parses.extend(relations.iter().filter_map(|relations| relations.parse(&tokens)));
        let applicable = automata.iter().filter(|automaton| automaton.applies());
        parses.extend(applicable.filter_map(|automaton| automaton.parse(&tokens)));
        let is_sentence = general_parse.insert(sentence(&tokens)).accepted;
        parses.iter_mut().for_each(|parse| parse.agrees = parse.accepted == is_sentence);
    }
    let ambiguous = (lr1 != Some(true)).then(|| automata[2].ambiguous_sentence()).flatten();
    let nullable = grammar.nonterminals().filter(|symbol| sets.nullable[*symbol]);
    let [without_left_recursion, left_factored] = rewrite::for_prediction(grammar);
    Ok(GrammarFacts {
        ll1: predictions.is_ll1(),
        lr0,
        slr1,
        lalr1,
        lr1: lr1.or(lalr1.filter(|holds| *holds)),
        lr0_states: automata[0].state_count(),
        lr1_states: automata[3].state_count(),
        first: by_nonterminal(grammar, &sets.first),
        follow: by_nonterminal(grammar, &sets.follow),
        nullable: sorted_names(grammar, nullable),
        tokens: columns(grammar).into_iter().map(|token| grammar.name(token).to_owned()).collect(),
        rules: (0..grammar.rules.len()).map(|rule| spell_rule(grammar, rule, None)).collect(),
        useless_rules: file.useless.rules.clone(),
        ll1_table: predictions.table(),
        without_left_recursion,
        left_factored,
        operator_precedence: OperatorFacts::new(&relations),
        automata: automata.iter().map(Automaton::facts).collect(),
        parses,
        general_parse,
        yacc: yaccs.yacc_facts(file.settings.expected_conflicts().map(|(counts, _)| counts)),
        ambiguity: ambiguous.map(|tokens| sentence(&tokens)).filter(Sentence::is_ambiguous),
    })
}

/// The tokens that a table has a column for, with the end last.
fn columns(grammar: &Grammar) -> Vec<SymbolId> {
    let error = grammar.uses(ERROR).then_some(ERROR);
    (UNDEFINED + 1..grammar.token_count).chain(error).chain([END]).collect()
}

fn sorted_names(grammar: &Grammar, symbols: impl Iterator<Item = SymbolId>) -> Vec<String> {
    let mut names: Vec<_> = symbols.map(|symbol| grammar.name(symbol).to_owned()).collect();
    names.sort();
    names
}

fn by_nonterminal(grammar: &Grammar, sets: &[TokenSet]) -> IndexMap<String, Vec<String>> {
    let entry =
        |symbol| (grammar.name(symbol).to_owned(), sorted_names(grammar, sets[symbol].ones()));
    grammar.nonterminals().map(entry).collect()
}

/// Spells a rule or an item with an arrow. The textbook's first rule is `S' → S`, with no `$end`.
fn spell_rule(grammar: &Grammar, rule: RuleId, dot: Option<usize>) -> String {
    let right = grammar.spell_right(rule, dot);
    match rule {
        0 => format!(
            "{}′ → {}",
            grammar.name(grammar.start()),
            right.rsplit_once(' ').map_or("", |(head, _)| head)
        ),
        _ => format!("{} → {right}", grammar.name(grammar.rules[rule].left)),
    }
}
