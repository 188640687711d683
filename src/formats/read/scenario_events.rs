//! The `events` of a scenario file. A fault in one is refused with the event's number.

use serde::Deserialize;
use serde_json::value::RawValue;

use super::cursor::LineFinder;
use super::json_text::{Object, each_item};
use crate::formats::error::{ReadError, ReadErrorKind, Result, json_error};
use crate::formats::wording::excerpt;
use crate::graph::{Graph, Node};
use crate::routing::{ScriptedEvent, first_failure_of_no_link};

/// Each kind of event, by its first field, with the other fields that it may have.
const KINDS: [(&str, &[&str]); 6] = [
    ("send", &["lost"]),
    ("round", &["lost", "shuffled"]),
    ("settle", &[]),
    ("link", &["cost", "silent"]),
    ("crash", &[]),
    ("restart", &[]),
];

type Cause = String;

/// Reads `list`, which is a part of `text`. `find` gives the node that a name refers to.
pub fn read(
    text: &str,
    list: &RawValue,
    graph: &Graph,
    find: impl Fn(&RawValue) -> Option<Node>,
) -> Result<Vec<ScriptedEvent<Node>>> {
    let fault = |index: usize, item: &str, cause: &str| -> ReadError {
        ReadErrorKind::Event { number: index + 1, cause: cause.to_owned() }.at(LineFinder::new(text).of(item))
    };
    let node =
        |name: &RawValue| find(name).ok_or_else(|| format!("no router is named {}", excerpt(name.get())));
    let (mut events, mut items) = (Vec::new(), Vec::new());
    each_item(list, |item| {
        let event = named_event(item).and_then(|event| event.convert(node));
        match event.map_err(|cause| fault(events.len(), item.get(), &cause))? {
            ScriptedEvent::Link { link: [a, b], .. } if a == b => {
                return Err(fault(events.len(), item.get(), "a link must join two different routers"));
            }
            event => events.push(event),
        }
        items.push(item.get());
        Ok(())
    })?;
    match first_failure_of_no_link(graph, &events) {
        Some(index) => Err(fault(index, items[index], "it fails a link that never was")),
        None => Ok(events),
    }
}

fn named_event(item: &RawValue) -> std::result::Result<ScriptedEvent<&RawValue>, Cause> {
    let fields: Object = serde_json::from_str(item.get()).unwrap_or_default();
    let (kind, others) = KINDS
        .into_iter()
        .find(|(kind, _)| fields.contains_key(*kind))
        .ok_or("it must have one of the fields send, round, settle, link, crash and restart")?;
    if let Some(field) = fields.keys().find(|field| *field != kind && !others.contains(&field.as_ref())) {
        return Err(format!("\"{}\" does not go with \"{kind}\"", excerpt(field)));
    }
    let (value, names, flag) = (fields[kind], "a list of names", "true or false");
    Ok(match kind {
        "round" | "settle" if value.get() != "true" => return Err(format!("\"{kind}\" must be true")),
        "send" => ScriptedEvent::Send { send: value, lost: optional(&fields, "lost", names)? },
        "round" => ScriptedEvent::Round {
            round: true,
            shuffled: optional(&fields, "shuffled", flag)?,
            lost: optional(&fields, "lost", "a list of pairs, each a sender and a receiver")?,
        },
        "settle" => ScriptedEvent::Settle { settle: true },
        "link" => {
            let cost = fields.get("cost").ok_or("a link needs a \"cost\", which is null for a failure")?;
            let cost: Option<_> =
                serde_json::from_str(cost.get()).map_err(|error| json_error(error).kind().to_string())?;
            let silent = optional(&fields, "silent", flag)?;
            if silent && cost.is_some() {
                return Err("only a failure can be silent".to_owned());
            }
            let link = serde_json::from_str(value.get()).map_err(|_| "\"link\" must be a pair of names")?;
            ScriptedEvent::Link { link, cost, silent }
        }
        "crash" => ScriptedEvent::Crash { crash: value },
        _ => ScriptedEvent::Restart { restart: value },
    })
}

fn optional<'a, T: Deserialize<'a> + Default>(
    fields: &Object<'a>,
    field: &str,
    expected: &str,
) -> std::result::Result<T, Cause> {
    let value = fields.get(field).map_or(Ok(None), |value| serde_json::from_str(value.get()));
    value.map(Option::unwrap_or_default).map_err(|_| format!("\"{field}\" must be {expected}"))
}
