//! What stands between the two ends of a link.

use super::Table;
use super::header::{MAX_TITLES, count_phrases, named_ends};
use super::rows::{Row, is_arrow};
use super::sample::{are_distinct, column, is_cost, share_names};
use crate::formats::options::Separator;

/// A mixed separator if the rows are like `A - B: 4`. Otherwise, of those that split cleanly: one that finds a header,
/// then one whose first columns share names, then one that splits most rows, then the first in `Separator::ALL`.
pub fn of_links(table: &Table) -> Separator {
    let (mixed, mut plain): (Vec<_>, Vec<_>) = Separator::ALL.into_iter().partition(|one| one.is_mixed());
    let split = |separator| table.sample(separator).iter().filter(|row| row.fields.len() > 1).count();
    plain.retain(|&separator| split(separator) > 0 && is_clean(separator, table.sample(separator)));
    let most = plain.iter().map(|&separator| split(separator)).max().unwrap_or(0);
    let evidence = |&separator: &Separator| {
        let (rows, split) = (table.sample(separator), split(separator));
        let has_header = rows.iter().take(MAX_TITLES).any(|row| named_ends(row).is_some());
        let shares_names = 2 * split > most && share_names(rows, [0, 1]);
        (
            has_header && !separator.is_arrow_or_dash(),
            shares_names,
            10 * (split + 1) >= 9 * most,
            2 * split > most,
        )
    };
    let best = plain.into_iter().rev().max_by_key(evidence).unwrap_or(Separator::Space);
    mixed.into_iter().find(|&separator| are_costed_links(table.sample(separator), separator)).unwrap_or(best)
}

/// A separator is not clean if it mostly cuts a decimal number, or leaves a likelier separator in a name.
fn is_clean(separator: Separator, rows: &[Row]) -> bool {
    let keeps = |row: &Row, signs: &[char]| row.bare_ends([0, 1]).any(|name| name.contains(signs));
    let is_faulty = |row: &&Row| match separator {
        Separator::Comma => {
            row.field(0).split_whitespace().nth(2).is_some_and(is_cost) && is_cost(row.field(1))
        }
        Separator::Space => {
            let is_sign = row.field(1).chars().all(|letter| "-<>=–—→↔←".contains(letter));
            // Rocketfuel has a comma in every name.
            let is_listed =
                |end| row.bare_ends([end; 2]).any(|name| name.contains([',', ';', '|']) && !is_cost(name));
            is_sign || row.field(0).ends_with([':', ',', ';', '|']) || is_listed(0) != is_listed(1)
        }
        Separator::Colon if row.text.contains(": ") => keeps(row, &[' ', ',', ';', '|', '\t']),
        Separator::Dash | Separator::Colon => keeps(row, &[',', ';', '|', '\t', ':']),
        _ => false,
    };
    let (split, whole): (Vec<&Row>, Vec<&Row>) = rows.iter().partition(|row| row.fields.len() > 1);
    // Tabs and spaces mixed are all just spaces.
    let is_mixed = separator == Separator::Tab
        && whole.iter().any(|row| row.text.contains(' '))
        && split.iter().flat_map(|row| &row.fields).all(|field| !field.is_empty() && !field.contains(' '));
    !is_mixed && 2 * split.iter().copied().filter(is_faulty).count() < split.len()
}

/// Whether most rows are like `A - B: 4`, with one sign for the link and another for its cost. So that
/// `Hub - Room 4` is none, the ends must share names, or be drawn with arrows and have a sign or distinct names.
fn are_costed_links(rows: &[Row], separator: Separator) -> bool {
    let rows: Vec<Row> =
        rows[count_phrases(rows)..].iter().map(|row| row.clone().costs_apart(separator)).collect();
    let has_sign = |row: &Row| row.gap(2).contains([':', '=', '(']);
    let is_costed = |row: &&Row| {
        let (link, cost) = (row.gap(1).trim(), row.gap(2).trim());
        let is_mixed = match row.ends().any(is_cost) {
            false => link != cost && link != "=" || is_arrow(link),
            true => link != cost && !is_arrow(cost) && (is_arrow(link) || link == "," || has_sign(row)),
        };
        // In `a|b|-1` the dash is a minus, and no second kind of sign.
        let is_negative = row.gap(2).strip_suffix('-').is_some_and(|sign| sign.trim() == link);
        is_cost(row.field(2)) && row.field(0) != row.field(1) && is_mixed && !is_negative
    };
    let is_longer = |row: &Row| row.width() > 3 || is_arrow(row.gap(2)) && !is_cost(row.field(2));
    let are_named_apart = rows.len() > 1 && are_distinct(column(&rows, 1));
    let are_drawn = rows.iter().all(|row| is_arrow(row.gap(1)) && (has_sign(row) || are_named_apart));
    2 * rows.iter().filter(is_costed).count() > column(&rows, 1).count()
        && !rows.iter().any(is_longer)
        && (are_drawn || share_names(&rows, [0, 1]))
}
