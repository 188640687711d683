//! Which cells of a matrix are links. That is known only once the greatest entry is.

use super::builder::NetworkBuilder;
use super::cost_values::{Commas, cost_number, is_infinity, states_nothing};
use crate::formats::error::{ReadErrorKind, Result};
use crate::formats::limits::{Limit, MAX_LINKS};
use crate::formats::warning::Warning;
use crate::formats::wording::excerpt;
use crate::graph::Node;

/// The number in a cell, which is 0 for every spelling of "no link" that holds in any matrix.
pub fn cell_value(cell: &str) -> Option<f64> {
    match cell {
        "0" | "FALSE" | "False" | "false" => Some(0.0),
        "1" | "TRUE" | "True" | "true" => Some(1.0),
        _ => match cost_number(cell) {
            Some(-1.0) => Some(0.0),
            None if states_nothing(cell) || is_infinity(cell) => Some(0.0),
            value => value,
        },
    }
}

/// 99, 999, …, or the greatest number of a machine's word.
pub fn stands_for_infinity(value: f64) -> bool {
    (2..16).any(|digits| value == (10_u64.pow(digits) - 1) as f64)
        || [i32::MAX.into(), u32::MAX.into(), i64::MAX as f64].contains(&value)
}

/// 100, 1000, …, or 255, 256, …, which some programs use for "no link", but which may be real costs.
fn is_round(value: f64) -> bool {
    let whole = value as u64;
    let is_binary = whole >= 255 && (whole.is_power_of_two() || (whole & whole.wrapping_add(1)) == 0);
    value.fract() == 0.0
        && value < f64::from(i32::MAX)
        && (is_binary || (2..10).any(|digits| whole == 10_u64.pow(digits)))
}

#[derive(Default)]
pub struct MatrixCells {
    /// The ends, the line and the value of each cell that may be a link.
    cells: Vec<([u32; 2], u32, f64)>,
    /// Whether the matrix has some other way to say that two nodes have no link.
    has_gaps: bool,
    commas: Commas,
}

impl MatrixCells {
    pub fn add(
        &mut self,
        [a, b]: [Node; 2],
        cell: &str,
        line: usize,
        builder: &NetworkBuilder,
    ) -> Result<()> {
        let value = match cell_value(cell) {
            _ if builder.costs.marks_no_link(cell) => 0.0,
            Some(value) => value,
            None if a == b => 0.0,
            None => return Err(ReadErrorKind::UnknownCell(excerpt(cell)).at(line)),
        };
        if value == 0.0 {
            self.has_gaps |= a != b;
        } else if self.cells.len() == 2 * MAX_LINKS {
            return Err(ReadErrorKind::OverLimit(Limit::Links).at(line));
        } else {
            self.commas.note(cell, line);
            self.cells.push(([a as u32, b as u32], line as u32, value));
        }
        Ok(())
    }

    pub fn finish(mut self, builder: &mut NetworkBuilder) -> Result<()> {
        if builder.costs.are_wanted() && !builder.costs.has_decimal_commas {
            self.commas.check()?;
        }
        let values = || self.cells.iter().map(|&(.., value)| value);
        let (least, greatest) = (values().fold(0.0, f64::min), values().fold(0.0, f64::max));
        let is_repeated = |wanted: f64| values().filter(|&value| value == wanted).count() > 1;
        if stands_for_infinity(greatest) && !builder.costs.marks_no_link("0") {
            builder.warnings.add(Warning::ReadAsNoLink(greatest as i64));
            self.cells.retain(|&(.., value)| value != greatest);
        } else if builder.costs.no_link.is_none() {
            // 16 is infinity in RIP.
            let is_suspect = greatest == 16.0 || is_round(greatest) && !self.has_gaps;
            let suspects = [(greatest, is_suspect), (least, stands_for_infinity(-least))];
            if let Some((value, _)) = suspects.into_iter().find(|&(value, is)| is && is_repeated(value)) {
                builder.warnings.add(Warning::MayBeNoLink(value as i64));
            }
        }
        let has_costs = self.cells.iter().any(|&(.., value)| value != 1.0);
        for ([a, b], line, value) in self.cells {
            builder.link(a as Node, b as Node, line as usize)?;
            if has_costs {
                builder.link_cost(&value.to_string(), line as usize);
            }
        }
        Ok(())
    }
}
