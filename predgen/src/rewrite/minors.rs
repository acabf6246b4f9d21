//! Expands determinants into minors, each of which is computed once.

use std::collections::HashMap;

use crate::graph::{Graph, Id, Inputs, Node, Op, Real, transposed};
use crate::limits::{self, TooLarge};

/// Pairs of an expanded determinant and its mirrored form, which has the same value and suits two
/// vector lanes. See [`in_halves`].
pub type Mirrored = Vec<(Id, Id)>;

/// Replaces every determinant under `roots` by sums and products, and returns the new roots. `late`
/// is the parameter that a batch varies.
pub fn expand_all(
    graph: &mut Graph<Real>,
    roots: &[Id],
    inputs: &Inputs,
    late: Option<usize>,
) -> Result<(Vec<Id>, Mirrored), TooLarge> {
    // The graph also holds negations and unused nodes, so this looser limit only stops runaway
    // growth. The real limit is checked at the end.
    let brake = graph.len() + 3 * limits::NODES;
    let mut expanded: HashMap<Id, Entry> = HashMap::new();
    let mut mirrored = Vec::new();
    for id in graph.reachable(roots, |_| true) {
        let node = graph.node(id).clone();
        let parts: Vec<Entry> = node.operands().iter().map(|id| expanded[id]).collect();
        let mut owner = parts.iter().find_map(|part| part.owner);
        let mut is_late = parts.iter().any(|part| part.is_late);
        let new = match node {
            Node::Op(Op::Input(input)) => {
                (owner, is_late) = (Some(input), Some(inputs[input].parameter) == late);
                id
            }
            Node::Op(_) => graph.rebuild(id, |id| expanded[&id].id),
            Node::Det(rows) => {
                let rows: Vec<Vec<Entry>> =
                    parts.chunks(rows.len()).map(<[Entry]>::to_vec).collect();
                let halves = late.is_none().then(|| in_halves(graph, &rows, inputs)).flatten();
                let minors = expand(graph, rows, inputs);
                mirrored.extend(halves.map(|halves| (minors, halves)));
                minors
            }
        };
        if graph.len() > brake {
            return Err(TooLarge);
        }
        graph.inherit_name(new, id);
        expanded.insert(id, Entry { id: new, is_late, owner });
    }
    let roots: Vec<Id> = roots.iter().map(|root| expanded[root].id).collect();
    if graph.reachable(&roots, |_| true).len() > limits::NODES {
        Err(TooLarge)
    } else {
        Ok((roots, mirrored))
    }
}

#[derive(Clone, Copy)]
struct Entry {
    id: Id,
    /// Whether it depends on the parameter that a batch varies.
    is_late: bool,
    /// The first input that it depends on. Minors are named after that input's point.
    owner: Option<usize>,
}

/// Builds a determinant of order 3 as h(x, y) - h(y, x), if each row starts with two consecutive
/// coordinates x and y of one point.
///
/// That takes one more product than the minors do. But the halves differ only by exchanging two
/// numbers that lie side by side, so LLVM computes both at once, with few shuffles.
fn in_halves(graph: &mut Graph<Real>, rows: &[Vec<Entry>], inputs: &Inputs) -> Option<Id> {
    let [p, q, r] = rows else { return None };
    for row in rows {
        let (x, y) = (row[0].owner?, row[1].owner?);
        if y != x + 1 || inputs[x].parameter != inputs[y].parameter {
            return None;
        }
    }
    let mut half = |x: usize, y: usize| {
        let (first, second) = (graph.mul(q[y].id, r[2].id), graph.mul(r[y].id, q[2].id));
        let (minor, across) = (graph.sub(first, second), graph.mul(q[y].id, r[x].id));
        let (first, second) = (graph.mul(p[x].id, minor), graph.mul(p[2].id, across));
        let half = graph.sub(first, second);
        graph.name(half, || ["half_xy", "half_yx"][x].into());
        half
    };
    let (first, second) = (half(0, 1), half(1, 0));
    Some(graph.sub(first, second))
}

/// Expands one determinant, by rows or by columns, whichever is cheaper; call these its lines.
///
/// It builds the minors of the first two lines, then of the first three, and so on. Lines that a
/// batch varies or that have a high degree come last, where they are multiplied least often.
fn expand(graph: &mut Graph<Real>, rows: Vec<Vec<Entry>>, inputs: &Inputs) -> Id {
    let weight = |line: &Vec<Entry>| {
        (
            line.iter().any(|entry| entry.is_late),
            line.iter().map(|entry| graph.extent(entry.id).degree).max(),
        )
    };
    let columns = transposed(&rows);
    let cost = |lines: &[Vec<Entry>]| -> (usize, u32) {
        let weights = lines.iter().map(weight);
        (
            weights.clone().filter(|weight| weight.0).count(),
            weights.filter_map(|weight| weight.1).sum(),
        )
    };
    let by_rows = cost(&rows) < cost(&columns);
    let label = |across: &Vec<Entry>| {
        let input = &inputs[across.iter().find_map(|entry| entry.owner)?];
        if by_rows { input.component.clone() } else { Some(input.owner.clone()) }
    };
    let labels = if by_rows { &columns } else { &rows }.iter().enumerate();
    let labels: Vec<String> =
        labels.map(|(index, across)| label(across).unwrap_or(index.to_string())).collect();

    let mut lines: Vec<_> = if by_rows { rows } else { columns }.into_iter().enumerate().collect();
    lines.sort_by_key(|(_, line)| weight(line));
    let mut is_odd = false;
    for (at, (place, _)) in lines.iter().enumerate() {
        lines[..at].iter().for_each(|(earlier, _)| is_odd ^= earlier > place);
    }

    // `minors[set]` is the determinant of the first |set| lines at the positions in `set`.
    let mut minors = vec![graph.constant(1.0)];
    for set in 1_usize..1 << lines.len() {
        let positions: Vec<usize> =
            (0..lines.len()).filter(|position| set >> position & 1 == 1).collect();
        let (_, line) = &lines[positions.len() - 1];
        let mut terms = Vec::new();
        for (rank, &position) in positions.iter().rev().enumerate() {
            let term = graph.mul(minors[set ^ 1 << position], line[position].id);
            if !graph.is_zero(term) {
                terms.push(graph.signed(term, rank % 2 == 1));
            }
        }
        let minor = graph.sum(&terms);
        if terms.len() > 1 && positions.len() < lines.len() {
            let parts: Vec<&str> =
                positions.iter().map(|&position| labels[position].as_str()).collect();
            let joint = if parts.iter().all(|part| part.len() == 1) { "" } else { "_" };
            graph.name(minor, || format!("minor_{}", parts.join(joint)));
        }
        minors.push(minor);
    }
    graph.signed(minors[minors.len() - 1], is_odd)
}
