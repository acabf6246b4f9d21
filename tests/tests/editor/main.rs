//! What rust-analyzer tells the user of an editor about a definition and its body.

mod server;

use serde_json::{Value, json};

use self::server::Server;

/// A label such as `@a` marks the token after it, and is removed before the server sees the file.
/// The occurrences of one variable share a label, and the first of them binds it.
const MARKED: &str = "
#![no_std]
#![deny(warnings)]

use predgen_runtime::{Point, Sign, construction, predicate};

#[predicate]
pub fn @function turn(@a a: impl Point<2>, b: [f64; 2], @c c: [f64; 2]) -> Sign {
    let @edge edge = b - @a a;
    let @shadow c = @c c - @a a;
    let (@area area, @pair pair) = (det![@edge edge; @shadow c], [@edge edge, b]);
    let @is_far is_far = norm2(@shadow c) > 1;
    if @is_far is_far { let @inner edge = @area area * 2; @inner edge } else { @edge edge.x * @pair pair[1].y }
}

#[predicate]
pub mod shapes {
    #[formula]
    fn lift(@p p: [f64; 2]) -> [f64; 3] {
        let @height height = norm2(@p p);
        [@p p.x, @p p.y, @height height]
    }

    #[predicate]
    pub fn is_above([@low low, high]: [[f64; 2]; 2], @own p: f64) -> bool {
        let @lifted lifted = lift(@low low) + lift(high);
        @lifted lifted.z > @own p
    }
}

#[construction(dimensions(2, 3))]
pub fn mean<const @length N: usize>(@v v: [f64; @length N]) -> f64 {
    let @twice twice = @v v * 2;
    norm2(@twice twice) / @length N
}

#[predicate]
pub fn slope(Site { x: @field run, y }: impl Point<2>) -> Sign {
    y - @field run
}

#[predicate(perturb(@moved first, second))]
pub fn order(@moved first: f64, second: f64) -> Sign {
    @moved first - second
}

pub const SCALE: f64 = 2.0;

macro_rules! define {
    ($name:ident, $x:ident) => {
        #[predicate]
        pub fn $name($x: f64) -> Sign {
            let (SCALE, unused, r#type) = (3, 4, x);
            SCALE * r#type
        }
    };
}
define!(tripled, x);

pub fn caller() -> bool {
    turn::@variant try_call([0.0; 2], [1.0; 2], [2.0; 2]).is_ok()
}

pub fn mistaken() -> bool {
    @mistake undeclared
}
";

/// A line and a column, counted from zero.
type Place = (u64, u64);

/// The file without its labels, and the place of each label.
fn unmarked() -> (String, Vec<(&'static str, Place)>) {
    let mut pieces = MARKED.split('@');
    let (mut source, mut labels) = (String::from(pieces.next().unwrap()), Vec::new());
    for piece in pieces {
        let (label, rest) = piece.split_once(' ').unwrap();
        let (line, last) = source.split('\n').enumerate().last().unwrap();
        labels.push((label, (line as u64, last.len() as u64)));
        source += rest;
    }
    (source, labels)
}

fn places(label: &str) -> Vec<Place> {
    let all = unmarked().1.into_iter().filter(|(one, _)| *one == label);
    let places: Vec<Place> = all.map(|(_, place)| place).collect();
    assert!(!places.is_empty(), "nothing is labelled `{label}`");
    places
}

/// Makes a request about the token at a place. A method ignores the parameters that it does not know.
fn ask(server: &mut Server, method: &str, (line, character): Place) -> Value {
    let parameters = json!({
        "textDocument": { "uri": server.uri },
        "position": { "line": line, "character": character },
        "newName": "Renamed",
    });
    let result = server.request(&format!("textDocument/{method}"), &parameters);
    result.unwrap_or_else(|error| panic!("{method} at {line}:{character}: {error}"))
}

/// Where each location or edit of a list starts, in order.
fn starts(list: &Value) -> Vec<Place> {
    let start = |one: &Value| {
        let start = &one["range"]["start"];
        (start["line"].as_u64().unwrap(), start["character"].as_u64().unwrap())
    };
    let mut starts: Vec<Place> = list.as_array().into_iter().flatten().map(start).collect();
    starts.sort_unstable();
    starts
}

/// The label of each variable, and what a hover over it shows.
const VARIABLES: [(&str, &str); 15] = [
    ("a", "a: Vector<2>"),
    ("c", "c: Vector<2>"),
    ("edge", "edge: Vector<2>"),
    ("shadow", "c: Vector<2>"),
    ("area", "area: Scalar"),
    ("pair", "pair: [Vector<2>; 2]"),
    ("is_far", "is_far: bool"),
    ("inner", "edge: Scalar"),
    ("p", "p: Vector<2>"),
    ("height", "height: Scalar"),
    ("low", "low: Vector<2>"),
    ("own", "p: Scalar"),
    ("lifted", "lifted: Vector<3>"),
    ("v", "v: Vector<2>"),
    ("twice", "twice: Vector<3>"),
];

/// The checks share one server, because it is slow to start.
#[test]
#[ignore = "needs rust-analyzer"]
fn rust_analyzer_understands_definitions() {
    let server = &mut Server::start(&unmarked().0);
    a_generated_function_leads_to_its_definition(server);
    a_use_of_a_variable_leads_to_its_binding(server);
    a_hover_shows_the_shape_of_a_variable(server);
    a_rename_from_any_occurrence_changes_them_all_and_nothing_else(server);
    only_the_users_mistake_gets_a_diagnostic(server);
}

fn a_generated_function_leads_to_its_definition(server: &mut Server) {
    // The server offers the attribute too.
    let targets = starts(&ask(server, "definition", places("variant")[0]));
    assert!(targets.contains(&places("function")[0]), "{targets:?}");
}

fn a_use_of_a_variable_leads_to_its_binding(server: &mut Server) {
    for (label, _) in VARIABLES {
        let places = places(label);
        for &place in &places[1..] {
            assert_eq!(
                starts(&ask(server, "definition", place)),
                [places[0]],
                "{label} at {place:?}"
            );
        }
    }
}

fn a_hover_shows_the_shape_of_a_variable(server: &mut Server) {
    for (label, expected) in VARIABLES {
        for place in places(label) {
            let text = ask(server, "hover", place)["contents"].to_string();
            assert!(text.contains(expected), "{label} at {place:?}: {text}");
        }
    }
}

fn a_rename_from_any_occurrence_changes_them_all_and_nothing_else(server: &mut Server) {
    for label in VARIABLES.map(|(label, _)| label).into_iter().chain(["length", "field", "moved"]) {
        for place in places(label) {
            let edit = ask(server, "rename", place);
            let files = edit["documentChanges"].as_array().into_iter().flatten();
            let edited: Vec<Vec<Place>> = files.map(|file| starts(&file["edits"])).collect();
            assert_eq!(edited, [places(label)], "{label} at {place:?}: {edit}");
        }
    }
}

fn only_the_users_mistake_gets_a_diagnostic(server: &mut Server) {
    let items = &ask(server, "diagnostic", (0, 0))["items"];
    assert_eq!(starts(items), places("mistake"), "{items}");
}
