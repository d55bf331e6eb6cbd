//! The frame of every page, and the small parts that pages share. All text goes through maud, which
//! escapes it.

use std::fmt::Display;

use maud::{DOCTYPE, Markup, PreEscaped, html};
use serde::Serialize;

const STYLE: &str = include_str!("page.css");
const SCRIPTS: [&str; 2] = [include_str!("lines.js"), include_str!("drawings.js")];
/// A page loads nothing, and this has the browser hold it to that.
const POLICY: &str = "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'";

/// Where in the user's file something came from. By this the page lights it up.
#[derive(Clone, Default, PartialEq, Serialize)]
pub struct Origin {
    pub line: Option<usize>,
    /// For inlined code, the lines of the calls that brought it here, from the outermost on.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub inlined_at: Vec<usize>,
}

impl Origin {
    pub fn at(line: Option<usize>) -> Origin {
        Origin { line, inlined_at: Vec::new() }
    }

    /// The attribute `data-calls`.
    pub fn calls(&self) -> Option<String> {
        (!self.inlined_at.is_empty()).then(|| joined(&self.inlined_at, " "))
    }
}

pub struct Section {
    title: String,
    body: Markup,
}

pub fn section(title: impl Into<String>, body: Markup) -> Section {
    Section { title: title.into(), body }
}

/// The `id` of the section with this `title`, for links to it.
pub fn anchor(title: &str) -> String {
    let spell = |character: char| match character {
        'a'..='z' | 'A'..='Z' | '0'..='9' | '_' => character.to_string(),
        _ => format!("-{:x}-", u32::from(character)),
    };
    format!("s-{}", title.chars().map(spell).collect::<String>())
}

pub fn page(title: &str, summary: Markup, sections: &[Section]) -> Markup {
    html! {
        (DOCTYPE)
        html lang="en" {
            head {
                meta charset="utf-8";
                meta http-equiv="Content-Security-Policy" content=(POLICY);
                meta name="viewport" content="width=device-width, initial-scale=1";
                title { (title) " explained" }
                style { (PreEscaped(STYLE)) }
            }
            body {
                nav tabindex="0" {
                    strong { (title) }
                    @for section in sections {
                        a href={ "#" (anchor(&section.title)) } { (section.title) }
                    }
                }
                main {
                    h1 { (title) }
                    (summary)
                    @for section in sections {
                        section id=(anchor(&section.title)) { h2 { (section.title) } (section.body) }
                    }
                }
                div #held hidden role="status" { strong {} code {} button { "Release" } }
                @for script in SCRIPTS { script { (PreEscaped(script)) } }
            }
        }
    }
}

/// A table whose `rows` are `tr` elements.
pub fn table(headings: impl IntoIterator<Item = impl Display>, rows: Markup) -> Markup {
    html! {
        .scroll tabindex="0" { table {
            thead { tr { @for heading in headings { th { (heading) } } } }
            tbody { (rows) }
        } }
    }
}

/// Lines of code or of rules, which scroll if they are many.
pub fn listing(lines: Markup) -> Markup {
    html! { pre.scroll tabindex="0" { (lines) } }
}

/// A cell that is marked as a conflict if it has several entries.
pub fn cell(entries: Option<&Vec<String>>) -> Markup {
    let entries = entries.map_or(&[][..], Vec::as_slice);
    html! {
        td.conflict[entries.len() > 1] {
            @for (index, entry) in entries.iter().enumerate() { @if index > 0 { br; } (entry) }
        }
    }
}

/// A part that the reader can fold away.
pub fn fold(title: impl Display, is_open: bool, body: Markup) -> Markup {
    html! { details open[is_open] { summary { (title) } (body) } }
}

pub fn note(text: impl Display) -> Markup {
    html! { p.note { (text) } }
}

pub fn verdict(text: impl Display, holds: bool) -> Markup {
    html! { span.badge.yes[holds].no[!holds] { (if holds { "✓ " } else { "✗ " }) (text) } }
}

pub fn joined(items: impl IntoIterator<Item = impl Display>, separator: &str) -> String {
    let items: Vec<_> = items.into_iter().map(|item| item.to_string()).collect();
    items.join(separator)
}

pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
