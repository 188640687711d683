//! Tables with a link on each row.

use super::header::{Heading, find_heading, named_ends, recurs};
use super::objections::objection;
use super::rows::Row;
use super::sample::{are_distinct, column, is_cost, is_number, is_numeric};
use super::{Kind, Reading, Table, separator};
use crate::formats::error::Result;
use crate::formats::read::builder::NetworkBuilder;
use crate::formats::read::cost_values::states_nothing;
use crate::formats::read::relationships::names_relationships;
use crate::formats::remedy::TableDoubt;
use crate::formats::warning::Warning;
use crate::formats::wording::{excerpt, letters_and_digits};

/// The likeliest reading as links, and anything that speaks against it. A header that names the ends shows it.
pub fn find(table: &Table) -> (Reading, Option<TableDoubt>) {
    let options = table.options;
    let separator = options.separator.unwrap_or_else(|| separator::of_links(table));
    let rows = table.sample(separator);
    let mut heading = find_heading(rows, separator.is_arrow_or_dash() || separator.is_mixed());
    let names_columns = options.columns.iter().flatten().any(|column| column.parse::<usize>().is_err());
    match options.header.or(names_columns.then_some(true)) {
        Some(false) => heading = Heading::default(),
        Some(true) => heading.has_header = heading.titles < rows.len(),
        None => {}
    }
    let Heading { titles, has_header, ends } = heading;
    let mut reading = Reading { separator, titles, has_header, kind: Kind::Links([0, 1]), is_shown: false };
    let (header, body) = table.header_and_body(&reading);
    let names = column_names(header, body);
    let shift = names.len() - header.map_or(0, |header| header.fields.len());
    let named = ends.map(|ends| ends.map(|end| end + shift));
    let named = named.or((names.len() > 2 && names[0].is_empty()).then_some([1, 2]));
    let (ends, doubt) = match options.columns.as_ref().map(|columns| choose_columns(columns, &names, body)) {
        Some(chosen) => (chosen.clone().ok(), chosen.err()),
        None => match objection(table, &reading, named) {
            doubt @ Some(TableDoubt::UnclearEnds { likeliest, .. }) => (Some(likeliest), doubt),
            doubt => (None, doubt),
        },
    };
    let covers_rows =
        doubt.is_none() && names.len() > 2 && body.iter().all(|row| row.fields.len() <= names.len());
    reading.is_shown = covers_rows && header.and_then(named_ends).is_some();
    reading.kind = Kind::Links(ends.or(named).unwrap_or([0, 1]));
    (reading, doubt)
}

/// The header's cells. R writes each row's name first, and no header for it.
pub fn column_names<'r>(header: Option<&'r Row>, body: &[Row]) -> Vec<&'r str> {
    let Some(Row { fields, .. }) = header else { return Vec::new() };
    let is_wider = |row: &Row| row.fields.len() == fields.len() + 1 && !row.field(fields.len()).is_empty();
    let has_row_names = !body.is_empty() && body.iter().all(is_wider) && are_distinct(column(body, 0));
    has_row_names.then_some("").into_iter().chain(fields.iter().map(AsRef::as_ref)).collect()
}

fn choose_columns(
    columns: &[String; 2],
    names: &[&str],
    body: &[Row],
) -> std::result::Result<[usize; 2], TableDoubt> {
    let width = body.iter().map(|row| row.fields.len()).max().unwrap_or(0);
    let [a, b] = columns.each_ref().map(|wanted| {
        let by_number =
            wanted.parse().ok().filter(|number| (1..=width).contains(number)).map(|number| number - 1);
        let by_name = || names.iter().position(|name| name.to_lowercase() == wanted.trim().to_lowercase());
        by_number.or_else(by_name).ok_or_else(|| TableDoubt::NoSuchColumn(excerpt(wanted)))
    });
    Some([a?, b?]).filter(|[a, b]| a != b).ok_or(TableDoubt::SameColumn)
}

