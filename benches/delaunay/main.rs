//! Whole Delaunay triangulations.
//!
//! `cargo bench --bench delaunay -- [TABLE]... [SET]...`, where a table is `peers`, `ties`,
//! `growth` or `hierarchy`, and a set is `r5`, `r20`, `e`, `grid` or a file of rows. Sets are added
//! to the rows of `peers`, and replace those of `hierarchy`. Sets alone mean `hierarchy`, and no
//! arguments mean every table.

mod hierarchy;
mod peers;
mod sets;
mod sorted;

use anyhow::Result;

const TABLES: [&str; 4] = ["hierarchy", "peers", "ties", "growth"];

fn main() -> Result<()> {
    let words = std::env::args().skip(1).filter(|word| word != "--bench");
    let (tables, sets): (Vec<_>, Vec<_>) = words.partition(|word| TABLES.contains(&&**word));
    let is_wanted = |table| match (&tables[..], &sets[..]) {
        ([], []) => true,
        ([], _) => table == "hierarchy",
        _ => tables.iter().any(|name| name == table),
    };
    // This goes first, as it reports the most memory that the process has held.
    if is_wanted("hierarchy") {
        hierarchy::run(&sets)?;
    }
    if is_wanted("peers") {
        sorted::beside_peers(&sets)?;
    }
    if is_wanted("ties") {
        sorted::ties()?;
    }
    if is_wanted("growth") {
        sorted::growth()?;
    }
    Ok(())
}
