//! The statements of one stage.
//!
//! Optimisers take more than linear time over a function. So a long run of bindings is cut into
//! functions that are never inlined, and what outlives one of them is kept in a structure.

use std::collections::{HashMap, HashSet};

use super::text::function;

/// The most operations that are printed as they are.
const MOST_TOGETHER: usize = 3000;
/// The operations in one piece.
const PIECE: usize = 300;

/// The type of a variable.
#[derive(Clone, Copy)]
pub enum Type {
    Scalar(&'static str),
    Limbs(usize),
}

struct Statement {
    text: String,
    /// The variable that it declares.
    variable: Option<(String, Type)>,
    /// Its operations; `None` if it must stay in the stage's own function.
    weight: Option<usize>,
}

#[derive(Default)]
pub struct Block(Vec<Statement>);

impl Block {
    /// `text` declares `name`, from earlier variables and perhaps `fused`, and does not return.
    pub fn bind(&mut self, name: &str, kind: Type, text: String, weight: usize) {
        self.0.push(Statement { text, variable: Some((name.into(), kind)), weight: Some(weight) });
    }

    /// `text` declares `name` from anything. It is empty for a parameter.
    pub fn pin(&mut self, name: &str, kind: Type, text: String) {
        self.0.push(Statement { text, variable: Some((name.into(), kind)), weight: None });
    }

    pub fn push(&mut self, text: String) {
        self.0.push(Statement { text, variable: None, weight: None });
    }

    /// The function `name`, which starts with `head`, after the pieces that it calls.
    pub fn finish(self, name: &str, head: &str) -> String {
        let total: usize = self.0.iter().filter_map(|statement| statement.weight).sum();
        // Only a stage of moderate size is fused, and a piece would lose that.
        let is_fused = |one: &Statement| one.weight.is_some() && one.text.contains(", fused)");
        if total <= MOST_TOGETHER || self.0.iter().any(is_fused) {
            let texts = self.0.into_iter().map(|one| one.text).filter(|text| !text.is_empty());
            return function(head, &texts.collect::<Vec<_>>());
        }
        let owners = self.owners();
        let variables = self.0.iter().zip(&owners);
        let homes: HashMap<&str, usize> = variables
            .filter_map(|(one, &owner)| Some((&*one.variable.as_ref()?.0, owner)))
            .collect();
        let is_foreign = |word: &str, owner| homes.get(word).is_some_and(|&home| home != owner);
        let mut kept = HashSet::new();
        for (statement, &owner) in self.0.iter().zip(&owners) {
            kept.extend(words(&statement.text).filter(|word| is_foreign(word, owner)));
        }

        let derived = |part: &str| name.replacen('_', &format!("_{part}_"), 1);
        let structure = derived("kept");
        let mut bodies = vec![vec![format!("{structure} Kept[1];")]];
        let (mut fields, mut calls) = (Vec::new(), Vec::new());
        for (statement, &owner) in self.0.iter().zip(&owners) {
            if owner == bodies.len() {
                calls.push(bodies[0].len());
                bodies[0].push(String::new());
                bodies.push(Vec::new());
            }
            let placed = |word: &str| match is_foreign(word, owner) {
                true => format!("Kept->{word}"),
                false => word.to_owned(),
            };
            let text: String = words(&statement.text).map(placed).collect();
            bodies[owner].extend((!text.is_empty()).then_some(text));
            if let Some((name, kind)) = statement.variable.as_ref().filter(|v| kept.contains(&*v.0))
            {
                let (field, copy) = match kind {
                    Type::Scalar(kind) => {
                        (format!("{kind} {name};"), format!("Kept->{name} = {name};"))
                    }
                    Type::Limbs(length) => (
                        format!("uint64_t {name}[{length}];"),
                        format!("memcpy(Kept->{name}, {name}, sizeof {name});"),
                    ),
                };
                fields.push(field);
                bodies[owner].push(copy);
            }
        }

        let mut code = format!("{} {structure};\n", function("typedef struct", &fields).trim_end());
        let (mut main, parameter) = (bodies.remove(0), format!("{structure} *Kept"));
        for (index, (body, at)) in bodies.into_iter().zip(calls).enumerate() {
            let piece = derived(&format!("piece{index}"));
            code += &function(&format!("\nPREDGEN3_CALLED void {piece}({parameter})"), &body);
            main[at] = format!("{piece}(Kept);");
        }
        format!("{code}\n{}", function(head, &main))
    }

    /// For each statement the piece that has it, from 1, or 0 for the stage's own function.
    fn owners(&self) -> Vec<usize> {
        let (mut piece, mut filled) = (0, PIECE);
        let owner = |statement: &Statement| {
            let Some(weight) = statement.weight else {
                filled = PIECE;
                return 0;
            };
            if filled >= PIECE {
                (piece, filled) = (piece + 1, 0);
            }
            filled += weight;
            piece
        };
        self.0.iter().map(owner).collect()
    }
}

/// The identifiers and numbers of `text`, and all that is between them. A field keeps its dot.
fn words(text: &str) -> impl Iterator<Item = &str> {
    let is_word = |byte: &u8| byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'.');
    let runs = text.as_bytes().chunk_by(move |a, b| is_word(a) == is_word(b));
    runs.filter_map(|run| std::str::from_utf8(run).ok())
}
