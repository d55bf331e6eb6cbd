//! A grammar as the algorithms see it: numbered symbols and rules, all of them of use.

use crate::workbench::generator::Span;

/// An index into [`Grammar::symbols`], where the tokens come before the nonterminals.
pub type SymbolId = usize;
/// An index into [`Grammar::rules`], where rule 0 is `$accept: start $end`.
pub type RuleId = usize;

pub const END: SymbolId = 0;
pub const ERROR: SymbolId = 1;
/// Stands for every code that is no token's.
pub const UNDEFINED: SymbolId = 2;

#[derive(Clone, Copy, PartialEq)]
pub enum Associativity {
    Left,
    Right,
    /// `%nonassoc`: two in a row are a syntax error.
    Never,
    /// `%precedence`: two in a row stay a conflict.
    Unstated,
}

#[derive(Clone, Copy)]
pub struct Precedence {
    pub level: usize,
    pub associativity: Associativity,
}

#[derive(Clone, Default)]
pub struct Symbol {
    /// As it is written: `NUMBER`, `'+'` or `"<="`.
    pub name: String,
    /// The string that also names the token, with its quotes.
    pub alias: Option<Span>,
    /// Where it is declared or defined.
    pub offset: usize,
    /// The member of `YYSTYPE` that holds its value.
    pub tag: Option<String>,
    /// What `yylex` returns for it.
    pub code: Option<u32>,
    pub precedence: Option<Precedence>,
    pub destructor: Option<Span>,
    pub printer: Option<Span>,
}

#[derive(Clone)]
pub struct Action {
    pub code: Span,
    /// The rule's own symbol, for `$$`, and then those on the stack, for `$1` and on. Each comes
    /// with the name that `$name` may call it by.
    pub operands: Vec<(SymbolId, String)>,
}

#[derive(Clone)]
pub struct Rule {
    pub left: SymbolId,
    pub right: Vec<SymbolId>,
    pub precedence: Option<Precedence>,
    pub action: Option<Action>,
    pub offset: usize,
}

impl Rule {
    pub fn renumbered(mut self, number: impl Fn(SymbolId) -> SymbolId) -> Rule {
        let operands = self.action.iter_mut().flat_map(|action| &mut action.operands);
        let symbols = operands.map(|(symbol, _)| symbol).chain(&mut self.right);
        for symbol in symbols.chain([&mut self.left]) {
            *symbol = number(*symbol);
        }
        self
    }
}

pub struct Grammar {
    pub symbols: Vec<Symbol>,
    pub token_count: usize,
    pub rules: Vec<Rule>,
    rules_by_left: Vec<Vec<RuleId>>,
    /// For a token, the rules that begin with it. For a nonterminal, those of its own rules that
    /// begin with no token.
    rules_by_beginning: Vec<Vec<RuleId>>,
}

impl Grammar {
    pub fn new(symbols: Vec<Symbol>, token_count: usize, rules: Vec<Rule>) -> Grammar {
        let mut rules_by_left = vec![Vec::new(); symbols.len()];
        let mut rules_by_beginning = rules_by_left.clone();
        for (id, rule) in rules.iter().enumerate() {
            rules_by_left[rule.left].push(id);
            let token = rule.right.first().filter(|first| **first < token_count);
            rules_by_beginning[*token.unwrap_or(&rule.left)].push(id);
        }
        Grammar { symbols, token_count, rules, rules_by_left, rules_by_beginning }
    }

    pub fn is_token(&self, symbol: SymbolId) -> bool {
        symbol < self.token_count
    }

    /// The nonterminals that the user wrote, which leaves out `$accept`.
    pub fn nonterminals(&self) -> std::ops::Range<SymbolId> {
        self.token_count + 1..self.symbols.len()
    }

    pub fn start(&self) -> SymbolId {
        self.rules[0].right[0]
    }

    pub fn rules_of(&self, symbol: SymbolId) -> &[RuleId] {
        &self.rules_by_left[symbol]
    }

    pub fn rules_beginning_with(&self, token: SymbolId) -> &[RuleId] {
        &self.rules_by_beginning[token]
    }

    /// The rules of `nonterminal` that are empty or begin with a nonterminal.
    pub fn rules_without_first_token(&self, nonterminal: SymbolId) -> &[RuleId] {
        &self.rules_by_beginning[nonterminal]
    }

    /// Whether `symbol` is on the right of some rule.
    pub fn uses(&self, symbol: SymbolId) -> bool {
        self.rules.iter().any(|rule| rule.right.contains(&symbol))
    }

    pub fn name(&self, symbol: SymbolId) -> &str {
        &self.symbols[symbol].name
    }

    /// The names of `symbols`, with blanks between them.
    pub fn spell(&self, symbols: impl IntoIterator<Item = SymbolId>) -> String {
        let names: Vec<_> = symbols.into_iter().map(|symbol| self.name(symbol)).collect();
        names.join(" ")
    }

    /// The right side of a rule, with a dot before the symbol at `dot` if that is given.
    pub fn spell_right(&self, rule: RuleId, dot: Option<usize>) -> String {
        let right = self.rules[rule].right.iter();
        let mut names: Vec<_> = right.map(|symbol| self.name(*symbol)).collect();
        match dot {
            Some(dot) => names.insert(dot, "•"),
            None if names.is_empty() => names.push("ε"),
            None => {}
        }
        names.join(" ")
    }

    pub fn spell_rule(&self, rule: RuleId, dot: Option<usize>) -> String {
        let left = self.name(self.rules[rule].left);
        format!("{left}: {}", self.spell_right(rule, dot))
    }
}
