//! A table of traffic: a node and its weight, or a source, a target and an amount.

use foldhash::HashMap;

use super::cursor::number;
use super::table::{Rows, Separator};
use super::text;
use crate::formats::problem::{Problem, Result, excerpt};
use crate::graph::{Network, Node};
use crate::scenario::{Amount, Traffic};

pub fn read(bytes: &[u8], network: &Network) -> Result<Traffic<Node>> {
    let (text, _) = text::decode(bytes)?;
    let index: HashMap<&str, Node> = network.names.iter().map(String::as_str).zip(0..).collect();
    let sense = |separator: &Separator| {
        let rows = Rows::new(&text, *separator).take(50).flatten();
        let split = rows.filter(|row| row.fields.len() > 1);
        split.map(|row| 1 + usize::from(index.contains_key(row.field(0)))).sum::<usize>()
    };
    let separators =
        [Separator::Space, Separator::Comma, Separator::Bar, Separator::Semicolon, Separator::Tab];
    let separator = separators.into_iter().max_by_key(sense).unwrap_or(Separator::Comma);
    let (mut weights, mut demands) = (Vec::new(), Vec::new());
    for row in Rows::new(&text, separator) {
        let row = row?;
        let fields: Vec<&str> = row.filled().collect();
        let is_at_top = weights.is_empty() && demands.is_empty();
        if is_at_top && fields.iter().all(|field| number(field).is_none() && !index.contains_key(field)) {
            continue;
        }
        let fault = |cause: String| Problem::at(row.line, cause);
        let node =
            |name: &str| index.get(name).copied().ok_or_else(|| fault(network.unknown(name).to_string()));
        let amount = |text: &str| {
            if separator != Separator::Semicolon
                && text.split_once(',').is_some_and(|(_, after)| after.len() == 3)
            {
                return Err(fault(format!(
                    "\"{}\" could be thousands or a decimal; write it without the comma",
                    excerpt(text)
                )));
            }
            Amount::try_from(
                number(text).ok_or_else(|| fault(format!("\"{}\" is not a number", excerpt(text))))?,
            )
            .map_err(fault)
        };
        match fields[..] {
            [name, weight] if demands.is_empty() => weights.push((node(name)?, amount(weight)?)),
            [source, target, sent] if weights.is_empty() => {
                demands.push((node(source)?, node(target)?, amount(sent)?))
            }
            _ => {
                return Err(fault(
                    "all rows must be \"node, weight\", or all \"source, target, amount\"".to_owned(),
                ));
            }
        }
    }
    match (weights.is_empty(), demands.is_empty()) {
        (true, true) => Err(Problem::new("no row gives a node and a number")),
        (false, _) => Ok(Traffic::Weights(weights)),
        (true, false) => Ok(Traffic::Demands(demands)),
    }
}
