//! One router's one route to one destination, and what the router does with it.

use super::{Horizon, MessageRules};
use crate::graph::{Distance, Node, UNREACHABLE};
use crate::routing::{Offer, Route};

/// A row of a router's table.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Entry {
    /// The router has never heard of the destination.
    Unknown,
    /// The router had a route, and has lost it.
    Withdrawn,
    /// A distance that the router was not told: 0 to itself, or the least that a liar announces.
    Fixed(Distance),
    /// `age` is the number of rounds since the next hop last confirmed the route.
    Learned { distance: Distance, next_hop: u32, age: u32 },
}

impl Entry {
    /// The distance and the next hop. An entry has changed only if these have, so a withdrawn route equals none.
    pub fn route(self) -> (Distance, Option<Node>) {
        match self {
            Self::Unknown | Self::Withdrawn => (UNREACHABLE, None),
            Self::Fixed(distance) => (distance, None),
            Self::Learned { distance, next_hop, .. } => (distance, Some(next_hop as Node)),
        }
    }

    /// The route as the record holds it.
    pub fn recorded(self) -> Route {
        let (belief, next_hop) = self.route();
        Route { belief, next_hops: Vec::from_iter(next_hop.map(|next| next as u32)) }
    }

    /// Only a learned route has an age.
    pub fn age(self) -> Option<u32> {
        if let Self::Learned { age, .. } = self { Some(age) } else { None }
    }

    /// What an honest router's vector to `listener` says for this entry, and whether poison reverse made it infinity.
    /// `None` if the entry is left out.
    #[inline]
    pub(super) fn said_to(self, listener: Node, rules: &MessageRules) -> Option<(Distance, bool)> {
        match self {
            Self::Unknown => None,
            Self::Withdrawn => rules.route_poisoning.then_some((UNREACHABLE, false)),
            Self::Fixed(distance) => Some((distance, false)),
            Self::Learned { distance, next_hop, .. } => match rules.horizon {
                Horizon::Split if next_hop as Node == listener => None,
                Horizon::PoisonReverse if next_hop as Node == listener => Some((UNREACHABLE, true)),
                _ => Some((distance, false)),
            },
        }
    }

    /// The entry after hearing `offers`, which are in node order, and the offer that decided it.
    ///
    /// The next hop's offer is taken whether it is better or worse. Any other is taken only if it is strictly
    /// shorter, so a tie keeps the route that came first.
    #[inline]
    pub(super) fn after_hearing(self, offers: &[Offer]) -> (Self, Option<Offer>) {
        if matches!(self, Self::Fixed(_)) {
            return (self, None);
        }
        let (mut distance, next_hop) = self.route();
        let mut taken = offers.iter().find(|offer| Some(offer.from) == next_hop);
        distance = taken.map_or(distance, |offer| offer.total);
        for offer in offers {
            if offer.total < distance {
                (distance, taken) = (offer.total, Some(offer));
            }
        }
        let entry = match taken {
            None => self,
            Some(_) if distance == UNREACHABLE => Self::Withdrawn,
            Some(offer) => Self::Learned { distance, next_hop: offer.from as u32, age: 0 },
        };
        (entry, taken.copied())
    }

    /// The entry, or a withdrawn one if it has had no news for as long as the timeout.
    pub(super) fn unless_expired(self, rules: &MessageRules) -> Self {
        if self.age().is_some_and(|age| age >= rules.timeout.0) { Self::Withdrawn } else { self }
    }
}
