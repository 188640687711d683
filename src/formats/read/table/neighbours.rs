//! Tables with a row for each router: its name, then its neighbours, each perhaps with a cost.

use foldhash::HashSet;

use super::header::count_phrases;
use super::rows::{Row, is_arrow};
use super::sample::{MAX_ROWS, are_distinct, column, is_address, is_cost, is_port, is_sentence};
use super::{Kind, Reading, Table};
use crate::formats::error::{ReadErrorKind, Result};
use crate::formats::options::{Separator, Shape};
use crate::formats::read::builder::NetworkBuilder;

/// A router's neighbour: its row, and the columns of its name and its cost.
#[derive(Clone, Copy)]
struct Entry<'r>(&'r Row<'r>, usize, Option<usize>);

fn name<'r>(row: &'r Row, column: usize) -> &'r str {
    row.field(column).trim_end_matches([':', ','])
}

/// `None` if a cost is missing. It may be left out before a comma or at the end, in a row such as `A: B 4, C`.
fn entries<'r>(row: &'r Row<'r>, has_costs: bool, details: usize) -> Option<Vec<Entry<'r>>> {
    let first = if count_details(row) == details { 1 + details } else { 1 };
    let mut columns = (first..row.fields.len()).filter(|&at| !name(row, at).is_empty()).peekable();
    let mut entries = Vec::new();
    while let Some(at) = columns.next() {
        let cost = columns.next_if(|&next| has_costs && is_cost(row.field(next)));
        let ends_item = columns.peek().is_none_or(|&next| row.gap(next).contains([',', ';']));
        let is_optional = !has_costs || row.is_marked() && ends_item && !is_cost(row.field(at));
        entries.push((cost.is_some() || is_optional).then_some(Entry(row, at, cost))?);
    }
    Some(entries)
}

/// The fields after a router's name that give its address, its port or its number of neighbours: `A 2 B 4 C 1`.
fn count_details(row: &Row) -> usize {
    let is_place = |word: &&str| is_address(word) || is_port(word);
    let place =
        row.filled().skip(1).take(2).take_while(|word| is_place(word) && !is_place(&row.field(0))).count();
    let rest = row.width() - 1 - place;
    place + usize::from(rest % 2 == 1 && row.field(1 + place).parse() == Ok(rest / 2))
}

/// The share of the neighbours that have a row of their own, and the share of the links that both ends list.
fn closure_and_symmetry(rows: &[Row], lists: &[Vec<Entry>]) -> (f64, f64) {
    let routers: HashSet<&str> = rows.iter().map(|row| name(row, 0)).collect();
    let links: Vec<_> =
        lists.iter().flatten().map(|&Entry(row, at, _)| (name(row, 0), name(row, at))).collect();
    let listed: HashSet<_> = links.iter().filter(|(a, b)| a != b).collect();
    let closed = listed.iter().filter(|(_, b)| routers.contains(b)).count() as f64;
    let returned = listed.iter().filter(|&&&(a, b)| listed.contains(&(b, a))).count() as f64;
    let all = links.len().max(1) as f64;
    (closed / all, returned / if rows.len() < MAX_ROWS / 2 { all } else { closed.max(1.0) })
}

/// The reading that the text shows, or else allows, in which the most neighbours have rows. Costs win a tie.
pub fn find(table: &Table, plain: Separator) -> Vec<Reading> {
    let all = [plain, Separator::SignsAndDashes, Separator::Punctuation, Separator::Signs];
    let separators = if table.options.separator.is_some() { &all[..1] } else { &all };
    let best = |has_costs| {
        let found = separators.iter().filter_map(|&separator| judge(table, separator, has_costs));
        found.max_by_key(|(reading, closure)| (reading.is_shown, closure.to_bits()))
    };
    match [true, false].map(best) {
        [Some((a, x)), Some((b, y))] if a.is_shown && b.is_shown => vec![if y > x { b } else { a }],
        both => both.into_iter().flatten().map(|(reading, _)| reading).collect(),
    }
}

