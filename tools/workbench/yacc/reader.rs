//! Reads a grammar file: its declarations of symbols, and its rules.

use anyhow::{Error, Result};

use super::grammar::{Action, Associativity, Grammar, Precedence, Rule, SymbolId};
use super::settings::{Settings, ValueType};
use super::symbols::{Class, Handler, Selector, Symbols};
use super::token::{Kind, Token, tokenize};
use super::useful::{self, Useless};
use crate::workbench::generator::{Cursor, Source, Span};

/// The most symbols on the right side of a rule.
const RULE_LENGTH_LIMIT: usize = 1000;

pub struct GrammarFile {
    pub grammar: Grammar,
    pub useless: Useless,
    pub settings: Settings,
}

pub fn read(source: &Source) -> Result<GrammarFile> {
    let (tokens, epilogue) = tokenize(source)?;
    let mut reader = Reader {
        source,
        tokens,
        position: 0,
        settings: Settings::default(),
        symbols: Symbols::new(source),
        rules: Vec::new(),
        start: None,
        precedence_levels: 0,
    };
    reader.settings.code.epilogue = epilogue;
    reader.declarations()?;
    reader.rules()?;
    reader.finish()
}

pub(super) struct Reader<'a> {
    pub source: &'a Source,
    tokens: Vec<Token>,
    position: usize,
    pub settings: Settings,
    symbols: Symbols<'a>,
    /// Each with the symbol of its `%prec`.
    rules: Vec<(Rule, Option<SymbolId>)>,
    start: Option<(SymbolId, usize)>,
    precedence_levels: usize,
}

/// The right side of a rule, as far as it has been read.
#[derive(Default)]
struct Alternative {
    operands: Vec<(SymbolId, String)>,
    /// The last action, with its tag and label. It is a mid-rule action if more follows.
    action: Option<(Span, Option<String>, String)>,
    precedence: Option<SymbolId>,
    empty_mark: Option<usize>,
}

