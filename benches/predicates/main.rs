//! Times generated predicates beside their peers, interleaved, on identical inputs.
//!
//! `cargo bench --bench predicates` prints every table. Words after `--` choose tables and rows,
//! as in `-- throughput insphere`.

mod batches;
mod constructions;
mod definitions;
mod driver;
mod floats;
mod roots;
mod scalar;
mod sums;
mod ties;
mod timing;
mod values;

type Table = fn(&Selection);

fn main() {
    let words: Vec<String> =
        std::env::args().skip(1).filter(|word| !word.starts_with("--")).collect();
    let tables: [(&str, Table); _] = [
        ("throughput", scalar::throughput),
        ("latency", scalar::latency),
        ("overhead", scalar::overhead),
        ("estimates", scalar::estimates),
        ("ties", ties::against_zeros),
        ("integers", scalar::integers),
        ("constructions", constructions::line_and_plane),
        ("values", values::points),
        ("value-batches", values::batches),
        ("sums", sums::rings),
        ("roots", roots::against_peers),
        ("batch", batches::in_cache),
        ("memory", batches::out_of_cache),
    ];
    let (chosen, rows): (Vec<String>, _) =
        words.into_iter().partition(|word| tables.iter().any(|(name, _)| name == word));
    let selection = Selection(rows);
    for (name, print) in tables {
        if chosen.is_empty() || chosen.iter().any(|word| word == name) {
            print(&selection);
        }
    }
}

/// The words that a row's label must hold.
struct Selection(Vec<String>);

impl Selection {
    fn includes(&self, label: &str) -> bool {
        self.0.iter().all(|word| label.contains(word))
    }
}