/// Rows show neighbours if their signs group them, if most links are listed from both ends, or if names and numbers
/// take turns. They allow it if later words name routers, or if their lengths differ and most neighbours have rows.
/// Also returns that closure.
fn judge(table: &Table, separator: Separator, has_costs: bool) -> Option<(Reading, f64)> {
    let sample = table.sample(separator);
    let titles = table.options.header.map_or_else(|| count_phrases(sample), usize::from);
    let apart = |row| if has_costs { Row::costs_apart(row, separator) } else { row };
    let rows: Vec<Row> = sample.get(titles..)?.iter().cloned().map(apart).collect();
    let first = count_details(rows.first()?);
    let has_details =
        rows.iter().all(|row| count_details(row) == first) && rows.iter().any(|row| row.width() > first + 3);
    let details = if has_costs && has_details { first } else { 0 };
    let parse =
        |has_costs| rows.iter().filter_map(|row| entries(row, has_costs, details)).collect::<Vec<_>>();
    let lists = parse(has_costs);
    let (closure, symmetry) = closure_and_symmetry(&rows, &lists);

    let later = || lists.iter().flat_map(|list| list.iter().skip(1));
    let name_gaps: HashSet<&str> = later().map(|&Entry(row, at, _)| row.gap(at).trim()).collect();
    let cost_gaps: HashSet<&str> =
        lists.iter().flatten().filter_map(|entry| Some(entry.0.gap(entry.2?).trim())).collect();
    let has_words =
        !lists.iter().flatten().any(|&Entry(row, at, _)| is_cost(name(row, 0)) || is_cost(name(row, at)));
    let (are_marked, is_whole) = (rows.iter().all(Row::is_marked), lists.len() == rows.len());
    let has_colons = rows
        .iter()
        .all(|row| row.text.ends_with(':') || row.gap(1).contains(": ") || row.field(0).ends_with(':'));
    let is_ragged = rows.iter().any(|row| row.width() != rows[0].width());
    let (is_shown, is_allowed) = if has_costs {
        let (plain_closure, plain_symmetry) = closure_and_symmetry(&rows, &parse(false));
        let is_grouped =
            cost_gaps.len() == 1 && cost_gaps.is_disjoint(&name_gaps) && (are_marked || closure > 0.0);
        let is_named =
            |&Entry(row, at, _): &Entry| rows.iter().flat_map(Row::ends).any(|end| end == name(row, at));
        let take_turns = has_words && (rows.len() == 1 || later().take(MAX_ROWS).any(is_named));
        let is_closed =
            symmetry > 0.7 && plain_symmetry < 1.0 || is_ragged && closure == 1.0 && plain_closure < 1.0;
        // A few rows without their costs are faults to report, and no reason for another reading.
        let repeats_none =
            |list: &Vec<Entry>| are_distinct(list.iter().map(|&Entry(row, at, _)| name(row, at)));
        let fits =
            !cost_gaps.is_empty() && lists.iter().all(repeats_none) && 3 * lists.len() >= 2 * rows.len();
        (
            fits && (is_grouped || take_turns || is_whole && is_closed),
            is_whole && is_ragged && plain_symmetry < 1.0,
        )
    } else {
        // Settings have one value, or a sentence, after each colon.
        let are_settings =
            rows.iter().any(|row| row.width() == 2 && row.text.len() > 8 || is_sentence(row.text));
        let has_commas = name_gaps.iter().all(|gap| gap.contains([',', ';']));
        let is_grouped = are_marked
            && (has_commas || name_gaps.iter().all(|gap| gap.is_empty()) && has_colons)
            && (has_words || rows.iter().flat_map(Row::filled).all(is_cost))
            && (closure >= 0.5 && has_words
                || symmetry > 0.7
                || has_colons && (closure > 0.0 || !are_settings));
        let is_mutual = symmetry == 1.0 && rows.len() > 2;
        let is_router = |&Entry(row, at, _): &Entry| column(&rows, 0).any(|router| router == name(row, at));
        let names_routers = has_words && closure >= 0.5 && later().take(MAX_ROWS).any(is_router);
        let is_long = has_words || closure == 1.0 || rows.iter().any(|row| row.width() > 3);
        (
            is_grouped || is_mutual && (is_ragged || has_words),
            names_routers || is_mutual && rows.len() > 3 || is_ragged && is_long && closure >= 0.5,
        )
    };
    // Arrows between the neighbours make a path, and dashes belong to the names unless those then recur.
    let is_cut_wrongly =
        separator == Separator::SignsAndDashes && !(are_marked && has_costs && closure >= 0.5);
    let are_lists = later().next().is_some() && (has_colons || are_distinct(column(&rows, 0)));
    let fits = are_lists && !is_cut_wrongly && !name_gaps.iter().any(|gap| is_arrow(gap));
    let is_wanted = match table.options.shape {
        Some(Shape::Neighbours) if has_costs => {
            fits && is_shown && has_words || is_whole && table.options.uses_costs()
        }
        Some(shape) => has_costs == (shape == Shape::NeighbourCosts),
        None => fits && (is_shown || is_allowed && !separator.is_mixed()),
    };
    let kind = Kind::Neighbours { has_costs, details };
    let reading = Reading { separator, titles, has_header: false, kind, is_shown: fits && is_shown };
    (is_wanted && (!is_cut_wrongly || table.options.separator.is_some())).then_some((reading, closure))
}

pub fn read(table: &Table, reading: &Reading, builder: &mut NetworkBuilder) -> Result<()> {
    let Kind::Neighbours { has_costs, details } = reading.kind else { return Ok(()) };
    table.each_row(reading, builder, |row, builder| {
        let row = if has_costs { row.costs_apart(reading.separator) } else { row };
        let malformed = ReadErrorKind::unexpected("a node, then each neighbour with its cost", row.text);
        if details > 0 {
            builder.warnings.count_line("Addresses, ports or counts after a router's name ignored", row.line);
        }
        builder.node(name(&row, 0), row.line)?;
        for Entry(_, at, cost) in entries(&row, has_costs, details).ok_or_else(|| malformed.at(row.line))? {
            builder.link_ids(name(&row, 0), name(&row, at), row.line)?;
            cost.inspect(|&cost| builder.link_cost(row.field(cost), row.line));
        }
        Ok(())
    })
}
