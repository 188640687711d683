//! The rough shape of a large graph, from distances to a few pivots (Brandes and Pich's Pivot MDS).

use crate::graph::{Graph, Point, Random, UNREACHABLE};
use crate::work::Progress;

const PIVOTS: usize = 24;

/// Positions at no particular scale, for a connected graph. O(links).
pub async fn sketch(graph: &Graph, random: &mut Random, progress: &Progress) -> Vec<Point> {
    let mut columns: Vec<Vec<f32>> = Vec::new();
    let mut nearest_pivot = vec![UNREACHABLE; graph.node_count()];
    let mut pivot = random.below(graph.node_count());
    for done in 0..PIVOTS {
        let distance = graph.distances(pivot);
        let squares = distance.iter().map(|&hops| f64::from(hops).powi(2));
        let mean = squares.clone().sum::<f64>() / distance.len() as f64;
        columns.push(squares.map(|square| (square - mean) as f32).collect());
        nearest_pivot.iter_mut().zip(distance).for_each(|(nearest, hops)| *nearest = hops.min(*nearest));
        pivot = graph.nodes().max_by_key(|&node| nearest_pivot[node]).unwrap_or(0);
        progress.report(done + 1, PIVOTS).await;
    }
    for node in graph.nodes() {
        let mean = columns.iter().map(|column| column[node]).sum::<f32>() / PIVOTS as f32;
        columns.iter_mut().for_each(|column| column[node] -= mean);
    }
    let product =
        |a: &[f32], b: &[f32]| a.iter().zip(b).map(|(&x, &y)| f64::from(x) * f64::from(y)).sum::<f64>();
    let matrix: Vec<Vec<f64>> =
        columns.iter().map(|a| columns.iter().map(|b| product(a, b)).collect()).collect();
    let first = leading_vector(&matrix, &[0.0; PIVOTS], random);
    let second = leading_vector(&matrix, &first, random);
    let along = |axis: &[f64], node: usize| {
        columns.iter().zip(axis).map(|(c, weight)| f64::from(c[node]) * weight).sum()
    };
    graph.nodes().map(|node| [along(&first, node), along(&second, node)]).collect()
}

/// The matrix's leading eigenvector at right angles to `avoid`, by power iteration.
fn leading_vector(matrix: &[Vec<f64>], avoid: &[f64], random: &mut Random) -> Vec<f64> {
    let dot = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(x, y)| x * y).sum::<f64>();
    let mut vector: Vec<f64> = avoid.iter().map(|_| random.unit()).collect();
    for _ in 0..100 {
        vector = matrix.iter().map(|row| dot(row, &vector)).collect();
        let overlap = dot(&vector, avoid);
        vector.iter_mut().zip(avoid).for_each(|(entry, other)| *entry -= overlap * other);
        let length = dot(&vector, &vector).sqrt().max(f64::MIN_POSITIVE);
        vector.iter_mut().for_each(|entry| *entry /= length);
    }
    vector
}
