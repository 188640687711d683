//! What speaks against reading rows as links.

use super::header::named_ends;
use super::rows::Row;
use super::sample::{
    are_distinct, column, is_address, is_among, is_cost, is_number, is_numeric, is_port, is_sentence,
    share_names, usual_width,
};
use super::{Reading, Table, matrix};
use crate::formats::options::{Separator, Shape};
use crate::formats::remedy::TableDoubt;
use crate::formats::wording::letters_and_digits as key;

const FLAGS: [&str; 8] = ["yes", "no", "true", "false", "on", "off", "up", "down"];

/// `named` are the ends that a header names. Once the user has said that the rows are links, only a likelier pair of
/// columns is an objection.
pub fn objection(table: &Table, reading: &Reading, named: Option<[usize; 2]>) -> Option<TableDoubt> {
    let ((header, rows), separator) = (table.header_and_body(reading), reading.separator);
    let width = rows.iter().map(Row::width).max().unwrap_or(0);
    let has_columns = width > 2 && !separator.is_arrow_or_dash() && !separator.is_mixed();
    let unclear =
        (has_columns && named.is_none()).then(|| unclear_ends(rows, width, header.is_some())).flatten();
    let rival =
        unclear.clone().filter(|doubt| *doubt != TableDoubt::UnclearEnds { width, likeliest: [0, 1] });
    // Any sentence may have a "from" and a "to".
    let is_table = header.and_then(named_ends).is_some() && separator != Separator::Space;
    let lists_nodes =
        |row: &Row| key(row.field(0)) == "id" && ["label", "name"].contains(&&*key(row.field(1)));
    let expects_costs = table.is_counted || table.options.uses_costs() || header.is_some();
    if table.options.shape == Some(Shape::Links) {
        rival
    } else if let Some(doubt) = matrix::resemblance(header, rows).filter(|_| has_columns && !is_table) {
        Some(doubt)
    } else if !is_table && is_other_text(rows, separator, named.unwrap_or([0, 1])) {
        let is_one_list = matches!(rows, [row] if row.text.contains("),") && row.filled().any(is_cost));
        Some(if is_one_list { TableDoubt::OneRouter } else { TableDoubt::NoNetwork })
    } else if has_columns && is_ragged(rows, header, separator) {
        Some(TableDoubt::RaggedRows)
    } else if named.is_some() {
        None
    } else if width < 2 {
        Some(TableDoubt::OneColumn)
    } else if has_ports(table, rows) {
        Some(TableDoubt::EndsWithPorts)
    } else if header.is_some_and(lists_nodes) {
        Some(TableDoubt::TableOfNodes)
    } else {
        let false_names = false_names(rows, expects_costs).map(TableDoubt::NotNames);
        rival.or(false_names).or(unclear)
    }
}

/// `r1:eth0 r2:eth0`, where the ends share names only without their ports.
fn has_ports(table: &Table, rows: &[Row]) -> bool {
    let parts = table.sample(Separator::Signs);
    rows.iter().flat_map(Row::ends).all(|end| end.matches(':').count() == 1)
        && !share_names(rows, [0, 1])
        && share_names(parts, [0, 2])
}

/// Text is prose or a program if half its rows are sentences or have code for an end, or a fifth while the ends share
/// no name. It is settings if no name recurs, and the values follow colons or mix numbers with words.
fn is_other_text(rows: &[Row], separator: Separator, ends: [usize; 2]) -> bool {
    let is_code = |name: &str| {
        let is_open = name.matches(['(', '[']).count() != name.matches([')', ']']).count();
        let has_signs =
            name.contains(['=', '{', '}', ';', '$', '\\', '<', '>', '"', '`']) || name.contains(": ");
        is_open || has_signs || name.ends_with(':') || name.bytes().all(|byte| byte.is_ascii_punctuation())
    };
    let shares_names = share_names(rows, ends);
    let may_be_prose = separator == Separator::Space && !(shares_names && usual_width(rows).1 > 0.9);
    let is_odd = |row: &&Row| {
        let is_no_name = |name: &str| is_code(name) && !name.contains("://") || is_sentence(name);
        may_be_prose && is_sentence(row.text) || row.bare_ends(ends).any(is_no_name)
    };
    let are_values = column(rows, 1).any(is_cost) && !is_numeric(rows, 1)
        || rows.iter().all(|row| row.text.contains(": "));
    let are_keys = are_distinct(rows.iter().flat_map(Row::ends)) && !column(rows, 0).any(is_cost);
    let weight = if shares_names { 2 } else { 5 };
    rows.iter().filter(is_odd).count() * weight >= rows.len().max(1)
        || rows.len() > 2 && are_keys && are_values
}

