//! A sweep's points as a table for spreadsheets.

use serde::Deserialize;
use tsify::Tsify;

use super::SweepPoint;
use crate::formats::quoted;
use crate::scenario::Pick;

const HEADER: &str = "network,pick,size,strategy,trials,mean,interval_low,interval_high,percentile_5,percentile_95,is_lower_bound\n";

/// The sweep of one network.
#[derive(Deserialize, Tsify)]
pub struct TitledPoints {
    title: String,
    points: Vec<SweepPoint>,
}

pub fn sweep_csv(sweeps: &[TitledPoints]) -> String {
    let mut csv = HEADER.to_owned();
    for TitledPoints { title, points } in sweeps {
        for point in points {
            let SweepPoint {
                size,
                strategy,
                trials,
                mean,
                interval: [low, high],
                spread: [p5, p95],
                is_lower_bound,
                ..
            } = point;
            let (title, pick) = (quoted(title), point.pick.name());
            csv += &format!(
                "{title},{pick},{size},{strategy},{trials},{mean},{low},{high},{p5},{p95},{is_lower_bound}\n"
            );
        }
    }
    csv
}

impl Pick {
    pub fn name(self) -> &'static str {
        match self {
            Self::Random => "random",
            Self::Degree => "degree",
        }
    }
}
