//! The words, numbers and strings of one line of IR text.

/// What is wrong with the line that is being read.
pub type Result<T> = std::result::Result<T, String>;

/// Sizes and counts stay far enough below the range of `usize` that sums of them cannot overflow.
const LARGEST_SIZE: i64 = 1 << 40;

#[derive(Clone, Copy)]
pub struct Line<'a> {
    rest: &'a str,
}

fn is_word_character(character: char) -> bool {
    character.is_ascii_alphanumeric() || character == '_'
}

impl<'a> Line<'a> {
    pub fn new(text: &'a str) -> Line<'a> {
        Line { rest: text.trim_start() }
    }

    pub fn is_empty(&self) -> bool {
        self.rest.is_empty() || self.at(";")
    }

    pub fn expected<T>(&self, wanted: &str) -> Result<T> {
        match self.rest.split_whitespace().next().filter(|_| !self.is_empty()) {
            Some(found) => Err(format!("expected {wanted} before '{found}'")),
            None => Err(format!("expected {wanted} before the end of the line")),
        }
    }

    pub fn end(&self) -> Result<()> {
        if self.is_empty() { Ok(()) } else { self.expected("the end of the line") }
    }

    fn advance(&mut self, length: usize) -> &'a str {
        let (taken, rest) = self.rest.split_at(length);
        self.rest = rest.trim_start();
        taken
    }

    fn span(&self, belongs: impl Fn(char) -> bool) -> usize {
        self.rest.find(|character| !belongs(character)).unwrap_or(self.rest.len())
    }

    pub fn at(&self, mark: &str) -> bool {
        self.rest.starts_with(mark)
    }

    /// Passes a mark, or a prefix such as the `b` of a block.
    pub fn accept(&mut self, mark: &str) -> bool {
        let is_there = self.at(mark);
        self.advance(if is_there { mark.len() } else { 0 });
        is_there
    }

    pub fn expect(&mut self, mark: &str) -> Result<()> {
        if self.accept(mark) { Ok(()) } else { self.expected(&format!("'{mark}'")) }
    }

    pub fn word(&mut self) -> &'a str {
        self.advance(self.span(is_word_character))
    }

    /// Reads the name of a block, or with its `%` that of a value.
    pub fn name(&mut self, sigil: &str) -> Result<String> {
        self.expect(sigil)?;
        match self.word() {
            "" => self.expected("a name"),
            word => Ok(format!("{sigil}{word}")),
        }
    }

    /// Passes the next word if it is in the table, and returns its meaning.
    pub fn choice<T: Copy>(&mut self, table: &[(&str, T)]) -> Option<T> {
        let mut after = *self;
        let word = after.word();
        let (_, meaning) = table.iter().find(|(name, _)| *name == word)?;
        *self = after;
        Some(*meaning)
    }

    /// Passes any words up to one of `ends`, or to what is no word.
    pub fn skip_words_before(&mut self, ends: &[&str]) {
        let mut after = *self;
        while Some(after.word()).is_some_and(|word| !word.is_empty() && !ends.contains(&word)) {
            *self = after;
        }
    }

    /// Passes the position and the type that debug information adds to a line.
    pub fn skip_origin(&mut self) -> Result<()> {
        if self.accept("at") {
            self.string()?;
            self.size_after(":")?;
            self.size_after(":")?;
        }
        self.accept("type").then(|| self.size_after("#")).transpose().map(drop)
    }

    /// Passes all that is left, and returns it.
    pub fn skip_rest(&mut self) -> &'a str {
        self.advance(self.rest.len()).trim_end()
    }

    pub fn integer(&mut self) -> Result<i64> {
        let digits = self.rest.strip_prefix(['+', '-']).unwrap_or(self.rest);
        let length =
            self.rest.len() - digits.trim_start_matches(|c: char| c.is_ascii_digit()).len();
        let Ok(value) = self.rest[..length].parse() else { return self.expected("a number") };
        self.advance(length);
        Ok(value)
    }

    /// Reads the `+8` or `-8` that may follow an address.
    pub fn addend(&mut self) -> Result<i64> {
        if self.at("+") || self.at("-") { self.integer() } else { Ok(0) }
    }

    /// Reads a size or an index that comes after `mark`.
    pub fn size_after(&mut self, mark: &str) -> Result<usize> {
        self.expect(mark)?;
        match self.integer()? {
            size @ 0..=LARGEST_SIZE => Ok(size as usize),
            size => Err(format!("{size} is out of range")),
        }
    }

    pub fn alignment(&mut self) -> Result<usize> {
        let alignment = self.size_after("align")?;
        alignment
            .is_power_of_two()
            .then_some(alignment)
            .ok_or(format!("{alignment} is not a power of two"))
    }

    pub fn string(&mut self) -> Result<Vec<u8>> {
        let Some((body, _)) = self.rest.strip_prefix('"').and_then(|rest| rest.split_once('"'))
        else {
            return self.expected("a string");
        };
        self.advance(body.len() + "\"\"".len());
        let mut parts = body.split('\\');
        let mut bytes = parts.next().unwrap_or_default().as_bytes().to_vec();
        for part in parts {
            let byte = part.get(..2).and_then(|digits| u8::from_str_radix(digits, 16).ok());
            bytes.push(byte.ok_or("expected two hexadecimal digits after '\\'")?);
            bytes.extend(&part.as_bytes()[2..]);
        }
        Ok(bytes)
    }

    pub fn symbol_name(&mut self) -> Result<String> {
        self.expect("@")?;
        let quoted = if self.at("\"") { self.string()? } else { Vec::new() };
        let has_plain_part = quoted.is_empty() || self.at(".");
        let length = self
            .span(|character| has_plain_part && (is_word_character(character) || character == '.'));
        Ok(String::from_utf8_lossy(&quoted).into_owned() + self.advance(length))
    }
}
