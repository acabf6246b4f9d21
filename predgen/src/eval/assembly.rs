//! Puts a result together from those of its parts, as one list of components.

use std::cmp::Ordering;

use super::answers::{Component, Undefined};
use crate::body::{Assembly, End, Flag, Section};
use crate::syntax::layout::Layout;
use crate::syntax::options::Stage;
use crate::syntax::signature::Number;

/// What one part gives for one row.
#[derive(Clone)]
pub enum Piece {
    /// Its sign or, for a condition, `Greater` where it holds and `Equal` elsewhere.
    Answer(Ordering),
    Nearest(Vec<Component>),
    /// Each component rounded down and up.
    Bounds(Vec<[i64; 2]>),
}

pub type Placed = (Result<Piece, Undefined>, Stage);

/// Why a row has no result so far.
pub enum Gap {
    /// It needs this part, which has not been run on it.
    Needs(usize),
    Undefined(Undefined),
}

impl From<Undefined> for Gap {
    fn from(cause: Undefined) -> Self {
        Self::Undefined(cause)
    }
}

pub struct Row<'r> {
    /// The result of each part that has been run on it.
    pub pieces: &'r [Option<Placed>],
    pub stage: Stage,
    pub components: Vec<Component>,
}

impl Row<'_> {
    pub fn add_section(&mut self, section: &Section, layout: &Layout) -> Result<(), Gap> {
        for &(part, _) in &section.parts {
            let (piece, stage) = self.pieces[part].as_ref().ok_or(Gap::Needs(part))?;
            self.stage = self.stage.max(*stage);
            piece.as_ref().map_err(|cause| *cause)?;
        }
        self.add(&section.value, layout)
    }

    fn piece(&self, part: usize) -> Option<&Piece> {
        self.pieces[part].as_ref()?.0.as_ref().ok()
    }

    fn add(&mut self, assembly: &Assembly, layout: &Layout) -> Result<(), Gap> {
        let component = match (assembly, layout) {
            (Assembly::Answer(flag), Layout::Number(Number::Bool)) => {
                Component::Bool(self.flag(*flag).is_gt())
            }
            (Assembly::Answer(flag), _) => Component::Sign(self.flag(*flag)),
            (&Assembly::Number { part, component, end }, &Layout::Number(number)) => {
                match (self.piece(part), end) {
                    (Some(Piece::Bounds(all)), End::Whole { is_up }) => {
                        whole(all[component][usize::from(self.flag(is_up).is_gt())], number)?
                    }
                    (Some(Piece::Nearest(all)), _) => match all[component] {
                        Component::Integer(value) => whole(value, number)?,
                        float => float,
                    },
                    _ => Component::None,
                }
            }
            (Assembly::Optional(is_some, Some(section)), Layout::Option(inner))
                if self.flag(*is_some).is_gt() =>
            {
                return self.add_section(section, inner);
            }
            (Assembly::Group(all), _) => {
                return all
                    .iter()
                    .zip(layout.parts())
                    .try_for_each(|(part, layout)| self.add(part, layout));
            }
            _ => Component::None,
        };
        self.components.push(component);
        Ok(())
    }

    fn flag(&self, flag: Flag) -> Ordering {
        match flag {
            Flag::Constant(value) => value.cmp(&0),
            Flag::Part(part) => {
                if let Some(&Piece::Answer(sign)) = self.piece(part) {
                    sign
                } else {
                    Ordering::Equal
                }
            }
        }
    }
}

fn whole(value: i64, number: Number) -> Result<Component, Undefined> {
    match number.range() {
        Some((least, greatest)) if (least..=greatest).contains(&i128::from(value)) => {
            Ok(Component::Integer(value))
        }
        Some(_) => Err(Undefined::IntegerOutOfRange),
        None if number == Number::F32 => Ok(Component::F32(value as f32)),
        None => Ok(Component::F64(value as f64)),
    }
}
