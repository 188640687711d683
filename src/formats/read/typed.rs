//! The list of links in the page's text pane. Each line is read by itself, knowing only the names of
//! the nodes, so that typing on one never changes the layout of another.

use std::borrow::Cow;

use foldhash::HashSet;

use super::builder::NetworkBuilder;
use super::cursor::number;
use super::relationships::Relationships;
use super::renames;
use super::table::{Row, Rows, read_path};
use crate::formats::error::{ReadErrorKind, Result};
use crate::formats::options::{ReadOptions, Separator};
use crate::formats::syntax::{ends_in_number, on_one_line, quoted};
use crate::formats::warning::Warnings;
use crate::graph::{Network, Node, Relationship};

const SEPARATORS: [Separator; 6] = [
    Separator::Arrow,
    Separator::Tab,
    Separator::Comma,
    Separator::Semicolon,
    Separator::Space,
    Separator::Dash,
];

const WHOLE_COST: &str = "a cost that is a whole number, 1 or more";
/// The most words in a name that is recognised without quotes.
const MAX_NAME_WORDS: usize = 8;

/// The network that `text` makes of `old`, and the number in it of each old node. Those keep their positions.
pub fn reread(text: &str, old: &Network) -> Result<(Network, Vec<Option<Node>>)> {
    let mut known: HashSet<String> = old.names.iter().map(|name| on_one_line(name)).collect();
    let is_related = old.graph.hierarchy().is_some();
    let lines: Vec<_> = text
        .lines()
        .map(|line| if is_related { signs_apart(line) } else { (line.into(), Vec::new()) })
        .collect();
    let rows = lines
        .iter()
        .filter_map(|(line, _)| with_cost(line).map(|(row, _)| row).or(Some(split(line).ok()??.0)));
    for row in rows {
        known.extend(row.filled().filter(|name| name.contains(' ')).map(str::to_owned));
    }
    let mut network = read_lines(&lines, &known, old.graph.has_costs(), is_related)?;
    let places = renames::places(old, &network);
    for ((&place, name), &position) in places.iter().zip(&old.names).zip(&old.positions) {
        let Some(node) = place else { continue };
        network.positions[node] = position;
        if network.names[node] == on_one_line(name) {
            network.names[node].clone_from(name);
        }
    }
    Ok((network, places))
}

/// The network of a text that replaces none.
#[cfg(any(fuzzing, all(test, not(target_arch = "wasm32"))))]
pub fn read(text: &str) -> Result<Network> {
    read_lines(
        &Vec::from_iter(text.lines().map(|line| (line.into(), Vec::new()))),
        &HashSet::default(),
        false,
        false,
    )
}

/// A line with dashes for its links, and the relationship that each of them had.
type Line<'a> = (Cow<'a, str>, Vec<Relationship>);

/// In `a > b < c - d`, b is a customer of both a and c, and d is a peer of c.
fn signs_apart(line: &str) -> Line<'_> {
    if !line.contains(['>', '<']) {
        return (line.into(), Vec::new());
    }
    let (mut plain, mut signs, mut is_in_quotes) = (String::new(), Vec::new(), false);
    let mut rest = line;
    while let Some(letter) = rest.chars().next() {
        const SIGNS: [(&str, Relationship); 6] = [
            ("<->", Relationship::Peer),
            ("->", Relationship::Customer),
            ("<-", Relationship::Provider),
            (">", Relationship::Customer),
            ("<", Relationship::Provider),
            ("- ", Relationship::Peer),
        ];
        is_in_quotes ^= letter == '"';
        if !is_in_quotes && rest.starts_with(" # ") {
            break;
        } else if let Some((sign, relationship)) =
            SIGNS.iter().find(|(sign, _)| !is_in_quotes && rest.starts_with(sign))
        {
            signs.push(*relationship);
            plain = format!("{} - ", plain.trim_end());
            rest = rest[sign.len()..].trim_start();
        } else {
            plain.push(letter);
            rest = &rest[letter.len_utf8()..];
        }
    }
    (plain.into(), signs)
}

/// A line of words apart by spaces, with quotes around those that together are a known name.
fn with_names_quoted(line: &str, known: &HashSet<String>) -> Option<String> {
    let words: Vec<&str> = line.split(' ').filter(|word| !word.is_empty()).collect();
    let (last, before) = words.split_last()?;
    if before.iter().all(|&word| known.contains(word))
        && (known.contains(*last) || before.len() == 2 && number(last).is_some())
    {
        return None;
    }
    let (mut parts, mut at, mut is_in_quotes) = (Vec::new(), 0, false);
    while at < words.len() {
        let mut lengths = (2..=MAX_NAME_WORDS.min(words.len() - at)).rev().filter(|_| !is_in_quotes);
        let name = lengths.find_map(|length| {
            let run = words[at..at + length].join(" ");
            let name = known.get(&run).or_else(|| known.get(run.strip_suffix(':')?))?;
            Some((quoted(name), length))
        });
        let (part, length) = name.unwrap_or((words[at].to_owned(), 1));
        is_in_quotes ^= part.matches('"').count() % 2 == 1;
        parts.push(part);
        at += length;
    }
    Some(parts.join(" "))
        .filter(|line| parts.len() < words.len() && matches!(split(line), Ok(Some((_, Separator::Space)))))
}