pub fn read(table: &Table, reading: &Reading, builder: &mut NetworkBuilder) -> Result<()> {
    let Reading { kind: Kind::Links(mut ends), separator, .. } = *reading else { return Ok(()) };
    let (header, body) = table.header_and_body(reading);
    let has_own_cost = separator.is_mixed() && ends == [0, 1];
    let names = if has_own_cost { vec!["from", "to", "cost"] } else { column_names(header, body) };
    let mut names: Vec<String> = names.into_iter().map(str::to_owned).collect();
    // pandas writes whole numbers as 1.0 in a column that has gaps, and as 1 in the other.
    let is_whole = |id: Option<&str>| id.is_some_and(|id| id.parse::<u64>().is_ok());
    let all_end_in = |end, ending| column(body, end).all(|id| is_whole(id.strip_suffix(ending)));
    let strips_zero = (0..2).any(|side| all_end_in(ends[side], "") && all_end_in(ends[1 - side], ".0"));
    let related = Related::find(&names, ends, body, builder);
    let (mut widest, mut count, may_choose) = (0, 0, table.options.columns.is_none());
    table.each_row(reading, builder, |row, builder| {
        count += 1;
        if header.is_some_and(|header| is_further_header(&row, header, ends, body, builder)) {
            builder.warnings.count_line("Further headers skipped", row.line);
            if let Some(named) = named_ends(&row).filter(|_| may_choose && row.fields.len() == names.len()) {
                (ends, names) = (named, row.fields.iter().map(ToString::to_string).collect());
            }
            return Ok(());
        } else if separator.is_arrow_or_dash() && ends == [0, 1] {
            return read_path(&row, builder);
        }
        let row = row.costs_apart(separator);
        widest =
            widest.max(row.fields.iter().rposition(|field| !field.is_empty()).map_or(0, |last| last + 1));
        let id = |end| row.field(end).strip_suffix(".0").filter(|_| strips_zero).unwrap_or(row.field(end));
        match ends.map(id) {
            ["", ""] => builder.warnings.count_line("Rows with neither end skipped", row.line),
            [lone, ""] | ["", lone] => read_lone(lone, row.line, builder)?,
            [a, b] => builder
                .link_ids(a, b, row.line)
                .map(|()| read_values(&row, ends, &names, related, builder))?,
        }
        Ok(())
    })?;
    let is_in_doubt = table.options.header.is_none() && count > 3 && !separator.is_arrow_or_dash();
    let doubt =
        || body.split_first().filter(|_| is_in_doubt).and_then(|(first, rest)| doubt_of(first, rest, count));
    header
        .map(|top| Warning::ReadAsHeader(top.line))
        .or_else(doubt)
        .inspect(|note| builder.warnings.add(note.clone()));
    // A table in Markdown begins each row with the separator.
    let first = if has_own_cost && widest < 4 { 3 } else { usize::from(column(body, 0).next().is_none()) };
    let NetworkBuilder { costs, relationships, warnings, .. } = builder;
    let is_used =
        |at: usize| costs.uses_column(at + 1) || relationships.are_wanted && related == Related::Column(at);
    for at in (first..widest).filter(|&at| !ends.contains(&at) && !is_used(at)) {
        warnings.count("Other columns ignored", || match names.get(at) {
            Some(name) if !name.is_empty() => format!("\"{}\"", excerpt(name)),
            _ => format!("column {}", at + 1),
        });
    }
    Ok(())
}

/// A further header repeats the first. Or it names no node, and has words for the ends or above all numbers.
fn is_further_header(
    row: &Row,
    header: &Row,
    ends: [usize; 2],
    body: &[Row],
    builder: &NetworkBuilder,
) -> bool {
    let is_word = |cell: &str| !cell.contains(char::is_numeric) && !is_cost(cell) && !states_nothing(cell);
    let heads_numbers = || {
        let numeric: Vec<usize> =
            (0..header.fields.len().min(50)).filter(|&at| is_numeric(&body[1..], at)).collect();
        !numeric.is_empty() && numeric.iter().all(|&at| is_word(row.field(at)))
    };
    let is_new = |&end: &usize| !is_number(row.field(end)) && builder.find(row.field(end)).is_none();
    let is_like_one =
        || named_ends(row).is_some() || body.len() > 2 && body[0].line == row.line && heads_numbers();
    row.fields == header.fields || ends.iter().all(is_new) && is_like_one() && !recurs(row, ends, body)
}

