//! The attributes of nodes and links that mean something to Waylay, under any format's names.

use super::cursor::number;
use crate::graph::Point;

/// The way that y grows in a file. In Waylay it grows downward, as on a screen.
#[derive(Clone, Copy, PartialEq)]
pub enum YAxis {
    Down,
    Up,
}

/// What a file says about one node.
#[derive(Clone, Default)]
pub struct Attributes {
    pub label: Option<String>,
    name: Option<String>,
    plane: [Option<f64>; 2],
    longitude_latitude: [Option<f64>; 2],
    pub roles: Roles,
}

/// What a node is in the scenario.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Roles {
    pub colludes: bool,
    pub monitors: bool,
    pub is_hidden: bool,
    pub validates: bool,
}

impl Roles {
    /// Takes note of `key` if it names a role.
    pub fn set(&mut self, key: &str, value: &str) {
        match key.to_ascii_lowercase().as_str() {
            "colluder" => self.colludes = is_yes(value),
            "monitor" => self.monitors = is_yes(value),
            "validator" => self.validates = is_yes(value),
            "monitor_hidden" => self.is_hidden = is_yes(value),
            _ => {}
        }
    }
}

impl Attributes {
    /// Takes note of `key` if it is a known one. A `y` grows downward.
    pub fn set(&mut self, key: &str, value: &str) {
        self.set_with(YAxis::Down, key, value);
    }

    pub fn set_with(&mut self, y_axis: YAxis, key: &str, value: &str) {
        let text = || Some(value.to_owned()).filter(|_| !value.trim().is_empty());
        // Beyond this the canvas's arithmetic fails.
        let coordinate = || number(value).filter(|along| along.abs() <= 1e12);
        match key.to_ascii_lowercase().as_str() {
            "label" => self.label = self.label.take().or_else(text),
            "name" | "hostname" => self.name = self.name.take().or_else(text),
            "x" => self.plane[0] = coordinate(),
            "y" => self.plane[1] = coordinate().map(|y| if y_axis == YAxis::Up { 0.0 - y } else { y }),
            "longitude" | "lon" | "lng" | "long" => self.longitude_latitude[0] = coordinate(),
            "latitude" | "lat" => self.longitude_latitude[1] = coordinate(),
            _ => self.roles.set(key, value),
        }
    }

    /// A position in a format whose y grows upward.
    pub fn set_upward(&mut self, x: Option<&str>, y: Option<&str>) {
        self.set("x", x.unwrap_or(""));
        self.set_with(YAxis::Up, "y", y.unwrap_or(""));
    }

    pub fn flip_y(&mut self) {
        self.plane[1] = self.plane[1].map(|y| 0.0 - y);
    }

    pub fn take_name(&mut self) -> Option<String> {
        self.label.take().or(self.name.take())
    }

    /// Whether the longitude and latitude, if any, are possible ones.
    pub fn has_valid_geography(&self) -> bool {
        self.geographic()
            .is_none_or(|[longitude, latitude]| longitude.abs() <= 360.0 && latitude.abs() <= 90.0)
    }

    pub fn planar(&self) -> Option<Point> {
        Some([self.plane[0]?, self.plane[1]?])
    }

    pub fn geographic(&self) -> Option<Point> {
        Some([self.longitude_latitude[0]?, self.longitude_latitude[1]?])
    }
}

/// Whether a link's attribute is a weight, so that leaving it unused deserves a warning.
pub fn is_weight(key: &str) -> bool {
    const WEIGHTS: [&str; 9] =
        ["weight", "value", "cost", "metric", "dist", "distance", "length", "len", "capacity"];
    WEIGHTS.iter().any(|weight| key.eq_ignore_ascii_case(weight))
}

fn is_yes(value: &str) -> bool {
    matches!(value.trim().to_ascii_lowercase().as_str(), "1" | "true" | "yes")
}
