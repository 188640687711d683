//! A table of traffic: a node and its weight, or a source, a target and an amount.

use foldhash::HashMap;

use super::cursor::number;
use super::encoding;
use super::table::Rows;
use crate::formats::error::{ReadErrorKind, Result};
use crate::formats::options::Separator;
use crate::formats::wording::excerpt;
use crate::graph::{Network, Node};
use crate::scenario::{Amount, Traffic};

pub fn read(bytes: &[u8], network: &Network) -> Result<Traffic<Node>> {
    let (text, _) = encoding::decode(bytes)?;
    let index: HashMap<&str, Node> = network.names.iter().map(String::as_str).zip(0..).collect();
    // The best separator splits the most rows, and leaves a node's name in front.
    let score = |separator: &Separator| {
        let rows = Rows::new(&text, *separator).take(50).flatten();
        let split = rows.filter(|row| row.fields.len() > 1);
        split.map(|row| 1 + usize::from(index.contains_key(row.field(0)))).sum::<usize>()
    };
    let separators =
        [Separator::Space, Separator::Comma, Separator::Bar, Separator::Semicolon, Separator::Tab];
    let separator = separators.into_iter().max_by_key(score).unwrap_or(Separator::Comma);
    let (mut weights, mut demands) = (Vec::new(), Vec::new());
    for row in Rows::new(&text, separator) {
        let row = row?;
        let fields: Vec<&str> = row.filled().collect();
        let is_at_top = weights.is_empty() && demands.is_empty();
        if is_at_top && fields.iter().all(|field| number(field).is_none() && !index.contains_key(field)) {
            continue;
        }
        let fault = |kind: ReadErrorKind| kind.at(row.line);
        let node = |name: &str| {
            index
                .get(name)
                .copied()
                .ok_or_else(|| fault(ReadErrorKind::UnknownNode(network.unknown(name).to_string())))
        };
        let amount = |text: &str| {
            if separator != Separator::Semicolon
                && text.split_once(',').is_some_and(|(_, after)| after.len() == 3)
            {
                return Err(fault(ReadErrorKind::AmbiguousComma(excerpt(text))));
            }
            Amount::try_from(number(text).ok_or_else(|| fault(ReadErrorKind::not_a_number(text)))?)
                .map_err(|cause| fault(ReadErrorKind::InvalidAmount(cause)))
        };
        match fields[..] {
            [name, weight] if demands.is_empty() => weights.push((node(name)?, amount(weight)?)),
            [source, target, sent] if weights.is_empty() => {
                demands.push((node(source)?, node(target)?, amount(sent)?))
            }
            _ => {
                return Err(fault(ReadErrorKind::Malformed(
                    "all rows must be \"node, weight\", or all \"source, target, amount\"",
                )));
            }
        }
    }
    match (weights.is_empty(), demands.is_empty()) {
        (true, true) => Err(ReadErrorKind::Malformed("no row gives a node and a number").into()),
        (false, _) => Ok(Traffic::Weights(weights)),
        (true, false) => Ok(Traffic::Demands(demands)),
    }
}