fn read_lines(lines: &[Line], known: &HashSet<String>, has_costs: bool, is_related: bool) -> Result<Network> {
    let mut builder = NetworkBuilder::new(&ReadOptions::default().costs());
    let mut relationships = Relationships::default();
    let mut relate = |row: &Row, signs: &[Relationship], line: usize, builder: &NetworkBuilder| {
        let nodes: Vec<u32> = row.filled().filter_map(|name| Some(builder.find(name)? as u32)).collect();
        for (index, &ends) in nodes.array_windows().enumerate().filter(|_| is_related) {
            relationships.state(ends, signs.get(index).copied().unwrap_or(Relationship::Peer), line);
        }
    };
    for ((text, signs), line) in lines.iter().zip(1..) {
        let requoted = with_names_quoted(text, known);
        let text = requoted.as_deref().unwrap_or(text);
        if let Some(cost) = mistyped_cost(text, has_costs).filter(|word| !known.contains(word)) {
            return Err(ReadErrorKind::unexpected(WHOLE_COST, &cost).at(line));
        } else if let Some((row, cost)) = with_cost(text) {
            if !number(cost).is_some_and(|cost| cost >= 1.0 && cost.fract() == 0.0) || cost.contains(',') {
                return Err(ReadErrorKind::unexpected(WHOLE_COST, cost).at(line));
            }
            for ends in row.filled().collect::<Vec<_>>().windows(2) {
                builder.link_ids(ends[0], ends[1], line)?;
                builder.link_cost(cost, line);
            }
            relate(&row, signs, line, &builder);
        } else if let Some((row, _)) = split(text).map_err(|error| error.at(line))? {
            let row = Row { line, ..row };
            read_path(&row, &mut builder)?;
            relate(&row, signs, line, &builder);
        }
    }
    let mut network = builder.finish()?.scenario.network;
    if is_related {
        relationships.relate(&mut network, &mut Warnings::default())?;
    }
    Ok(network)
}

/// The `7x` of `a b 7x` or `a - b: 7x`. In a network without costs, `1a 2b 3c` is a path.
fn mistyped_cost(text: &str, has_costs: bool) -> Option<String> {
    let row = Rows::new(text, Separator::Signs).next()?.ok()?;
    let has_digit_first =
        |word: &str| word.trim_start_matches('-').starts_with(|first: char| first.is_ascii_digit());
    let (link, cost) = (row.gap(1).trim(), row.gap(2).trim());
    let is_in_place = row.width() == 3
        && (cost == link && !cost.contains(['-', '>']) || cost != link && row.gap(2).contains(": "));
    let word = row.bare_ends([2, 2]).next().filter(|word| has_digit_first(word) && number(word).is_none())?;
    (is_in_place && (has_costs || !has_digit_first(row.field(1)))).then(|| word.to_owned())
}

/// By the first separator that yields two names. `None` for a blank line or a comment.
fn split(text: &str) -> Result<Option<(Row<'_>, Separator)>> {
    // A separator inside quotes is part of a name.
    let is_spaced = text.contains('"')
        && text
            .split('"')
            .step_by(2)
            .all(|bare| bare.chars().all(|c| c.is_alphanumeric() || " _.".contains(c)));
    let separators = if is_spaced { &[Separator::Space][..] } else { &SEPARATORS };
    let mut readings = separators
        .iter()
        .filter_map(|&separator| Some(Rows::new(text, separator).next()?.map(|row| (row, separator))));
    let Some(whole) = readings.next().transpose()? else { return Ok(None) };
    let split = if whole.0.fields.len() > 1 {
        None
    } else {
        readings.flatten().find(|(row, _)| row.fields.len() > 1)
    };
    Ok(Some(split.unwrap_or(whole)))
}

/// The names and the cost of a line such as `a b 4`, `a - b: 4` or `a, b, 4`.
fn with_cost(text: &str) -> Option<(Row<'_>, &str)> {
    let comment = text.find(" # ").filter(|&at| !text[at..].contains('"'));
    let text = text[..comment.unwrap_or(text.len())].trim_end();
    let is_gap = |letter: char| letter.is_whitespace() || ",;:=".contains(letter);
    let last_word =
        text.rsplit_once(' ').filter(|(before, word)| !before.contains(',') && number(word).is_some());
    let cost = last_word.or_else(|| text.rsplit_once(is_gap))?.1;
    let names = text[..text.len() - cost.len()].trim_end_matches(is_gap);
    let gap = &text[names.len()..text.len() - cost.len()];
    number(cost)?;
    let (row, separator) = split(names).ok()??;
    let last = row.field(row.fields.len() - 1);
    let is_cost = match separator {
        // "New York, 4" has two names, and "1 2 3 4" is a path.
        Separator::Space | Separator::Dash => {
            !gap.contains([',', ';', '\t'])
                && !names.ends_with(['-', '>', '–', '—', '→', '↔', '←'])
                && (row.fields.len() == 2 || number(last).is_none())
        }
        // So has "Room 1 - Room 2".
        _ => {
            gap.contains([',', ';', ':', '=', '\t'])
                || !ends_in_number(row.field(0))
                || text.starts_with('"')
                || names.ends_with('"')
                || ends_in_number(last)
        }
    };
    // In "a:1 b:2" the numbers are parts of the names.
    let is_port = gap == ":" && row.field(0).contains(':');
    (is_cost && !is_port && row.filled().count() > 1 && !last.is_empty()).then_some((row, cost))
}
