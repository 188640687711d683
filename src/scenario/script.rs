//! The part of a scenario that plays one message at a time. No count depends on it.

use serde::{Deserialize, Serialize};
use tsify::Tsify;

use super::fields::converted;
use crate::routing::{MessageRules, ScriptedEvent};

/// A scenario that has `events`, even none, runs message by message. It then has no [`Timeline`](super::Timeline),
/// which belongs to rounds. `N` refers to a node.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, Tsify)]
pub struct Script<N> {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub rules: Option<MessageRules>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub events: Option<Vec<ScriptedEvent<N>>>,
}

impl<N> Script<N> {
    pub fn is_in_use(&self) -> bool {
        self.events.is_some() || self.rules.is_some()
    }

    pub fn events(&self) -> &[ScriptedEvent<N>] {
        self.events.as_deref().unwrap_or_default()
    }

    /// The script, which settles the network if it has no `events` at all.
    pub fn or_settling(&self) -> Self
    where
        N: Clone,
    {
        let events = self.events.clone().unwrap_or_else(|| vec![ScriptedEvent::Settle { settle: true }]);
        Self { rules: self.rules, events: Some(events) }
    }

    pub(super) fn convert<M, E>(self, node: impl Fn(N) -> Result<M, E>) -> Result<Script<M>, E> {
        let events = self.events.map(|events| converted(events, |event| event.convert(&node)));
        Ok(Script { rules: self.rules, events: events.transpose()? })
    }
}
