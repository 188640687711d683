//! Rules and events in words, for the command and for questions.

use crate::graph::Node;
use crate::routing::{Horizon, MessageRules, NewCost, ScriptedEvent};

pub fn rules_in_words(rules: &MessageRules) -> String {
    let horizon = match rules.horizon {
        Horizon::None => "No split horizon",
        Horizon::Split => "Split horizon",
        Horizon::PoisonReverse => "Poison reverse",
    };
    let no = |is_on: bool| if is_on { "" } else { "no " };
    let (poisoning, triggered) = (no(rules.route_poisoning), no(rules.triggered));
    let (infinity, timeout) = (rules.infinity.map_or(0, |infinity| infinity.0), rules.timeout.0);
    let rounds = if timeout == 1 { "round" } else { "rounds" };
    let loss = if rules.loss.0 > 0.0 {
        format!(" A vector is lost with the chance {}.", rules.loss.0)
    } else {
        String::new()
    };
    format!(
        "{horizon}, {poisoning}route poisoning, {triggered}triggered updates. Infinity is {infinity}, and routes expire after {timeout} {rounds}.{loss}"
    )
}

pub fn event_in_words(event: &ScriptedEvent<Node>, names: &[String]) -> String {
    let but = |lost: Vec<String>| {
        if lost.is_empty() { String::new() } else { format!(" (lost: {})", lost.join(", ")) }
    };
    match event {
        ScriptedEvent::Send { send, lost } => {
            format!(
                "{} sends{}",
                names[*send],
                but(lost.iter().map(|&to| format!("to {}", names[to])).collect())
            )
        }
        ScriptedEvent::Round { shuffled, lost, .. } => {
            let lost = lost.iter().map(|&[from, to]| format!("{} to {}", names[from], names[to]));
            format!(
                "A round passes{}{}",
                if *shuffled { ", in random order" } else { "" },
                but(lost.collect())
            )
        }
        ScriptedEvent::Settle { .. } => "The network settles".to_owned(),
        &ScriptedEvent::Link { link: [a, b], cost, silent } => {
            let failure = if silent { "fails, and nobody notices" } else { "fails" };
            let outcome = cost.map_or(failure.to_owned(), |NewCost(cost)| format!("now costs {cost}"));
            format!("The link {} – {} {outcome}", names[a], names[b])
        }
        ScriptedEvent::Crash { crash } => format!("{} crashes", names[*crash]),
        ScriptedEvent::Restart { restart } => format!("{} restarts", names[*restart]),
    }
}
