//! The statements of one function.
//!
//! Each `let` opens a scope, which `rustc` recurses into for debug information, and LLVM takes more
//! than linear time over a function. So a long run of bindings is cut into closures that are never
//! inlined.

use std::collections::HashMap;
use std::fmt::Write;

use super::template::list;

/// The most bindings that are printed as they are.
const MOST_TOGETHER: usize = 768;
/// The bindings in one closure.
const PIECE: usize = 256;

enum Statement {
    Binding { name: String, expression: String },
    Other(String),
}

#[derive(Default)]
pub struct Block(Vec<Statement>);

impl Block {
    /// `name` must be new, and `expression` must not return.
    pub fn bind(&mut self, name: String, expression: String) {
        self.0.push(Statement::Binding { name, expression });
    }

    pub fn push(&mut self, statement: String) {
        self.0.push(Statement::Other(statement));
    }

    /// The statements, and then `result`.
    pub fn finish(mut self, result: String) -> String {
        self.push(result);
        let mut code = String::new();
        if self.0.len() <= MOST_TOGETHER {
            self.0.iter().for_each(|statement| statement.print(&mut code));
            return code;
        }
        let mut last_use = HashMap::new();
        for (index, statement) in self.0.iter().enumerate() {
            last_use.extend(statement.words().map(|word| (word, index)));
        }
        // What outlives a closure stays in its tuple, so the function itself holds few values.
        let mut places: HashMap<&str, String> = HashMap::new();
        let mut end = 0;
        let runs = self.0.chunk_by(|a, b| a.name().is_some() && b.name().is_some());
        for piece in runs.flat_map(|run| run.chunks(PIECE)) {
            end += piece.len();
            let (mut names, mut fields) = (Vec::new(), Vec::new());
            for statement in piece {
                for word in statement.words() {
                    if let Some(place) = places.get(word).filter(|_| !names.contains(&word)) {
                        names.push(word);
                        fields.push(place.as_str());
                    }
                }
            }
            let mut inside = match names.is_empty() {
                true => String::new(),
                false => format!("let {} = {};", tuple(&names), tuple(&fields)),
            };
            piece.iter().for_each(|statement| statement.print(&mut inside));
            if piece[0].name().is_none() {
                code += &inside;
                continue;
            }
            let outlives = |name: &&str| last_use.get(name).is_some_and(|&index| index >= end);
            let kept: Vec<&str> =
                piece.iter().filter_map(Statement::name).filter(outlives).collect();
            let _ = write!(
                code,
                "let Piece{end} = &rt::apart(move || {{ {inside} {} }});",
                tuple(&kept)
            );
            places
                .extend(kept.iter().zip(0..).map(|(&name, at)| (name, format!("Piece{end}.{at}"))));
        }
        code
    }
}

fn tuple(fields: &[&str]) -> String {
    format!("({})", list(fields))
}

impl Statement {
    fn name(&self) -> Option<&str> {
        if let Self::Binding { name, .. } = self { Some(name) } else { None }
    }

    fn words(&self) -> impl Iterator<Item = &str> {
        let (Self::Binding { expression: text, .. } | Self::Other(text)) = self;
        text.split(|c: char| !(c.is_ascii_alphanumeric() || c == '_'))
    }

    fn print(&self, code: &mut String) {
        let _ = match self {
            Self::Binding { name, expression } => write!(code, "let {name} = {expression};"),
            Self::Other(text) => write!(code, "{text}"),
        };
    }
}
