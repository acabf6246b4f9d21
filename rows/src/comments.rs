//! Where a comment may start. In a table the same marks can be text, which `marked.rs` decides.

/// What a spreadsheet writes for a failed formula. These are no comments.
const FAILED_FORMULAS: [&str; 7] =
    ["#N/A", "#DIV/0!", "#VALUE!", "#REF!", "#NUM!", "#NAME?", "#NULL!"];

/// The offset of each mark that is not in quotes, from left to right.
pub fn marks(line: &str) -> impl Iterator<Item = usize> {
    // The backticks are the fence around what was copied from Markdown.
    let is_all_comment = line.trim_start().starts_with('%') || line.starts_with("```");
    let last_quote = line.rfind('"');
    let mut is_quoted = false;
    let is_mark = move |&(at, found): &(usize, &str)| {
        let (before, rest) = line.split_at(at);
        is_quoted ^= found == "\"" && (is_quoted || Some(at) != last_quote);
        // `1.#INF` is how some C libraries print infinity.
        let is_hash = rest.starts_with('#')
            && !before.ends_with('.')
            && !FAILED_FORMULAS.iter().any(|word| rest.starts_with(word));
        !is_quoted && (is_hash || rest.starts_with("//") && !before.ends_with(':'))
    };
    let others = line.match_indices(['#', '/', '"']).filter(is_mark).map(|(at, _)| at);
    is_all_comment.then_some(0).into_iter().chain(others)
}

/// The line up to its first mark.
pub fn without_comment(line: &str) -> &str {
    &line[..marks(line).next().unwrap_or(line.len())]
}

/// Whether nothing but blanks stands before a mark.
pub fn starts_with_mark(line: &str) -> bool {
    marks(line).next().is_some_and(|at| line[..at].trim().is_empty())
}

/// What a line says after the marks that it starts with.
pub fn uncommented(line: &str) -> &str {
    line.trim_start_matches(['#', '%', '/', ' ', '\t'])
}
