//! Reads a scanner's file: its definitions, its rules and the code around them.

use anyhow::{Error, Result};
use indexmap::IndexMap;

use super::pattern::{self, Definitions, Pattern, SIZE_LIMIT, is_name_byte};
use super::settings::Settings;
use crate::workbench::generator::{Cursor, Source, Span, identifiers, is_identifier};

pub struct Rule {
    /// The pattern as it is written.
    pub span: Span,
    /// None for `<<EOF>>`.
    pub pattern: Option<Pattern>,
    /// The start conditions in which it applies, in order.
    pub conditions: Vec<usize>,
    /// None for `|`, which means the next rule's.
    pub action: Option<Span>,
    /// Code that stands between this rule and the next.
    pub code_after: Vec<Span>,
}

#[derive(Default)]
pub struct ScannerFile {
    pub settings: Settings,
    /// The start conditions' names, each with whether it is exclusive.
    pub conditions: IndexMap<String, bool>,
    pub rules: Vec<Rule>,
    pub top: Vec<Span>,
    pub prologue: Vec<Span>,
    /// The code before the first rule, which runs each time that `yylex` is called.
    pub local_code: Vec<Span>,
    pub epilogue: Option<Span>,
}

/// Reads `source`, whose options add to `settings`.
pub fn read(source: &Source, settings: Settings) -> Result<ScannerFile> {
    let conditions = IndexMap::from([("INITIAL".to_owned(), false)]);
    let mut reader = Reader {
        source,
        cursor: Cursor::new(source, 0),
        file: ScannerFile { settings, conditions, ..ScannerFile::default() },
        definitions: Definitions::new(),
        scopes: Vec::new(),
        size: 0,
    };
    reader.definitions()?;
    reader.rules()?;
    reader.share_out_end_rules()?;
    let rejects = |code: &Span| identifiers(source, code).contains(&&b"REJECT"[..]);
    let may_reject = !reader.file.settings.denies_reject && reader.code().any(rejects);
    reader.file.settings.may_reject |= may_reject;
    Ok(reader.file)
}

struct Reader<'a> {
    source: &'a Source,
    cursor: Cursor<'a>,
    file: ScannerFile,
    definitions: Definitions,
    /// Each open `<conditions>{`, with its place.
    scopes: Vec<(Vec<usize>, usize)>,
    /// How many NFA states the patterns so far may need.
    size: usize,
}

