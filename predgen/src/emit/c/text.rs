//! Comments, functions and literals in C.

/// A comment that nothing in `lines` can end, nest or turn into a trigraph.
pub fn comment(lines: impl IntoIterator<Item = String>) -> String {
    let defused = |line: String| {
        let mut text = String::new();
        for character in line.chars() {
            if matches!(
                (text.chars().last(), character),
                (Some('*'), '/') | (Some('/'), '*') | (Some('?'), '?')
            ) {
                text.push(' ');
            }
            text.push(character);
        }
        text
    };
    let lines: Vec<String> = lines.into_iter().map(defused).collect();
    if let [line] = lines.as_slice() {
        return format!("/* {line} */\n");
    }
    let starred = lines.iter().map(|line| format!(" * {line}").trim_end().to_owned() + "\n");
    format!("/*\n{} */\n", starred.collect::<String>())
}

/// A function with these statements.
pub fn function(head: &str, statements: &[String]) -> String {
    let body: String = statements.iter().map(|statement| format!("    {statement}\n")).collect();
    format!("{head} {{\n{body}}}\n")
}

/// A decimal that reads back as exactly `value`, which is finite. C++ before 2017 has no
/// hexadecimal floats.
pub fn double(value: f64) -> String {
    format!("{value:?}")
}