impl Reader<'_> {
    pub fn peek(&self) -> &Token {
        &self.tokens[self.position]
    }

    pub fn advance(&mut self) -> Token {
        let token = self.peek().clone();
        self.position += usize::from(token.kind != Kind::End);
        token
    }

    pub fn take(&mut self, kind: Kind) -> Option<Token> {
        (self.peek().kind == kind).then(|| self.advance())
    }

    pub fn expect(&mut self, kind: Kind, what: &str) -> Result<Token> {
        self.take(kind).ok_or_else(|| self.unexpected(what))
    }

    pub fn code(&mut self) -> Result<Token> {
        self.expect(Kind::Code, "code in braces")
    }

    pub fn unexpected(&self, expected: &str) -> Error {
        let token = self.peek();
        let found = match token.kind {
            Kind::Code => "code in braces".to_owned(),
            Kind::Verbatim => "%{".to_owned(),
            Kind::End if token.span.is_empty() => "the end of the file".to_owned(),
            Kind::Mark(mark) => format!("'{}'", char::from(mark)),
            _ => self.source.string(&token.span),
        };
        self.source.error(token.span.start, format!("expected {expected}, found {found}"))
    }

    /// Whether `name:` comes next. The `;` before it is optional, so only the colon tells.
    pub fn sees_rule(&self) -> bool {
        let mut ahead = self.tokens[self.position..].iter().map(|token| &token.kind);
        ahead.next() == Some(&Kind::Name)
            && ahead.find(|kind| **kind != Kind::Label) == Some(&Kind::Mark(b':'))
    }

    fn symbol(&mut self) -> Option<SymbolId> {
        let token = (self.peek().is_symbol() && !self.sees_rule()).then(|| self.advance())?;
        Some(self.symbols.intern(&token))
    }

    fn tag(&mut self) -> Option<String> {
        let tag = self.take(Kind::Tag)?;
        Some(self.source.string(&tag.inside()).trim().to_owned())
    }

    fn label(&mut self) -> Option<String> {
        let label = self.take(Kind::Label)?;
        Some(self.source.string(&label.inside()))
    }

    fn declarations(&mut self) -> Result<()> {
        while self.take(Kind::Separator).is_none() {
            let offset = self.peek().span.start;
            match self.peek().kind {
                Kind::Directive(_) => self.declaration()?,
                Kind::Verbatim => self.prologue(),
                Kind::Mark(b';') => drop(self.advance()),
                _ if self.sees_rule() => {
                    return Err(self.source.error(offset, "missing %% before the first rule"));
                }
                Kind::End => return Err(self.unexpected("%% and then the rules")),
                _ => return Err(self.unexpected("a declaration or %%")),
            }
        }
        Ok(())
    }

    fn prologue(&mut self) {
        let span = self.advance().span;
        match self.settings.value_type {
            ValueType::Union(_) => self.settings.code.after_union.push(span),
            _ => self.settings.code.before_union.push(span),
        }
    }

    fn declaration(&mut self) -> Result<()> {
        let Token { kind: Kind::Directive(name), span } = self.advance() else {
            unreachable!("the caller saw a directive");
        };
        match name.as_str() {
            "token" => self.symbol_list(Some(Class::Token), None),
            "nterm" => self.symbol_list(Some(Class::Nonterminal), None),
            "type" => self.symbol_list(None, None),
            "left" => self.precedence_list(Associativity::Left),
            "right" => self.precedence_list(Associativity::Right),
            "nonassoc" => self.precedence_list(Associativity::Never),
            "precedence" => self.precedence_list(Associativity::Unstated),
            "destructor" => self.handler(Handler::Destructor),
            "printer" => self.handler(Handler::Printer),
            "start" => self.start_symbol(),
            _ => self.setting(&name, span.start),
        }
    }

    fn start_symbol(&mut self) -> Result<()> {
        let offset = self.peek().span.start;
        let symbol = self.symbol().ok_or_else(|| self.unexpected("the start symbol"))?;
        if self.start.is_some_and(|(other, _)| other != symbol) || self.symbol().is_some() {
            return Err(self.source.error(offset, "several start symbols are not supported"));
        }
        self.start = Some((symbol, offset));
        Ok(())
    }

    fn precedence_list(&mut self, associativity: Associativity) -> Result<()> {
        self.precedence_levels += 1;
        let level = self.precedence_levels;
        self.symbol_list(Some(Class::Token), Some(Precedence { level, associativity }))
    }

    fn symbol_list(&mut self, class: Option<Class>, precedence: Option<Precedence>) -> Result<()> {
        let mut tag = self.tag();
        if !self.peek().is_symbol() {
            return Err(self.unexpected("a symbol"));
        }
        loop {
            let offset = self.peek().span.start;
            let Some(symbol) = self.symbol() else {
                return Ok(());
            };
            self.symbols.declare(symbol, offset, class, tag.clone(), precedence)?;
            if let (Some(Class::Token), Kind::Number(code)) = (class, self.peek().kind.clone()) {
                let offset = self.advance().span.start;
                self.symbols.set_code(symbol, code, offset)?;
            }
            if class == Some(Class::Token) && precedence.is_none() {
                self.symbols.place(symbol, offset);
                if matches!(self.peek().kind, Kind::Text(_)) {
                    let alias = self.advance();
                    self.symbols.set_alias(symbol, &alias)?;
                }
            }
            tag = self.tag().or(tag);
        }
    }

    fn handler(&mut self, handler: Handler) -> Result<()> {
        let code = self.code()?.span;
        let mut selectors = Vec::new();
        while let Some(selector) = self.selector() {
            selectors.push(selector);
        }
        if selectors.is_empty() {
            return Err(self.unexpected("a symbol or a <tag>"));
        }
        self.symbols.add_handler(handler, code, selectors);
        Ok(())
    }

    fn selector(&mut self) -> Option<Selector> {
        let tag = self.tag().map(Selector::Tag);
        tag.or_else(|| self.symbol().map(Selector::Symbol))
    }

    fn rules(&mut self) -> Result<()> {
        loop {
            match self.peek().kind {
                Kind::End if !self.rules.is_empty() => return Ok(()),
                Kind::Directive(_) => self.declaration()?,
                Kind::Verbatim => self.prologue(),
                Kind::Mark(b';') => drop(self.advance()),
                _ if self.sees_rule() => self.rule()?,
                Kind::Name => {
                    let name = self.advance().span;
                    let name = self.source.string(&name);
                    return Err(self.unexpected(&format!("':' after {name}, to begin its rules")));
                }
                _ => return Err(self.unexpected("a rule")),
            }
        }
    }

    fn rule(&mut self) -> Result<()> {
        let name = self.advance();
        let left = self.symbols.define(&name)?;
        self.start.get_or_insert((left, name.span.start));
        let label = self.label().unwrap_or_else(|| self.source.string(&name.span));
        loop {
            let mark = self.advance().span.start;
            self.alternative((left, label.clone()), mark)?;
            while self.take(Kind::Mark(b';')).is_some() {}
            if self.peek().kind != Kind::Mark(b'|') {
                return Ok(());
            }
        }
    }

    /// Reads one right side, which follows the `:` or `|` at `mark`.
    fn alternative(&mut self, left: (SymbolId, String), mark: usize) -> Result<()> {
        let (first, first_position) = (self.peek().span.start, self.position);
        let mut alternative = Alternative::default();
        while self.element(&mut alternative)? {
            if alternative.operands.len() > RULE_LENGTH_LIMIT {
                let message = format!("this rule is over the limit of {RULE_LENGTH_LIMIT} symbols");
                return Err(self.source.error(first, message));
            }
        }
        if let (Some(offset), false) = (alternative.empty_mark, alternative.operands.is_empty()) {
            return Err(self.source.error(offset, "%empty marks a rule that is not empty"));
        }
        let rule = Rule {
            left: left.0,
            right: alternative.operands.iter().map(|(symbol, _)| *symbol).collect(),
            precedence: None,
            action: alternative.action.map(|(code, ..)| action(code, left, &alternative.operands)),
            offset: if self.position == first_position { mark } else { first },
        };
        self.rules.push((rule, alternative.precedence));
        Ok(())
    }

    /// Reads the next part of a right side, if there is one.
    fn element(&mut self, alternative: &mut Alternative) -> Result<bool> {
        let token = self.peek().clone();
        match &token.kind {
            Kind::Directive(name) if name == "empty" => {
                alternative.empty_mark = Some(self.advance().span.start);
            }
            Kind::Directive(name) if name == "prec" => {
                self.advance();
                let symbol = self.symbol().ok_or_else(|| self.unexpected("a token after %prec"))?;
                self.symbols.use_for_precedence(symbol, token.span.start)?;
                if alternative.precedence.replace(symbol).is_some() {
                    return Err(self.source.error(token.span.start, "a rule may have one %prec"));
                }
            }
            Kind::Code | Kind::Tag | Kind::Mark(b'=') => {
                self.take(Kind::Mark(b'=')); // The oldest grammars write `= { ... }`.
                let (tag, code) = (self.tag(), self.code()?.span);
                self.settle_mid_rule_action(alternative);
                alternative.action = Some((code, tag, self.label().unwrap_or_default()));
            }
            _ => {
                let Some(symbol) = self.symbol() else {
                    return Ok(false);
                };
                self.settle_mid_rule_action(alternative);
                self.symbols.use_in_rule(symbol, token.span.start);
                let label = self.label().unwrap_or_else(|| self.source.string(&token.span));
                alternative.operands.push((symbol, label));
            }
        }
        Ok(true)
    }

    /// Turns an action that proves not to be the last into the empty rule of a new nonterminal.
    fn settle_mid_rule_action(&mut self, alternative: &mut Alternative) {
        let Some((code, tag, label)) = alternative.action.take() else {
            return;
        };
        let left = self.symbols.for_mid_rule_action(&code, tag);
        let rule = Rule {
            left,
            right: Vec::new(),
            precedence: None,
            offset: code.start,
            action: Some(action(code, (left, label.clone()), &alternative.operands)),
        };
        self.rules.push((rule, None));
        alternative.operands.push((left, label));
    }

    fn finish(mut self) -> Result<GrammarFile> {
        let actions = self.rules.iter().filter_map(|(rule, _)| rule.action.as_ref());
        let mut code = actions.map(|action| &action.code).chain(&self.settings.code.initial_action);
        self.settings.has_locations |= code.any(|code| uses_locations(self.source, code));
        let start = self.start.expect("the first rule sets the start symbol");
        let by_default = !self.settings.lacks_default_precedence;
        let whole = self.symbols.into_grammar(self.rules, start, by_default)?;
        let (grammar, useless) = useful::reduce(whole, self.source)?;
        Ok(GrammarFile { grammar, useless, settings: self.settings })
    }
}

fn action(code: Span, left: (SymbolId, String), stack: &[(SymbolId, String)]) -> Action {
    let operands = [&[left], stack].concat();
    Action { code, operands }
}

fn uses_locations(source: &Source, code: &Span) -> bool {
    let mut cursor = Cursor::new(source, code.start);
    while cursor.offset < code.end && !cursor.sees("@") && cursor.step_over_c().is_ok() {}
    cursor.offset < code.end
}
