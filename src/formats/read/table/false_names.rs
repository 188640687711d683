//! Tables that would make nodes of costs or addresses if their rows were read as links.

use super::lines::{is_address, is_port};
use super::rows::Row;
use crate::formats::options::Separator;
use crate::formats::read::cursor::number;

/// What would wrongly become nodes: the costs in one router's own file, or a list of addresses.
/// `expects_costs` says that a count above the rows, or the user, speaks against numbers as names.
pub fn false_names(rows: &[Row], separator: Separator, expects_costs: bool) -> Option<&'static str> {
    let is_number = |row: &Row, column: usize| number(row.field(column)).is_some();
    // "Router A" or "A", above that router's neighbours.
    let is_heading = |row: &Row| {
        let name = match row.filled().collect::<Vec<_>>()[..] {
            [name] => name,
            [caption, name] if caption.eq_ignore_ascii_case("router") => name,
            _ => return false,
        };
        rows.iter().any(|other| other.field(0) == name.trim_end_matches(':') && is_number(other, 1))
    };
    let pairs: Vec<&Row> = rows.iter().filter(|row| row.filled().count() > 1 && !is_heading(row)).collect();
    if pairs.is_empty() || pairs.iter().any(|row| is_address(row.field(0))) {
        return None;
    }
    let has_port = |row: &Row| is_port(row.field(2));
    if pairs.iter().any(|row| is_address(row.field(1)) && has_port(row)) {
        return Some("addresses");
    }
    let has_count = rows.iter().any(|row| row.filled().count() == 1 && is_number(row, 0));
    let is_fraction = |row: &&Row| {
        row.field(1).contains('.')
            || row.fields.len() > 2 && !is_number(row, 2) && separator.is_arrow_or_dash()
    };
    let has_own_costs =
        pairs.iter().all(|row| row.filled().count() == 3 && is_number(row, 2) && !has_port(row));
    let are_costs = pairs.iter().all(|row| !is_number(row, 0) && is_number(row, 1))
        && ((expects_costs || has_count) && !has_own_costs
            || rows.iter().any(is_heading)
            || pairs.iter().any(is_fraction)
            || pairs.iter().all(|row| row.fields.len() > 3 && !is_number(row, 2)));
    are_costs.then_some("costs or ports")
}