/// Between spaces, a word beyond the header or the shortest link may be a part of a name. With no header, many rows
/// of other widths are no links either, unless all that they add is a cost or a note.
fn is_ragged(rows: &[Row], header: Option<&Row>, separator: Separator) -> bool {
    let is_word =
        |field: &str| field.starts_with(char::is_alphabetic) && !is_cost(field) && !field.contains('=');
    let (narrowest, evenness) =
        (rows.iter().map(Row::width).filter(|&width| width > 1).min(), usual_width(rows).1);
    let has_words = column(rows, 2).any(is_word);
    let is_uneven = rows.iter().any(|row| row.width() > 3) || has_words && share_names(rows, [0, 2]);
    let are_names_in_three =
        has_words && is_numeric(rows, 3) && share_names(rows, [0, 1]) && share_names(rows, [1, 2]);
    let splits_names = has_words && narrowest == Some(2) || is_cost_shifted(rows);
    separator == Separator::Space && (splits_names && evenness < 1.0 || are_names_in_three)
        || header.is_none() && evenness < 0.95 && is_uneven
}

/// `New York Reno 4` among rows such as `Reno Ely 2`.
fn is_cost_shifted(rows: &[Row]) -> bool {
    column(rows, 2).any(is_cost)
        && rows.iter().any(|row| !is_cost(row.field(2)) && is_cost(row.field(row.width() - 1)))
}

/// What would wrongly become nodes, as in a file that lists only one router's neighbours.
fn false_names(rows: &[Row], expects_costs: bool) -> Option<&'static str> {
    // "Router A" or "A", above that router's neighbours.
    let is_heading = |row: &Row| {
        let name = row.text.trim_end_matches(':').trim_start_matches("Router ").trim_start_matches("router ");
        rows.iter().any(|other| other.field(0) == name && is_number(other.field(1)))
    };
    let pairs: Vec<Row> = rows.iter().filter(|row| row.width() > 1 && !is_heading(row)).cloned().collect();
    let have_costs =
        pairs.iter().all(|row| row.width() == 3 && is_number(row.field(2)) && !is_port(row.field(2)));
    let declares =
        |row: &&Row| row.width() == 2 && is_among(&["node", "router", "host", "switch"], row.field(0));
    let are_fractions = |at| {
        is_numeric(rows, at) && column(rows, at).any(|x| x.parse::<f64>().is_ok_and(|x| x.fract() != 0.0))
    };
    let look_like_costs = expects_costs && !have_costs
        || rows.iter().any(is_heading)
        || column(&pairs, 1).any(|number| number.contains('.'))
        || pairs.iter().all(|row| row.width() > 3 && !is_number(row.field(2)));
    if pairs.iter().any(|row| !is_address(row.field(0)) && is_address(row.field(1)) && is_port(row.field(2)))
    {
        Some("addresses")
    } else if rows.iter().filter(declares).count() > 1 && rows.iter().any(|row| row.width() > 2) {
        Some("words such as \"router\"")
    } else if [0, 1].into_iter().all(are_fractions) && !share_names(rows, [0, 1]) {
        Some("coordinates or measurements")
    } else if !pairs.is_empty()
        && column(&pairs, 1).all(|word| is_among(&FLAGS, word))
        && !share_names(rows, [0, 1])
    {
        Some("words such as yes and no")
    } else {
        let has_words_at_left = !column(&pairs, 0).any(|name| is_number(name) || is_address(name));
        (has_words_at_left && is_numeric(&pairs, 1) && look_like_costs)
            .then_some("numbers such as costs or ports")
    }
}

/// The first two columns are the ends if they share names, or if no other pair does and only numbers follow them.
/// Under a header of unknown words, any other pair that shares names is a rival.
fn unclear_ends(rows: &[Row], width: usize, has_header: bool) -> Option<TableDoubt> {
    let mut pairs = (2..width.min(12)).flat_map(|b| (0..b).map(move |a| [a, b]));
    let rival = pairs.find(|&[a, b]| share_names(rows, [a, b]) && !is_numeric(rows, b));
    let are_numbers_after = (2..width.min(50)).all(|column| is_numeric(rows, column));
    let are_words = !is_numeric(rows, 0) && !is_numeric(rows, 1);
    let are_records = rows.len() > 2 && are_distinct(column(rows, 0));
    let is_plain = match (has_header, share_names(rows, [0, 1])) {
        (false, true) => true,
        _ if rival.is_some() => false,
        (false, false) => are_numbers_after || width == 3 && rows.len() > 1 && !are_records,
        (true, true) => are_words || width == 3,
        (true, false) => are_words && are_numbers_after && !are_records,
    };
    (!is_plain).then(|| TableDoubt::UnclearEnds { width, likeliest: rival.unwrap_or([0, 1]) })
}
