//! A scenario's events, played one message at a time.

use super::{Attack, Error, Network};
use crate::simulate::{PlayedTables, play_setup};
use crate::work::{Progress, block_on};

impl<'a> Attack<'a> {
    /// Plays the events of the scenario that was read, as RIP would, with these colluders. A network that has no
    /// events settles, as one event.
    ///
    /// ```
    /// let scenario = br#"{ "waylay": 3, "nodes": ["t", "a", "b"], "links": [["t", "a"], ["a", "b"]],
    ///     "events": [{ "settle": true }, { "link": ["t", "a"], "cost": null }, { "send": "b" }] }"#;
    /// let network = waylay::Network::read(scenario)?;
    /// let tables = network.saved_attack().play()?;
    /// let [settled, failed, misled] = &tables.after_each_event()[..] else { panic!() };
    /// assert_eq!(settled.route("a", "t")?, Some((1, Some("t"))));
    /// assert_eq!(failed.route("a", "t")?, None);
    /// assert_eq!(misled.route("a", "t")?, Some((3, Some("b"))));
    /// # Ok::<(), waylay::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::Play`].
    pub fn play(&self) -> Result<Played<'a>, Error> {
        if self.network.routes_by_policy() {
            return Err(Error::OtherProtocol);
        }
        let network = self.network;
        Ok(Played {
            network,
            tables: block_on(play_setup(&self.solution(), &network.scenario.setup, &Progress::silent()))?,
        })
    }
}

/// What [`Attack::play`] recorded.
#[derive(Debug)]
pub struct Played<'a> {
    network: &'a Network,
    tables: PlayedTables,
}

impl Played<'_> {
    /// All routers' tables after each event, with that event's triggered updates.
    pub fn after_each_event(&self) -> Vec<Tables<'_>> {
        (0..self.tables.event_count()).map(|event| Tables { played: self, event }).collect()
    }

    /// Whether every event was played. A count to a very high infinity is stopped by a limit on steps.
    pub fn is_finished(&self) -> bool {
        self.tables.is_finished
    }
}

/// All routers' tables after one event.
#[derive(Clone, Copy, Debug)]
pub struct Tables<'a> {
    played: &'a Played<'a>,
    event: usize,
}

impl<'a> Tables<'a> {
    /// The distance from `router` to `target`, and its next hop. A router's route to itself has no next hop.
    /// `None` if it has no route.
    ///
    /// # Errors
    ///
    /// [`Error::UnknownNode`].
    pub fn route(&self, router: &str, target: &str) -> Result<Option<(u64, Option<&'a str>)>, Error> {
        let Played { network, tables } = self.played;
        let route = tables.route(self.event, network.node(router)?, network.node(target)?);
        Ok(route.map(|(distance, next_hop)| (distance.into(), next_hop.map(|next| network.name(next)))))
    }
}
