//! The choices that settle what a file leaves open. Each parses from the value of its flag.

use std::str::FromStr;

/// How to read a file. Where a choice is `None` and matters, there is a warning.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct RowOptions {
    /// `--columns`: overrides the header.
    pub columns: Option<Columns>,
    /// `--first-row`: the default is [`FirstRow::Data`].
    pub first_row: Option<FirstRow>,
    /// `--hex`: the default is [`Hex::Value`].
    pub hex: Option<Hex>,
    /// `--integers`: the default is [`Integers::Round`].
    pub integers: Option<Integers>,
}

/// What a caller takes for one row.
#[derive(Clone, Copy, PartialEq)]
pub enum Shape<'a> {
    /// Every column, whatever its name.
    Table,
    /// Two or three coordinates.
    Point,
    /// The inputs of a predicate, with names such as `a_x`.
    Call(&'a [String]),
}

/// The columns to read, in order: names, positions from 1, or ranges, as in `lon,lat` or `2-4`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Columns(Vec<Column>);

#[derive(Clone, Debug, PartialEq, Eq)]
enum Column {
    Index(usize),
    Name(String),
}

impl FromStr for Columns {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let mut columns = Vec::new();
        for item in text.split(',').map(str::trim) {
            let (first, last) = item.split_once('-').unwrap_or((item, item));
            match (first.parse::<u16>(), last.parse::<u16>()) {
                (Ok(0), Ok(_)) => return Err("the first column is 1".into()),
                (Ok(first), Ok(last)) if first <= last => {
                    columns.extend((first - 1..last).map(|index| Column::Index(index.into())));
                }
                (Ok(_), Ok(_)) => return Err(format!("the range `{item}` runs backwards")),
                _ if item.is_empty() => return Err("write a name or a position for each".into()),
                _ => columns.push(Column::Name(item.into())),
            }
        }
        Ok(Self(columns))
    }
}

impl Columns {
    /// The index of each under a header with these `names`, in which case and units do not count.
    ///
    /// # Errors
    ///
    /// With a name that is not that of exactly one column.
    pub fn indices(&self, names: &[&str]) -> Result<Vec<usize>, &str> {
        let named = |name: &str| {
            let name_words = words(name);
            only(names, |other| other == name).or_else(|| {
                only(names, |other| !name_words.is_empty() && words(other) == name_words)
            })
        };
        let indices = self.0.iter().map(|column| match column {
            Column::Index(index) => Ok(*index),
            Column::Name(name) => named(name).ok_or(name.as_str()),
        });
        indices.collect()
    }
}

/// The index of the only name that passes `test`.
pub fn only(names: &[&str], test: impl Fn(&str) -> bool) -> Option<usize> {
    let mut found = (0..names.len()).filter(|&at| test(names[at]));
    found.next().filter(|_| found.next().is_none())
}

/// The words of a column's name in lower case, without a unit in brackets.
pub fn words(name: &str) -> Vec<String> {
    let name = name.split(['(', '[']).next().unwrap_or(name);
    let words = name.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
    words.map(str::to_lowercase).collect()
}

macro_rules! choice {
    ($(#[$doc:meta])* $name:ident { $($(#[$about:meta])* $variant:ident = $word:literal,)* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[non_exhaustive]
        pub enum $name {
            $($(#[$about])* $variant,)*
        }

        impl FromStr for $name {
            type Err = String;

            fn from_str(text: &str) -> Result<Self, String> {
                match text {
                    $($word => Ok(Self::$variant),)*
                    _ => Err(format!("write one of {}", [$($word),*].join(", "))),
                }
            }
        }
    };
}

choice! {
    /// What a first row of numbers is, if no header stands above it.
    FirstRow {
        /// A row like the others.
        Data = "data",
        /// Names or counts, which are skipped.
        Header = "header",
    }
}

choice! {
    /// What a hexadecimal integer such as `0x3f800000` is, where a float is wanted.
    Hex {
        /// That integer.
        Value = "value",
        /// The bits of an `f32`.
        F32Bits = "f32-bits",
        /// The bits of an `f64`.
        F64Bits = "f64-bits",
    }
}

choice! {
    /// What becomes of an integer that its float type does not hold.
    Integers {
        /// It is rounded, as any decimal is.
        Round = "round",
        /// It is kept. Points are moved together to where `f64` holds them, or else refused.
        Exact = "exact",
    }
}
