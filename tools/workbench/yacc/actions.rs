//! Rewrites `$$`, `$1`, `$name`, `@1` and their like in actions into the parser's variables.

use anyhow::Result;

use super::Parser;
use super::grammar::{Action, Rule, Symbol};
use super::settings::ValueType;
use super::token::is_name_byte;
use crate::workbench::generator::{Cursor, Span};

/// A `$` or `@` with what follows it.
struct Reference {
    span: Span,
    is_location: bool,
    tag: Option<String>,
    target: Target,
}

enum Target {
    Own,
    Position(i64),
    Name(String),
}

impl Parser<'_> {
    pub fn rule_action(&self, action: &Action) -> Result<Vec<u8>> {
        self.rewrite(&action.code, |reference| {
            let position = self.position(action, reference)?;
            let depth = position.map(|position| position - (action.operands.len() as i64 - 1));
            if reference.is_location {
                return Ok(depth.map_or("(yyloc)".to_owned(), |depth| format!("(yylsp[{depth}])")));
            }
            let index =
                position.map_or(Some(0), |position| (position > 0).then_some(position as usize));
            let symbol = index.map(|index| &self.file.grammar.symbols[action.operands[index].0]);
            let value = depth.map_or("yyval".to_owned(), |depth| format!("yyvsp[{depth}]"));
            self.member(&value, symbol, reference)
        })
    }

    /// Rewrites code that knows only `$$` and `@$`: a destructor, a printer or the initial action.
    pub fn lone_action(
        &self,
        code: &Span,
        symbol: Option<&Symbol>,
        [value, location]: [&str; 2],
    ) -> Result<Vec<u8>> {
        self.rewrite(code, |reference| match reference.target {
            Target::Own if reference.is_location => Ok(format!("({location})")),
            Target::Own
                if symbol.is_none_or(|symbol| symbol.tag.is_none()) && reference.tag.is_none() =>
            {
                Ok(format!("({value})"))
            }
            Target::Own => self.member(value, symbol, reference),
            _ => Err(self.refuse(reference, "has no meaning here: only $$ and @$ do")),
        })
    }

    /// Warns if a rule without an action would pass on a value of the wrong type, or none.
    pub fn check_default_action(&self, rule: &Rule) {
        let symbols = &self.file.grammar.symbols;
        let (left, first) = (&symbols[rule.left], rule.right.first().map(|first| &symbols[*first]));
        let (Some(tag), None) = (&left.tag, &rule.action) else {
            return;
        };
        let problem = match first {
            None => "this empty rule has no action to give it a value".to_owned(),
            Some(first) if first.tag == left.tag => return,
            Some(first) => {
                let other = first.tag.as_deref().unwrap_or_default();
                format!("this rule has no action and passes on {}, of type <{other}>", first.name)
            }
        };
        self.source.warn(rule.offset, format!("{} has type <{tag}>, but {problem}", left.name));
    }

    fn rewrite(
        &self,
        code: &Span,
        replace: impl Fn(&Reference) -> Result<String>,
    ) -> Result<Vec<u8>> {
        let mut cursor = Cursor::new(self.source, code.start);
        let mut text = Vec::new();
        while cursor.offset < code.end {
            let start = cursor.offset;
            if let Some(reference) = reference(&mut cursor) {
                text.extend(replace(&reference)?.bytes());
            } else {
                cursor.step_over_c()?;
                text.extend(self.source.bytes(&(start..cursor.offset)));
            }
        }
        Ok(text)
    }

    /// The position that `reference` names on the right side, or none for the left side.
    fn position(&self, action: &Action, reference: &Reference) -> Result<Option<i64>> {
        let count = action.operands.len() as i64 - 1;
        match &reference.target {
            Target::Own => Ok(None),
            Target::Position(position) if *position <= count => Ok(Some(*position)),
            Target::Position(_) => {
                let noun = if count == 1 { "symbol comes" } else { "symbols come" };
                Err(self.refuse(
                    reference,
                    &format!("is out of range: {count} {noun} before this action"),
                ))
            }
            Target::Name(name) => {
                let mut named =
                    (0..).zip(&action.operands).filter(|(_, operand)| operand.1 == *name);
                match (named.next(), named.next()) {
                    (Some((position, _)), None) => Ok((position > 0).then_some(position)),
                    (None, _) => Err(self.refuse(reference, "names no symbol before this action")),
                    _ => {
                        Err(self
                            .refuse(reference, "is ambiguous: label the symbol, as in name[label]"))
                    }
                }
            }
        }
    }

    /// The part of `value` that holds what `symbol` has.
    fn member(
        &self,
        value: &str,
        symbol: Option<&Symbol>,
        reference: &Reference,
    ) -> Result<String> {
        let tag = reference.tag.as_ref().or(symbol.and_then(|symbol| symbol.tag.as_ref()));
        match (tag, &self.file.settings.value_type) {
            (Some(tag), ValueType::FromTags) => Ok(match self.member_of_type(tag) {
                Some(member) => format!("({value}.{member})"),
                None => format!("(*({tag} *)&{value})"),
            }),
            (Some(tag), _) if !tag.is_empty() => Ok(format!("({value}.{tag})")),
            (None, ValueType::Union(_) | ValueType::FromTags) => {
                let advice = match symbol.filter(|symbol| !symbol.name.starts_with(['$', '@'])) {
                    Some(symbol) if symbol.code.is_some() => {
                        format!("declare one with %token <member> {}", symbol.name)
                    }
                    Some(symbol) => format!("declare one with %type <member> {}", symbol.name),
                    None => "name one, as in $<member>1".to_owned(),
                };
                Err(self.refuse(reference, &format!("has no type: {advice}")))
            }
            _ => Ok(format!("({value})")),
        }
    }

    fn refuse(&self, reference: &Reference, problem: &str) -> anyhow::Error {
        let spelling = self.source.string(&reference.span);
        self.source.error(reference.span.start, format!("{spelling} {problem}"))
    }
}

/// Takes the reference that begins at `cursor`, if one does.
fn reference(cursor: &mut Cursor) -> Option<Reference> {
    let (mut ahead, source) = (*cursor, cursor.source);
    let is_location = ahead.bump().filter(|sign| b"$@".contains(sign))? == b'@';
    let mut tag = None;
    if !is_location && ahead.eat("<") {
        tag = Some(source.string(&ahead.take_while(|byte| !b">\n".contains(&byte))));
        ahead.expect(">").ok()?;
    }
    let target = target(&mut ahead)?;
    let span = cursor.offset..ahead.offset;
    *cursor = ahead;
    Some(Reference { span, is_location, tag, target })
}

fn target(cursor: &mut Cursor) -> Option<Target> {
    let source = cursor.source;
    if cursor.eat("$") {
        return Some(Target::Own);
    }
    if cursor.eat("[") {
        let name = source.string(&cursor.take_while(is_name_byte));
        return cursor.eat("]").then_some(Target::Name(name));
    }
    let sign = if cursor.eat("-") { -1 } else { 1 };
    if let Some(number) = cursor.number(10, usize::MAX) {
        return Some(Target::Position(sign * i64::from(number)));
    }
    let name = source.string(&cursor.word());
    (sign == 1 && !name.is_empty()).then_some(Target::Name(name))
}