impl Reader<'_> {
    fn code(&self) -> impl Iterator<Item = &Span> {
        let actions = self.file.rules.iter().flat_map(|rule| &rule.action);
        actions.chain(&self.file.prologue).chain(&self.file.local_code)
    }

    fn definitions(&mut self) -> Result<()> {
        while !self.cursor.eat("%%") {
            match self.cursor.peek() {
                None => {
                    return Err(self.source.error(
                        self.cursor.offset,
                        "missing %%, which must come before the rules",
                    ));
                }
                Some(b'%') if self.cursor.sees("%{") => {
                    let code = self.verbatim_lines()?;
                    self.file.prologue.push(code);
                }
                Some(b'%') => self.directive()?,
                Some(b'#') if self.cursor.sees("#line ") => drop(self.cursor.rest_of_line()),
                Some(b'a'..=b'z' | b'A'..=b'Z' | b'_') => self.definition()?,
                _ if self.sees_code_line() || self.cursor.sees("/*") || self.cursor.sees("//") => {
                    let code = self.code_line()?;
                    append(&mut self.file.prologue, code);
                }
                _ => return Err(self.stray_definition()),
            }
        }
        self.end_line()
    }

    fn stray_definition(&self) -> Error {
        let offset = self.cursor.offset;
        if self.cursor.sees("#") {
            return self.source.error(offset, "C code belongs between %{ and %}");
        }
        let has_separator = self.cursor.rest().windows(3).any(|bytes| bytes == b"\n%%");
        match self.cursor.peek() {
            Some(b'!'..=b'~') if !has_separator => {
                self.source.error(offset, "missing %% before the first rule")
            }
            Some(b'[' | b'"' | b'.' | b'\\' | b'{' | b'(' | b'<' | b'^') => {
                self.source.error(offset, "missing %% before this rule")
            }
            _ => self.cursor.unexpected("a definition, a directive or %%"),
        }
    }

    fn sees_code_line(&self) -> bool {
        matches!(self.cursor.peek(), Some(b' ' | b'\t' | b'\x0c' | b'\n'))
    }

    /// Takes a line of C, and the further lines of a comment that begins on it.
    fn code_line(&mut self) -> Result<Span> {
        let start = self.cursor.offset;
        self.cursor.skip_blanks();
        if ["%%", "%{", "%option"].iter().any(|mark| self.cursor.sees(mark)) {
            return Err(self
                .source
                .error(self.cursor.offset, "a directive must begin in the first column"));
        }
        while self.cursor.peek().is_some() && !self.cursor.eat("\n") {
            self.cursor.step_over_c()?;
        }
        Ok(start..self.cursor.offset)
    }

    /// Takes `%{ ... %}` and the rest of its last line.
    fn verbatim_lines(&mut self) -> Result<Span> {
        let code = self.cursor.verbatim_code()?;
        self.end_line().map(|()| code)
    }

    fn end_line(&mut self) -> Result<()> {
        self.cursor.skip_blanks();
        while self.cursor.skip_comment()? {
            self.cursor.skip_blanks();
        }
        match self.cursor.eat("\n") {
            true => Ok(()),
            false => Err(self.cursor.unexpected("the end of the line")),
        }
    }

    fn definition(&mut self) -> Result<()> {
        let span = self.cursor.take_while(is_name_byte);
        let name = self.source.string(&span);
        let has_gap = !self.cursor.skip_blanks().is_empty();
        if self.cursor.sees("\n") || !has_gap && self.source.lookalike(span.end).is_some() {
            return Err(self
                .cursor
                .unexpected(&format!("a blank and a pattern to define {name} as")));
        }
        let line = self.cursor.rest_of_line();
        let text = self.source.bytes(&line).trim_ascii_end();
        let length = (text.len() + usize::from(text.ends_with(b"\\"))).min(line.len());
        match self.definitions.insert(name, line.start..line.start + length) {
            Some(_) => Err(self
                .source
                .error(span.start, format!("{} is defined twice", self.source.string(&span)))),
            None => Ok(()),
        }
    }

    fn directive(&mut self) -> Result<()> {
        let start = self.cursor.offset;
        self.cursor.bump();
        let has_gap = !self.cursor.skip_blanks().is_empty();
        let name = self.source.string(&self.cursor.take_while(|byte| byte.is_ascii_alphabetic()));
        let problem = match name.to_lowercase().as_str() {
            _ if has_gap => format!("no blank may follow '%': write %{name}"),
            "option" | "options" => return self.options(),
            "s" | "start" | "state" => return self.declare_conditions(false),
            "x" => return self.declare_conditions(true),
            "top" => return self.top_code(),
            "array" | "pointer" => {
                self.file.settings.has_text_array = name == "array";
                return self.end_line();
            }
            // These size the tables of the first lex.
            "a" | "e" | "k" | "n" | "o" | "p" => {
                self.cursor.rest_of_line();
                return Ok(());
            }
            "" if self.cursor.sees("}") => "this %} has no opening %{".to_owned(),
            "" => return Err(self.cursor.unexpected("a directive's name after '%'")),
            _ => format!("the directive %{name} is not supported in a scanner"),
        };
        Err(self.source.error(start, problem))
    }

    fn top_code(&mut self) -> Result<()> {
        self.cursor.skip_blanks();
        if !self.cursor.sees("{") {
            return Err(self.cursor.unexpected("'{'"));
        }
        let code = self.cursor.braced_code()?;
        self.file.top.push(code.start + 1..code.end - 1);
        self.end_line()
    }

    /// Takes the next word of a directive's line.
    fn argument(&mut self) -> Option<(String, usize)> {
        self.cursor.take_while(|byte| b" \t,".contains(&byte));
        let span = self.cursor.take_while(|byte| is_name_byte(byte) || byte == b'+');
        (!span.is_empty()).then(|| (self.source.string(&span), span.start))
    }

    fn options(&mut self) -> Result<()> {
        while let Some((name, offset)) = self.argument() {
            self.cursor.skip_blanks();
            let value = self.cursor.eat("=").then(|| self.option_value()).transpose()?;
            let applied = self.file.settings.apply(&name, value);
            applied.map_err(|problem| self.source.error(offset, problem))?;
        }
        self.end_line()
    }

    fn option_value(&mut self) -> Result<String> {
        self.cursor.skip_blanks();
        self.cursor.expect("\"")?;
        let value = self.cursor.take_while(|byte| !b"\"\n".contains(&byte));
        self.cursor.expect("\"")?;
        Ok(self.source.string(&value))
    }

    fn declare_conditions(&mut self, is_exclusive: bool) -> Result<()> {
        while let Some((name, offset)) = self.argument() {
            if !is_identifier(&name) {
                return Err(self
                    .source
                    .error(offset, "a start condition's name must be a C identifier"));
            }
            if self.file.conditions.insert(name.clone(), is_exclusive).is_some() {
                self.source.warn(offset, format!("the start condition {name} is declared twice"));
            }
        }
        self.end_line()
    }

    fn rules(&mut self) -> Result<()> {
        while self.cursor.peek().is_some() && !self.cursor.sees("%%") {
            self.rule_line()?;
        }
        if self.cursor.eat("%%") {
            self.file.epilogue = Some(self.cursor.offset..self.source.text.len());
        }
        if let Some((_, offset)) = self.scopes.last() {
            return Err(self.source.error(*offset, "this scope has no closing '}'"));
        }
        match self.file.rules.last().filter(|rule| rule.action.is_none()) {
            Some(rule) => {
                Err(self.source.error(rule.span.start, "the action '|' needs a rule after it"))
            }
            None => Ok(()),
        }
    }

    fn rule_line(&mut self) -> Result<()> {
        let mut ahead = self.cursor;
        let is_indented = !ahead.skip_blanks().is_empty();
        if ahead.eat("\n") {
            self.cursor = ahead;
        } else if ahead.sees("%{") {
            self.cursor = ahead;
            let code = self.verbatim_lines()?;
            self.add_code(code);
        } else if ahead.sees("/*") || ahead.sees("//") || is_indented && self.is_in_code(ahead) {
            let code = self.code_line()?;
            self.add_code(code);
        } else if !self.scopes.is_empty() && ahead.eat("}") {
            self.cursor = ahead;
            self.scopes.pop();
            self.end_line()?;
        } else {
            self.cursor = ahead;
            self.rule()?;
        }
        Ok(())
    }

    /// Whether the indented text at `ahead` is C. Within a scope it is a rule, and flex lets a
    /// rule with start conditions be indented anywhere.
    fn is_in_code(&self, ahead: Cursor) -> bool {
        self.scopes.is_empty() && (self.file.rules.is_empty() || !ahead.sees("<"))
    }

    fn add_code(&mut self, code: Span) {
        match self.file.rules.last_mut() {
            Some(rule) => append(&mut rule.code_after, code),
            None => append(&mut self.file.local_code, code),
        }
    }

    fn rule(&mut self) -> Result<()> {
        let offset = self.cursor.offset;
        let mut conditions = self.conditions()?;
        if !conditions.is_empty() && self.opens_scope() {
            self.scopes.push((conditions, offset));
            return Ok(());
        }
        conditions.extend(self.scopes.iter().flat_map(|(outer, _)| outer));
        conditions.sort_unstable();
        conditions.dedup();
        let start = self.cursor.offset;
        let pattern = (!self.cursor.eat("<<EOF>>")).then(|| self.pattern()).transpose()?;
        if conditions.is_empty() && pattern.is_some() {
            conditions.extend(
                (0..self.file.conditions.len()).filter(|index| !self.file.conditions[*index]),
            );
        }
        let span = start..self.cursor.offset;
        let action = self.action()?;
        self.file.rules.push(Rule { span, pattern, conditions, action, code_after: Vec::new() });
        Ok(())
    }

    fn opens_scope(&mut self) -> bool {
        let mut ahead = self.cursor;
        ahead.take_while(|byte| byte.is_ascii_whitespace());
        self.cursor = ahead;
        let is_scope = ahead.eat("{") && ahead.peek().is_some_and(|next| !is_name_byte(next));
        self.cursor.offset += usize::from(is_scope);
        is_scope
    }

    fn conditions(&mut self) -> Result<Vec<usize>> {
        if self.cursor.eat("<*>") {
            return Ok((0..self.file.conditions.len()).collect());
        }
        let mut conditions = Vec::new();
        if self.cursor.sees("<<EOF>>") || !self.cursor.eat("<") {
            return Ok(conditions);
        }
        loop {
            conditions.push(self.condition()?);
            if !self.cursor.eat(",") {
                return self.cursor.expect(">").map(|()| conditions);
            }
            self.cursor.skip_blanks();
        }
    }

    fn condition(&mut self) -> Result<usize> {
        let span = self.cursor.word();
        let name = self.source.string(&span);
        let problem = match self.file.conditions.get_index_of(&name) {
            Some(index) => return Ok(index),
            None if name == "0" => return Ok(0),
            None if name.is_empty() => {
                "expected a start condition after '<'; write \"<\" for the character".to_owned()
            }
            None => format!("undeclared start condition {name}: declare it with %s or %x"),
        };
        Err(self.source.error(span.start, problem))
    }

    fn pattern(&mut self) -> Result<Pattern> {
        let start = self.cursor.offset;
        let pattern =
            pattern::read(&mut self.cursor, &self.definitions, self.file.settings.ignores_case)?;
        self.size = self.size.saturating_add(pattern.whole().size());
        match self.size > SIZE_LIMIT {
            true => Err(self.source.error(
                start,
                format!("the patterns are over the limit of {SIZE_LIMIT} NFA states"),
            )),
            false => Ok(pattern),
        }
    }

    /// An action ends at the first end of a line at which its braces balance.
    fn action(&mut self) -> Result<Option<Span>> {
        self.cursor.skip_blanks();
        let start = self.cursor.offset;
        if self.cursor.eat("|") {
            return self.end_line().map(|()| None);
        }
        if self.cursor.sees("%{") {
            return self.verbatim_lines().map(Some);
        }
        while self.cursor.peek().is_some() && !self.cursor.eat("\n") {
            match self.cursor.peek() {
                Some(b'{') => _ = self.cursor.braced_code()?,
                Some(b'}') => {
                    return Err(self
                        .source
                        .error(self.cursor.offset, "this '}' has no opening '{'"));
                }
                Some(b'\\') => self.cursor.skip_escape(),
                _ => self.cursor.step_over_c()?,
            }
        }
        Ok(Some(start..self.cursor.offset))
    }

    /// An `<<EOF>>` with no conditions serves all those that have none of their own.
    fn share_out_end_rules(&mut self) -> Result<()> {
        let mut is_served = vec![false; self.file.conditions.len()];
        let mut rules: Vec<_> =
            self.file.rules.iter_mut().filter(|rule| rule.pattern.is_none()).collect();
        rules.sort_by_key(|rule| rule.conditions.is_empty());
        for rule in rules {
            if rule.conditions.is_empty() {
                rule.conditions
                    .extend((0..is_served.len()).filter(|condition| !is_served[*condition]));
            }
            if rule
                .conditions
                .iter()
                .any(|condition| std::mem::replace(&mut is_served[*condition], true))
            {
                return Err(self
                    .source
                    .error(rule.span.start, "this start condition already has an <<EOF>> rule"));
            }
        }
        Ok(())
    }
}

/// Adds lines of code, as part of the last span if they follow it directly.
fn append(spans: &mut Vec<Span>, span: Span) {
    match spans.last_mut() {
        Some(last) if last.end == span.start => last.end = span.end,
        _ if span.len() > 1 => spans.push(span),
        _ => {}
    }
}
