//! What the questions on routing by policy share: the settled routes, the rules in words, and each router's choice.

use crate::course::sheet::{Cell, Expected, Marker};
use crate::graph::{Graph, Node};
use crate::interception::policy::{PolicyAttack, PolicyRoutes};
use crate::scenario::{Attack, Scenario};
use crate::simulate::policy::{RankedOffer, Standing, path_table};
use crate::solve::by_policy;
use crate::work::{Progress, block_on};

pub struct Paths<'a> {
    attack: PolicyAttack<'a>,
    pub routes: PolicyRoutes,
}

impl<'a> Paths<'a> {
    pub fn new(graph: &'a Graph, attack: &Attack<Node>, target: Node) -> Option<Self> {
        let attack = by_policy(graph, attack)?;
        Some(Self { routes: block_on(PolicyRoutes::new(&attack, target, &Progress::silent())), attack })
    }

    /// The routers that choose a route: all but the target and the liars.
    pub fn choosers(&self) -> impl Iterator<Item = Node> + Clone {
        let PolicyRoutes { target, roles, lies, .. } = &self.routes;
        (0..roles.of.len()).filter(move |&node| node != *target && !(lies.is_some() && roles.colludes(node)))
    }

    /// The offer that `router` forwards by, and the best of its rivals.
    fn best_offers(&self, router: Node) -> Vec<RankedOffer> {
        let tables = block_on(path_table(&self.attack, &self.routes, router, None, &Progress::silent()));
        let has_choice =
            |offers: &Vec<RankedOffer>| offers.first().is_some_and(|best| best.standing == Standing::Chosen);
        tables.into_iter().map(|table| table.offers).find(has_choice).unwrap_or_default()
    }

    pub fn has_ties(&self) -> bool {
        self.choosers()
            .any(|router| self.best_offers(router).iter().any(|offer| offer.standing == Standing::Later))
    }

    /// How `router` comes by its route.
    pub fn working(&self, router: Node, names: &[String]) -> String {
        let told = |offer: &RankedOffer| {
            format!(
                "{} from its {} {}",
                path_text(&offer.path, names),
                offer.relationship.name(),
                names[offer.from]
            )
        };
        let offers = self.best_offers(router);
        let Some(chosen) = offers.first() else {
            return "It is offered no route that it accepts.".to_owned();
        };
        let reason = match offers.get(1).map(|rival| (rival, rival.standing)) {
            Some((rival, Standing::Dearer)) => format!("Money puts that before {}.", told(rival)),
            Some((rival, Standing::Longer)) => format!("That is shorter than {}.", told(rival)),
            Some((rival, Standing::Later)) => format!("That ties with {}, and comes first.", told(rival)),
            _ => "It has no other offer that it accepts.".to_owned(),
        };
        format!("It takes {}. {reason}", told(chosen))
    }

    pub fn next_hop_cell(&self, router: Node, names: &[String], marker: &mut Marker) -> Cell {
        let key = Vec::from_iter(self.routes.next_hop(router));
        let expected = Expected { key, follows: None, working: self.working(router, names) };
        marker.next_hop(format!("next hop of {}", names[router]), names, expected)
    }

    /// Who pays whom, and the rules. The words repeat the drawing, so that the question can be answered without it.
    pub fn rules_in_words(&self, Scenario { network, .. }: &Scenario) -> Vec<String> {
        let (hierarchy, names) = (self.attack.hierarchy, &network.names);
        let listed =
            |nodes: &[u32]| Vec::from_iter(nodes.iter().map(|&node| &*names[node as Node])).join(", ");
        let providers = network.graph.nodes().filter(|&node| !hierarchy.customers[node].is_empty());
        let mut facts: Vec<String> = providers
            .map(|node| format!("{} is the provider of {}.", names[node], listed(&hierarchy.customers[node])))
            .collect();
        let peers = network.graph.links().filter(|&(a, b)| hierarchy.peers[a].contains(&(b as u32)));
        facts.extend(peers.map(|(a, b)| format!("{} and {} are peers.", names[a], names[b])));
        let mut rules = "Each AS tells its own prefix, and its customers' routes, to all neighbours, and other routes only to its customers. It ignores a path in which it stands itself. It prefers a route from a customer, then from a peer, then from a provider, and among those the shortest.".to_owned();
        if self.has_ties() {
            let mut order = Vec::from_iter(0..names.len() as u32);
            order.sort_by_key(|&node| hierarchy.rank[node as Node]);
            rules += &format!(" A tie goes to the neighbour that comes first in {}.", listed(&order));
        }
        vec![facts.join(" "), rules]
    }
}

pub fn path_text(path: &[u32], names: &[String]) -> String {
    Vec::from_iter(path.iter().map(|&node| &*names[node as Node])).join(" – ")
}
