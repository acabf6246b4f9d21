//! The vectors, points and square matrices of glam, nalgebra, mint and geo-types, by their names.
//!
//! Generated code reaches them only through fields and methods that every version has. So it needs
//! no dependency on the library, and rustc refuses any other type that lacks those.

use super::ast::AXIS_NAMES;
use super::layout::{Field, Form, Layout, Length, Named};
use super::number::Number;

/// What the name of a library's type says about it.
#[derive(Clone, Copy)]
pub struct Kind {
    pub library: Library,
    pub is_matrix: bool,
    pub length: usize,
    /// It is `None` where a type argument gives it, as in `Vector3<f64>`.
    pub number: Option<Number>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Library {
    Glam,
    /// mint's vectors and points have the same names and fields.
    Nalgebra,
    /// Only its matrices.
    Mint,
    GeoCoord,
    GeoPoint,
}

const GLAM_PREFIXES: [(&str, Number); 12] = [
    ("", Number::F32),
    ("D", Number::F64),
    ("I", Number::I32),
    ("U", Number::U32),
    ("I8", Number::I8),
    ("U8", Number::U8),
    ("I16", Number::I16),
    ("U16", Number::U16),
    ("I64", Number::I64),
    ("U64", Number::U64),
    ("ISize", Number::Isize),
    ("USize", Number::Usize),
];

impl Kind {
    pub fn named(name: &str) -> Option<Self> {
        let kind =
            |library, is_matrix, length, number| Some(Self { library, is_matrix, length, number });
        match name {
            "Coord" => return kind(Library::GeoCoord, false, 2, None),
            "Point" => return kind(Library::GeoPoint, false, 2, None),
            _ => {}
        }
        // glam's `Vec3A` and `Mat3A` differ from `Vec3` and `Mat3` only in their alignment.
        let name =
            name.strip_suffix('A').filter(|name| matches!(*name, "Vec3" | "Mat3")).unwrap_or(name);
        let stem = name.strip_suffix(['2', '3', '4'])?;
        let length = name[stem.len()..].parse().ok()?;
        match stem {
            "Vector" | "Point" => kind(Library::Nalgebra, false, length, None),
            "Matrix" => kind(Library::Nalgebra, true, length, None),
            "ColumnMatrix" | "RowMatrix" => kind(Library::Mint, true, length, None),
            "Mat" => kind(Library::Glam, true, length, Some(Number::F32)),
            "DMat" => kind(Library::Glam, true, length, Some(Number::F64)),
            _ => {
                let prefix = stem.strip_suffix("Vec")?;
                let (_, number) = GLAM_PREFIXES.iter().find(|(own, _)| *own == prefix)?;
                kind(Library::Glam, false, length, Some(*number))
            }
        }
    }

    /// How the numbers lie in the type. The caller says how it is written.
    pub fn layout(self, number: Number) -> Named {
        let Self { library, is_matrix, length, .. } = self;
        let line = Layout::Array(
            Box::new(Layout::Number(number)),
            Length { value: length, is_generic: false },
        );
        let lines = format!("[[{}; {length}]; {length}]", number.name());
        let field = |at: usize| {
            let axis = AXIS_NAMES[at];
            let (layout, reading) = match (library, is_matrix) {
                (Library::GeoPoint, _) => (Layout::Number(number), format!("$.{axis}()")),
                (_, false) => (Layout::Number(number), format!("$.{axis}")),
                (Library::Glam, true) => (line.clone(), format!("$.to_cols_array_2d()[{at}]")),
                (_, true) => {
                    (line.clone(), format!("::core::convert::Into::<{lines}>::into($)[{at}]"))
                }
            };
            Field { name: axis.into(), reading, layout }
        };
        let form = match (library, is_matrix) {
            (Library::Glam, true) => Form::Matrix { constructor: "from_cols_array_2d(&" },
            (Library::Nalgebra, true) => Form::Matrix { constructor: "from(" },
            _ => Form::FromArray,
        };
        Named {
            written: String::new(),
            form,
            fields: (0..length).map(field).collect(),
            is_glam: library == Library::Glam,
            declaration: None,
        }
    }
}
