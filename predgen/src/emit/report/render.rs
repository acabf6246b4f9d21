//! Prints one block of a report as text or as Markdown. Each result ends in a newline.

use super::document::Block;

pub fn text(block: Block) -> String {
    let underlined = |title: String, stroke: &str| {
        format!("{title}\n{}\n", stroke.repeat(title.chars().count()))
    };
    match block {
        Block::Title(title) => underlined(title, "="),
        Block::Heading(heading) => underlined(heading, "-"),
        Block::Paragraph(text) => lines("", [text]),
        Block::Quote(quoted) | Block::List(quoted) => lines("", quoted),
        Block::Code(code) => lines("    ", code),
        Block::Table(rows) => {
            let width = |column: usize| rows.iter().map(|row| row[column].chars().count()).max();
            let widths: Vec<usize> = (0..rows[0].len()).filter_map(width).collect();
            let padded = |(cell, width): (&String, &usize)| {
                format!("{cell}{}", " ".repeat(width + 2 - cell.chars().count()))
            };
            lines("", rows.iter().map(|row| row.iter().zip(&widths).map(padded).collect()))
        }
    }
}

pub fn markdown(block: Block) -> String {
    let all = |texts: Vec<String>| texts.iter().map(|text| escaped(text)).collect::<Vec<_>>();
    match block {
        Block::Title(title) => lines("## ", [escaped(&title)]),
        Block::Heading(heading) => lines("### ", [escaped(&heading)]),
        Block::Paragraph(text) => lines("", [escaped(&text)]),
        Block::Quote(quoted) => lines("> ", all(quoted)),
        Block::List(items) => lines("- ", all(items)),
        Block::Code(code) => format!("```text\n{}```\n", lines("", code)),
        Block::Table(rows) => {
            let rule = "---|".repeat(rows[0].len());
            let row = |row| format!(" {} |", all(row).join(" | "));
            let mut rows: Vec<String> = rows.into_iter().map(row).collect();
            rows.insert(1, rule);
            lines("|", rows)
        }
    }
}

fn lines(prefix: &str, lines: impl IntoIterator<Item = String>) -> String {
    let line = |line| format!("{}\n", format!("{prefix}{line}").trim_end());
    lines.into_iter().map(line).collect()
}

/// Markdown that shows exactly `text`, with no markup, link or HTML.
fn escaped(text: &str) -> String {
    let characters: Vec<char> = text.trim().chars().collect();
    let digits = characters.iter().take_while(|c| c.is_ascii_digit()).count();
    let is_letter = |index: usize| characters.get(index).is_some_and(|c| c.is_alphanumeric());
    let escape = |(index, &character): (usize, &char)| match character {
        '<' => "&lt;".into(),
        '>' => "&gt;".into(),
        '&' => "&amp;".into(),
        '_' if index > 0 && is_letter(index - 1) && is_letter(index + 1) => "_".into(),
        '\\' | '`' | '*' | '_' | '[' | ']' | '#' | '|' | '~' | '$' => format!("\\{character}"),
        // At the start of a line these begin a list, or underline a heading.
        '-' | '+' | '=' if index == 0 => format!("\\{character}"),
        '.' | ')' if index == digits && !is_letter(index + 1) => format!("\\{character}"),
        _ => character.to_string(),
    };
    characters.iter().enumerate().map(escape).collect()
}