/// Where a table says who pays whom.
#[derive(Clone, Copy, PartialEq)]
enum Related {
    Nowhere,
    Column(usize),
    /// The ends are headed "provider" and "customer". This is the header of the second.
    ByHeader(&'static str),
}

impl Related {
    fn find(names: &[String], ends: [usize; 2], body: &[Row], builder: &NetworkBuilder) -> Self {
        let width = body.iter().map(Row::width).max().unwrap_or(0).min(50);
        let others = || (0..width).filter(|at| !ends.contains(at));
        let named = names.iter().position(|name| names_relationships(name)).filter(|at| !ends.contains(at));
        // Under another header, numbers such as 0 and -1 mean something else.
        let has_words = |at: usize| names.get(at).is_none_or(String::is_empty) || !is_numeric(body, at);
        let filled = || others().find(|&at| has_words(at) && builder.relationships.fill(column(body, at)));
        let header = |end: usize| names.get(end).map(|name| letters_and_digits(name)).unwrap_or_default();
        match (named.or_else(filled), ends.map(header).each_ref().map(String::as_str)) {
            (Some(at), _) => Self::Column(at),
            (None, ["provider", "customer"]) => Self::ByHeader("customer"),
            (None, ["customer", "provider"]) => Self::ByHeader("provider"),
            // The third column is then read all the same, so that the refusal can say what is wrong with it.
            _ if builder.relationships.are_wanted && names.is_empty() => {
                others().next().map_or(Self::Nowhere, Self::Column)
            }
            _ => Self::Nowhere,
        }
    }
}

fn read_values(
    row: &Row,
    ends: [usize; 2],
    names: &[String],
    related: Related,
    builder: &mut NetworkBuilder,
) {
    let is_related = match related {
        Related::Nowhere => false,
        Related::Column(at) => builder.link_relationship(row.field(at), row.line),
        Related::ByHeader(second) => builder.link_relationship(second, row.line),
    };
    if row.has_direction() {
        builder.ignore_direction();
    }
    let has_row_names = names.first().is_some_and(String::is_empty);
    for (column, text) in row.fields.iter().enumerate().skip(usize::from(has_row_names)) {
        let name = names.get(column).map(String::as_str).filter(|name| !name.is_empty());
        if !(ends.contains(&column) || is_related && related == Related::Column(column)) {
            match text.split_once('=').filter(|(_, value)| name.is_none() && is_cost(value)) {
                Some((key, value)) => builder.costs.field(column + 1, Some(key.trim()), value, row.line),
                None => builder.costs.field(column + 1, name, text, row.line),
            }
        }
    }
    for (key, value) in row.attributes.split(',').filter_map(|entry| entry.split_once(':')) {
        let bare = |text| str::trim_matches(text, [' ', '\'', '"']);
        builder.ignore_weights();
        builder.link_attribute(bare(key), bare(value), row.line);
    }
}

/// The first of `count` rows was read as a link, and may be a header, or the numbers of nodes and of rows.
fn doubt_of(first: &Row, rest: &[Row], count: usize) -> Option<Warning> {
    let [nodes, links] = [0, 1].map(|at| first.field(at).parse::<usize>().ok());
    let are_within = rest.iter().flat_map(Row::ends).all(|end| end.parse().is_ok_and(|id| Some(id) <= nodes));
    let may_be_sizes = first.width() == 2 && links == Some(count - 1) && are_within;
    let may_be_header = !first.filled().any(is_number) && !recurs(first, [0, 1], rest);
    may_be_header
        .then_some(Warning::MayBeHeader(first.line))
        .or(may_be_sizes.then_some(Warning::MayBeSizes(first.line)))
}

fn read_lone(name: &str, line: usize, builder: &mut NetworkBuilder) -> Result<()> {
    builder.warnings.count_line("Rows with one name, read as a node with no link", line);
    builder.node(name, line).map(drop)
}

/// `A - B - C` is two links.
pub fn read_path(row: &Row, builder: &mut NetworkBuilder) -> Result<()> {
    if row.has_direction() {
        builder.ignore_direction();
    }
    let names: Vec<&str> = row.filled().collect();
    if let [lone] = names[..] {
        return read_lone(lone, row.line, builder);
    }
    names.windows(2).try_for_each(|ends| builder.link_ids(ends[0], ends[1], row.line))
}
