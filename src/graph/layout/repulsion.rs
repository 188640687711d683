//! The push of all bodies on each, approximated with a tree in the manner of Barnes and Hut.

use super::Bounds;
use crate::graph::Point;

const LEAF_SIZE: usize = 16;

/// A cell counts as one body from farther away than its own size times this.
const OPENING: f64 = 0.75;

struct Cell {
    centre: Point,
    mass: f64,
    size: f64,
    /// Its bodies, as a range of the tree's order.
    bodies: std::ops::Range<usize>,
    /// The next cell that is not inside this one.
    after: usize,
}

/// For each body, the sum over all others of their mass over their distance, pointing away from them.
pub fn field(points: &[Point], mass: &[f64], softening: f64) -> Vec<Point> {
    let mut order: Vec<(Point, usize)> = points.iter().copied().zip(0..).collect();
    let mut cells = Vec::new();
    split(&mut order, 0, mass, &mut cells);
    let mut field = vec![[0.0; 2]; points.len()];
    let mut sources: Vec<(Point, f64)> = Vec::new();
    for leaf in cells.iter().filter(|cell| cell.bodies.len() <= LEAF_SIZE) {
        sources.clear();
        let mut index = 0;
        while let Some(cell) = cells.get(index) {
            let reach = OPENING * (cell.size + leaf.size);
            let is_far = squared_gap(cell.centre, leaf.centre) > reach * reach;
            if is_far {
                sources.push((cell.centre, cell.mass));
            } else if cell.bodies.len() <= LEAF_SIZE {
                sources.extend(order[cell.bodies.clone()].iter().map(|&(point, body)| (point, mass[body])));
            }
            index = if is_far { cell.after } else { index + 1 };
        }
        // All of a leaf's bodies at once, in a shape that the compiler turns into SIMD.
        let bodies = &order[leaf.bodies.clone()];
        let [xs, ys]: [[f32; LEAF_SIZE]; 2] =
            [0, 1].map(|axis| std::array::from_fn(|lane| bodies[lane % bodies.len()].0[axis] as f32));
        let (mut push_x, mut push_y) = ([0.0_f32; LEAF_SIZE], [0.0_f32; LEAF_SIZE]);
        for &([x, y], mass) in &sources {
            for lane in 0..LEAF_SIZE {
                let (dx, dy) = (xs[lane] - x as f32, ys[lane] - y as f32);
                let strength = mass as f32 / (dx * dx + dy * dy + softening as f32);
                push_x[lane] += dx * strength;
                push_y[lane] += dy * strength;
            }
        }
        bodies
            .iter()
            .enumerate()
            .for_each(|(lane, &(_, body))| field[body] = [push_x[lane].into(), push_y[lane].into()]);
    }
    field
}

fn squared_gap(a: Point, b: Point) -> f64 {
    (a[0] - b[0]).powi(2) + (a[1] - b[1]).powi(2)
}

fn split(order: &mut [(Point, usize)], offset: usize, mass: &[f64], cells: &mut Vec<Cell>) {
    let mut bounds = Bounds { low: order[0].0, high: order[0].0 };
    let (mut total, mut moment) = (0.0, [0.0; 2]);
    for &(point, body) in order.iter() {
        total += mass[body];
        for axis in 0..2 {
            moment[axis] += mass[body] * point[axis];
            bounds.low[axis] = if point[axis] < bounds.low[axis] { point[axis] } else { bounds.low[axis] };
            bounds.high[axis] = if point[axis] > bounds.high[axis] { point[axis] } else { bounds.high[axis] };
        }
    }
    let axis = usize::from(bounds.size(1) > bounds.size(0));
    let index = cells.len();
    let (centre, bodies) = (moment.map(|sum| sum / total), offset..offset + order.len());
    cells.push(Cell { centre, mass: total, size: bounds.size(axis), bodies, after: 0 });
    if order.len() > LEAF_SIZE {
        let middle = order.len() / 2;
        order.select_nth_unstable_by(middle, |a, b| a.0[axis].total_cmp(&b.0[axis]));
        let (low, high) = order.split_at_mut(middle);
        split(low, offset, mass, cells);
        split(high, offset + middle, mass, cells);
    }
    cells[index].after = cells.len();
}
