//! The tree of a random program: pieces of C text with holes, which are filled by further pieces.
//!
//! The invariant that keeps a program defined, while it is made and while it is reduced, is that a
//! piece is defined for *everything* of the right [`Sort`] in its holes. `(unsigned)$0 % 7` takes any
//! integer, and `a[$0]` any index below the length of `a`. What holds only under a test or in a
//! loop is tied to a name that the same piece declares, and no name is declared twice, so a piece
//! that is moved out of its context does not compile.

/// What a piece is to the piece around it, and so what may take its place.
#[derive(Clone, PartialEq)]
pub enum Sort {
    /// Text that must stay.
    Text,
    /// An expression that must stay, such as a pointer or the left side of an assignment.
    Operand,
    /// An expression without effects, of any integer type and value.
    Integer,
    /// The same, of any floating type and value.
    Real,
    /// An integer expression whose value is at least zero and less than this.
    Index(u32),
    /// Any number of statements.
    Statement,
    /// Text that may be left out.
    Optional,
    /// The declaration of this name, which may go if nothing else uses the name.
    Declaration(String),
    /// What goes when the declaration of this name does: a parameter's argument, or a member's value.
    Companion(String),
}

#[derive(Clone)]
enum Shape {
    /// `$0` stands for the first part, and so on through ASCII. A part may stand more than once.
    Form(String),
    List {
        separator: &'static str,
        if_empty: &'static str,
    },
}

#[derive(Clone)]
pub struct Node {
    pub sort: Sort,
    shape: Shape,
    pub parts: Vec<Node>,
}

impl<T: ToString> From<T> for Node {
    fn from(text: T) -> Node {
        Node::leaf(Sort::Text, text)
    }
}

/// The two characters that stand for a part in a form.
pub fn hole(part: usize) -> String {
    format!("${}", char::from(b'0' + part as u8))
}

impl Node {
    pub fn new(sort: Sort, form: impl Into<String>, parts: Vec<Node>) -> Node {
        Node { sort, shape: Shape::Form(form.into()), parts }
    }

    pub fn leaf(sort: Sort, text: impl ToString) -> Node {
        Node::new(sort, text.to_string(), Vec::new())
    }

    pub fn nothing() -> Node {
        Node::from("")
    }

    pub fn sequence(sort: Sort, parts: Vec<Node>) -> Node {
        Node { sort, shape: Shape::List { separator: " ", if_empty: "" }, parts }
    }

    pub fn commas(parts: Vec<Node>, if_empty: &'static str) -> Node {
        Node { sort: Sort::Text, shape: Shape::List { separator: ", ", if_empty }, parts }
    }

    /// This piece in a hole of another sort.
    pub fn within(self, sort: Sort) -> Node {
        Node::new(sort, "$0", vec![self])
    }

    pub fn is_nothing(&self) -> bool {
        matches!(&self.shape, Shape::Form(form) if form.is_empty())
    }

    /// The text on one line.
    pub fn text(&self) -> String {
        let mut text = String::new();
        self.write(&mut text, true);
        text
    }

    /// `is_delimited` says that no operator beside the piece could bind to a part of it.
    fn write(&self, text: &mut String, is_delimited: bool) {
        match &self.shape {
            Shape::Form(form) if form == "$0" => self.parts[0].write(text, is_delimited),
            Shape::Form(form) if !is_delimited && self.is_expression() && has_operator(form) => {
                text.push('(');
                self.write_form(text, form);
                text.push(')');
            }
            Shape::Form(form) => self.write_form(text, form),
            Shape::List { separator, if_empty } => {
                let parts: Vec<_> = self.parts.iter().filter(|part| !part.is_nothing()).collect();
                text.push_str(if parts.is_empty() { if_empty } else { "" });
                for (number, part) in parts.into_iter().enumerate() {
                    text.push_str(if number > 0 { separator } else { "" });
                    part.write(text, true);
                }
            }
        }
    }

    fn write_form(&self, text: &mut String, mut form: &str) {
        while let Some((before, rest)) = form.split_once('$') {
            let part = &self.parts[usize::from(rest.as_bytes()[0] - b'0')];
            form = &rest[1..];
            text.push_str(before);
            let opens = ["(", "[", ", ", " = ", "return "].iter().any(|end| before.ends_with(end));
            part.write(text, opens && form.starts_with([')', ']', ',', ';']));
        }
        text.push_str(form);
    }

    fn is_expression(&self) -> bool {
        matches!(self.sort, Sort::Operand | Sort::Integer | Sort::Real | Sort::Index(_))
    }
}

/// Whether an expression has a prefix or infix operator outside all brackets.
fn has_operator(form: &str) -> bool {
    let mut depth = 0;
    form.starts_with(['-', '+', '*', '&', '~', '!', '('])
        || form.bytes().any(|byte| {
            depth += i32::from(b"([".contains(&byte)) - i32::from(b")]".contains(&byte));
            byte == b' ' && depth == 0
        })
}

/// Breaks C text into indented lines. A block opens with `{` and a space, and an initializer without.
pub fn lay_out(text: &str) -> String {
    let (mut lines, mut line) = (String::new(), String::new());
    let (mut indent, mut brackets) = (0, 0);
    for (offset, character) in text.char_indices() {
        let rest = &text[offset + character.len_utf8()..];
        let is_outside = brackets == 0;
        let opens = is_outside && character == '{' && rest.starts_with(' ');
        let closes = is_outside && character == '}';
        match character {
            '(' | '{' if !opens => brackets += 1,
            ')' | '}' if !closes => brackets -= 1,
            _ => {}
        }
        indent -= usize::from(closes);
        let is_spare = character == ' ' && (line.is_empty() || line.ends_with(' '));
        if !is_spare && character != '\n' {
            line.push(character);
        }
        let goes_on = closes && (rest.starts_with(';') || rest.starts_with(" else"));
        if (opens || closes || character == '\n' || is_outside && character == ';') && !goes_on {
            lines.extend(["  ".repeat(indent).as_str(), &line, "\n"]);
            line.clear();
            indent += usize::from(opens);
        }
    }
    lines + line.trim_end()
}

/// Whether `name` is a whole word of the text.
pub fn uses_name(text: &str, name: &str) -> bool {
    let is_letter = |character: char| character.is_ascii_alphanumeric() || character == '_';
    text.match_indices(name).any(|(offset, _)| {
        !text[..offset].ends_with(is_letter) && !text[offset + name.len()..].starts_with(is_letter)
    })
}
