//! Vectors, determinants and planes.

use super::exact::Exact;

/// Each float, exactly.
pub fn exact(values: &[f64]) -> Vec<Exact> {
    values.iter().map(|&value| value.into()).collect()
}

/// The dot product.
pub fn dot(a: &[Exact], b: &[Exact]) -> Exact {
    a.iter().zip(b).fold(0.0.into(), |sum: Exact, (x, y)| sum + x * y)
}

/// a - b.
pub fn minus(a: &[Exact], b: &[Exact]) -> Vec<Exact> {
    a.iter().zip(b).map(|(x, y)| x - y).collect()
}

/// The squared distance.
pub fn distance2(a: &[Exact], b: &[Exact]) -> Exact {
    dot(&minus(a, b), &minus(a, b))
}

/// The distance.
pub fn distance(a: &[Exact], b: &[Exact]) -> Exact {
    distance2(a, b).sqrt()
}

/// The length.
pub fn length(a: &[Exact]) -> Exact {
    dot(a, a).sqrt()
}

/// A determinant, by Bird's algorithm, which needs neither minors nor division.
pub fn det(matrix: &[Vec<Exact>]) -> Exact {
    let order = matrix.len();
    let mut current = matrix.to_vec();
    for _ in 1..order {
        let mut trace = Exact::from(0.0);
        for row in (0..order).rev() {
            let diagonal = std::mem::replace(&mut current[row][row], -trace.clone());
            trace = trace + diagonal;
            let entry = |column: usize| {
                (row..order)
                    .fold(0.0.into(), |sum: Exact, k| sum + &current[row][k] * &matrix[k][column])
            };
            current[row] = (0..order).map(entry).collect();
        }
    }
    &current[0][0] * if order.is_multiple_of(2) { -1.0 } else { 1.0 }
}

/// The determinant of each point minus the last.
pub fn orientation(points: &[&[Exact]]) -> Exact {
    let (last, others) = points.split_last().expect("at least one point");
    det(&others.iter().map(|point| minus(point, last)).collect::<Vec<_>>())
}

/// The determinant of each point minus the last, with the power of the last appended.
pub fn power_test(points: &[&[Exact]], weights: &[&Exact]) -> Exact {
    let last = points.len() - 1;
    let row = |index: usize| {
        let power = distance2(points[index], points[last]) - weights[index] + weights[last];
        [minus(points[index], points[last]), vec![power]].concat()
    };
    det(&(0..last).map(row).collect::<Vec<_>>())
}

/// The power test without weights.
pub fn in_sphere(points: &[&[Exact]]) -> Exact {
    power_test(points, &vec![&Exact::from(0.0); points.len()])
}

/// The one x with `normal`·x = `offset` for each plane, by Cramer's rule; undefined if there is none.
pub fn solve(planes: &[(Vec<Exact>, Exact)]) -> Vec<Exact> {
    let replaced = |column: Option<usize>| {
        let row = |(normal, offset): &(Vec<Exact>, Exact)| {
            let mut row = normal.clone();
            column.into_iter().for_each(|column| row[column] = offset.clone());
            row
        };
        det(&planes.iter().map(row).collect::<Vec<_>>())
    };
    let denominator = replaced(None);
    (0..planes.len()).map(|column| replaced(Some(column)) / &denominator).collect()
}

/// The hyperplane through as many points as there are dimensions, as a normal and an offset.
pub fn plane_through(points: &[&[Exact]]) -> (Vec<Exact>, Exact) {
    let edges: Vec<_> = points[1..].iter().map(|point| minus(point, points[0])).collect();
    let unit = |axis| (0..points.len()).map(|index| f64::from(index == axis).into()).collect();
    let normal: Vec<Exact> =
        (0..points.len()).map(|axis| det(&[edges.clone(), vec![unit(axis)]].concat())).collect();
    let offset = dot(&normal, points[0]);
    (normal, offset)
}

/// The points that are as far from `a` as from `b`, as a normal and an offset.
pub fn bisector(a: &[Exact], b: &[Exact]) -> (Vec<Exact>, Exact) {
    (minus(a, b), (dot(a, a) - dot(b, b)) * 0.5)
}

/// Where the line through `p` and `q` meets a hyperplane.
pub fn line_meets(p: &[Exact], q: &[Exact], (normal, offset): &(Vec<Exact>, Exact)) -> Vec<Exact> {
    let [at_p, at_q] = [p, q].map(|point| dot(normal, point) - offset);
    p.iter().zip(q).map(|(p, q)| (q * &at_p - p * &at_q) / (&at_p - &at_q)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn determinants_have_their_known_values() {
        let of =
            |rows: &[&[f64]]| det(&rows.iter().map(|row| exact(row)).collect::<Vec<_>>()).to_f64();
        assert_eq!(of(&[&[7.0]]), 7.0);
        assert_eq!(of(&[&[1.0, 2.0], &[3.0, 4.0]]), -2.0);
        assert_eq!(of(&[&[2.0, 0.0, 1.0], &[1.0, 3.0, 2.0], &[1.0, 1.0, 4.0]]), 18.0);
        let vandermonde = [1.0, 2.0, 4.0, 7.0].map(|x| [1.0, x, x * x, x * x * x]);
        assert_eq!(of(&vandermonde.each_ref().map(|row| row.as_slice())), 540.0);
    }
}
