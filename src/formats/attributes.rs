//! The attributes of nodes and links that mean something to Waylay, under any format's names.

use super::cursor::number;
use crate::graph::Point;

/// What a file says about one node.
#[derive(Clone, Default)]
pub struct Attributes {
    pub label: Option<String>,
    name: Option<String>,
    plane: [Option<f64>; 2],
    globe: [Option<f64>; 2],
    pub colludes: bool,
}

impl Attributes {
    /// Takes note of `key` if it is a known one.
    pub fn set(&mut self, key: &str, value: &str) {
        let text = || Some(value.to_owned()).filter(|_| !value.trim().is_empty());
        // Beyond this the canvas's arithmetic fails.
        let coordinate = || number(value).filter(|along| along.abs() <= 1e12);
        match key.to_ascii_lowercase().as_str() {
            "label" => self.label = self.label.take().or_else(text),
            "name" | "hostname" => self.name = self.name.take().or_else(text),
            "x" => self.plane[0] = coordinate(),
            "y" => self.plane[1] = coordinate(),
            "longitude" | "lon" | "lng" | "long" => self.globe[0] = coordinate(),
            "latitude" | "lat" => self.globe[1] = coordinate(),
            "colluder" => {
                self.colludes = matches!(value.trim().to_ascii_lowercase().as_str(), "1" | "true" | "yes")
            }
            _ => {}
        }
    }

    /// A position in a format whose y grows upward.
    pub fn set_upward(&mut self, x: Option<&str>, y: Option<&str>) {
        self.set("x", x.unwrap_or(""));
        self.set("y", y.unwrap_or(""));
        self.plane[1] = self.plane[1].map(|up| 0.0 - up);
    }

    pub fn take_name(&mut self) -> Option<String> {
        self.label.take().or(self.name.take())
    }

    /// Whether the longitude and latitude, if any, are possible ones.
    pub fn is_on_earth(&self) -> bool {
        self.on_globe().is_none_or(|[longitude, latitude]| longitude.abs() <= 360.0 && latitude.abs() <= 90.0)
    }

    pub fn on_plane(&self) -> Option<Point> {
        Some([self.plane[0]?, self.plane[1]?])
    }

    pub fn on_globe(&self) -> Option<Point> {
        Some([self.globe[0]?, self.globe[1]?])
    }
}

/// Whether a link's attribute is a weight, which the model has no place for.
pub fn is_weight(key: &str) -> bool {
    const WEIGHTS: [&str; 9] =
        ["weight", "value", "cost", "metric", "dist", "distance", "length", "len", "capacity"];
    WEIGHTS.iter().any(|weight| key.eq_ignore_ascii_case(weight))
}
