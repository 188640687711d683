//! Longitude and latitude on the canvas.

use super::{Bounds, LINK_LENGTH};
use crate::graph::Point;

/// Turns `[longitude, latitude]` into canvas positions: north up, true to shape at the middle latitude,
/// and cut at the Pacific only if the network does not lie across it.
pub fn project(places: &mut [Option<Point>]) {
    let span = |shift: f64| {
        let shifted: Vec<Point> =
            places.iter().flatten().map(|&[lon, lat]| [turned(lon, shift), lat]).collect();
        Bounds::around(&shifted).map(|bounds| (bounds, shift, shifted.len()))
    };
    let (Some(usual), Some(pacific)) = (span(0.0), span(360.0)) else { return };
    let (bounds, shift, count) = if pacific.0.size(0) < 0.6 * usual.0.size(0) { pacific } else { usual };
    let narrowing = f64::midpoint(bounds.low[1], bounds.high[1]).to_radians().cos().max(0.2);
    let extent = (bounds.size(0) * narrowing).max(bounds.size(1)).max(1e-9);
    let scale = 2.5 * LINK_LENGTH * (count as f64).sqrt() / extent;
    for place in places.iter_mut().flatten() {
        let east = (turned(place[0], shift) - bounds.low[0]) * narrowing;
        *place = [east, bounds.high[1] - place[1]].map(|degrees| (degrees * scale).round());
    }
}

fn turned(longitude: f64, shift: f64) -> f64 {
    if longitude < 0.0 { longitude + shift } else { longitude }
}
