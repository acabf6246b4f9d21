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

/// A decimal that reads back as exactly `value`, or positive infinity. C++ before 2017 has no
/// hexadecimal floats.
pub fn double(value: f64) -> String {
    if value == f64::INFINITY { "predgen3_infinity()".into() } else { format!("{value:?}") }
}

/// `statements` between braces, after `opening`.
pub fn braced(opening: &str, statements: impl IntoIterator<Item = String>) -> Vec<String> {
    let inside = statements.into_iter().map(|statement| format!("    {statement}"));
    let first = format!("{opening} {{").trim_start().to_owned();
    [first].into_iter().chain(inside).chain(["}".into()]).collect()
}

/// The two copies of the function `name`, whose last parameter says whether products are fused,
/// and the call that picks one.
pub fn copies(name: &str, parameters: &str, arguments: &str) -> (String, String) {
    let [fused, split] = ["_fused_", "_split_"].map(|how| name.replacen('_', how, 1));
    let code = format!(
        "\nPREDGEN3_FUSED int {fused}({parameters}) {{ return {name}({arguments}, 1); }}\n\
         PREDGEN3_CALLED int {split}({parameters}) {{ return {name}({arguments}, 0); }}\n"
    );
    (code, format!("(PREDGEN3_HAS_FMA ? {fused}({arguments}) : {split}({arguments}))"))
}
