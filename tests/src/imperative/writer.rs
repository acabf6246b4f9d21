//! Expands the rules at random.

use predgen_workloads::Random;
use rand::RngExt;

use super::rules::{KINDS, NUMBER, OPTION, Returned, START};

/// What a rule may do at some place.
#[derive(Clone, Copy)]
struct Place {
    /// How many more rules may be inside one another.
    depth: u32,
    returns: &'static Returned,
    is_pure: bool,
    is_in_loop: bool,
    has_label: bool,
}

impl Place {
    fn start_of(returns: &'static Returned, depth: u32) -> Self {
        Self { depth, returns, is_pure: false, is_in_loop: false, has_label: false }
    }

    fn allows(self, rule: &str) -> bool {
        let has = |words: &[&str]| words.iter().any(|word| rule.contains(word));
        !(self.is_pure && has(&["#S", "#X", "#Q", "?"])
            || has(&["?"]) && !self.returns.name.starts_with("Option")
            || has(&["break", "continue"]) && !self.is_in_loop
            || has(&[" 'outer"]) && !self.has_label)
    }
}

pub fn body(returns: &'static Returned, random: &mut Random) -> String {
    let statements = "#S\n".repeat(random.random_range(1..=5));
    expand(&format!("{START}\n{statements}#R"), Place::start_of(returns, 3), random)
}

fn expand(rule: &str, place: Place, random: &mut Random) -> String {
    let mut pieces = rule.split('#');
    let mut text = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let letter = piece.chars().next().expect("a letter after `#`");
        let place = Place { is_pure: place.is_pure || letter.is_lowercase(), ..place };
        text += &any(letter.to_ascii_uppercase(), place, random);
        text += &piece[1..];
    }
    text
}

fn any(letter: char, place: Place, random: &mut Random) -> String {
    let (rules, place) = match letter {
        'R' => (place.returns.values, place),
        // A statement in a loop, and in one with a label.
        'L' => ("#S", Place { is_in_loop: true, ..place }),
        'M' => ("#S", Place { is_in_loop: true, has_label: true, ..place }),
        // The bodies of closures.
        'F' => ("#S #R", Place::start_of(&NUMBER, place.depth)),
        'Q' => ("#S #R", Place::start_of(&OPTION, place.depth)),
        _ => {
            let kind = KINDS.iter().find(|kind| kind.letter == letter).expect("a known letter");
            let is_leaf =
                place.depth == 0 || random.random_bool(if letter == 'S' { 0.1 } else { 0.45 });
            let rules = if is_leaf { kind.leaves } else { kind.others };
            (rules, Place { depth: place.depth.saturating_sub(1), ..place })
        }
    };
    let rules: Vec<&str> =
        rules.split(['\n', '¦']).map(str::trim).filter(|rule| place.allows(rule)).collect();
    expand(rules[random.random_range(0..rules.len())], place, random)
}
