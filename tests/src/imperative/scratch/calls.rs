//! Reads the rows in a scratch crate, and shows each answer as `eval` does.

use super::{Number, Sign};

#[derive(Clone, Copy, Debug)]
pub struct Span {
    pub low: Number,
    pub high: Number,
}

/// Prints a line for each row, and then an empty one.
pub fn each_row(call: fn([Number; 3], [Number; 3], Span, bool, usize) -> String) {
    let mut lines = String::new();
    for row in include_str!("rows.txt").lines() {
        let row: Vec<f64> = row.split(' ').map(|number| number.parse().unwrap()).collect();
        let at = |at: usize| Number::from(row[at]);
        let span = Span { low: at(6), high: at(7) };
        lines += &call([0, 1, 2].map(at), [3, 4, 5].map(at), span, row[8] == 1.0, row[9] as usize);
        lines += "\n";
    }
    println!("{lines}");
}

pub trait Shown {
    fn shown(&self) -> String;
}

macro_rules! shown {
    ($([$($part:ident),*] $type:ty, $it:ident => $text:expr;)*) => {$(
        impl<$($part: Shown),*> Shown for $type {
            fn shown(&self) -> String {
                let $it = self;
                $text
            }
        }
    )*};
}

shown! {
    [] f64, it => format!("{it:?}");
    [] f32, it => f64::from(*it).shown();
    [] bool, it => it.to_string();
    [] u8, it => it.to_string();
    [] i32, it => it.to_string();
    [] i64, it => it.to_string();
    [] usize, it => it.to_string();
    [] Sign, it => (*it as i8).to_string();
    [] Span, it => (it.low, it.high).shown();
    [A] Option<A>, it => it.as_ref().map_or("none".into(), A::shown);
    [A] [A; 3], it => it.each_ref().map(A::shown).join(" ");
    [A, B] (A, B), it => [it.0.shown(), it.1.shown()].join(" ");
    [A, B, C] (A, B, C), it => [it.0.shown(), it.1.shown(), it.2.shown()].join(" ");
}
