//! Tables in plain text.

#[derive(Clone, Copy)]
pub enum Align {
    Left,
    Right,
}

/// Lays out rows under their headings, each column as wide as its widest cell.
pub fn table<const N: usize>(
    columns: [(&str, Align); N],
    rows: impl IntoIterator<Item = [String; N]>,
) -> String {
    let headings = columns.map(|(heading, _)| heading.to_owned());
    let rows: Vec<_> = [headings].into_iter().chain(rows).collect();
    let cell = |row: &[String; N], column: usize| {
        let widths = rows.iter().map(|row| row[column].chars().count());
        let width = widths.max().unwrap_or_default();
        match columns[column].1 {
            Align::Left => format!("{:<width$}", row[column]),
            Align::Right => format!("{:>width$}", row[column]),
        }
    };
    let line = |row| {
        let cells: Vec<_> = (0..N).map(|column| cell(row, column)).collect();
        cells.join("  ").trim_end().to_owned()
    };
    rows.iter().map(line).collect::<Vec<_>>().join("\n")
}
