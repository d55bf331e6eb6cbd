//! The frame of every page, and the small parts that pages share. All text goes through maud, which
//! escapes it.

use std::fmt::Display;

use maud::{DOCTYPE, Markup, PreEscaped, html};

const STYLE: &str = include_str!("page.css");
const SCRIPT: &str = include_str!("page.js");
/// A page loads nothing, and this has the browser hold it to that.
const POLICY: &str = "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'";

pub struct Section {
    title: String,
    body: Markup,
}

pub fn section(title: impl Into<String>, body: Markup) -> Section {
    Section { title: title.into(), body }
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
                nav {
                    strong { (title) }
                    @for (index, section) in sections.iter().enumerate() {
                        a href={ "#s" (index) } { (section.title) }
                    }
                }
                main {
                    h1 { (title) }
                    (summary)
                    @for (index, section) in sections.iter().enumerate() {
                        section id={ "s" (index) } { h2 { (section.title) } (section.body) }
                    }
                }
                script { (PreEscaped(SCRIPT)) }
            }
        }
    }
}

/// A table whose `rows` are `tr` elements.
pub fn table(headings: impl IntoIterator<Item = impl Display>, rows: Markup) -> Markup {
    html! {
        .scroll { table {
            thead { tr { @for heading in headings { th { (heading) } } } }
            tbody { (rows) }
        } }
    }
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
