//! A lab of BGP routers, one AS each, for the routes to one target.

mod bird;

use super::{Lab, LabError, Texts, harmless, id_of, label, namespace, routers_and_links};
use crate::graph::{Hierarchy, Node};
use crate::interception::Precision;
use crate::interception::policy::{Outcome, PolicyAttack, PolicyRoutes};
use crate::routing::policy::Path;
use crate::scenario::Scenario;
use crate::work::Progress;

/// The target's prefix, the half of it that a narrower lie is about, and an address in both.
const PREFIX: &str = "198.18.1.0/24";
const NARROWER_PREFIX: &str = "198.18.1.0/25";
const DESTINATION: &str = "198.18.1.1";

pub struct BgpLab<'a> {
    scenario: &'a Scenario,
    hierarchy: &'a Hierarchy,
    routes: PolicyRoutes,
    /// The network's links, and then the tunnels. A tunnel is a link with no BGP session, from a colluder to the one
    /// that delivers. Each has its smaller end first.
    links: Vec<(Node, Node)>,
}

impl<'a> BgpLab<'a> {
    pub async fn new(
        scenario: &'a Scenario,
        attack: &PolicyAttack<'a>,
        progress: &Progress,
    ) -> Result<Self, LabError> {
        let (graph, target) =
            (&scenario.network.graph, scenario.setup.view.target.ok_or(LabError::NoTarget)?);
        let routes = PolicyRoutes::new(attack, target, progress).await;
        let mut links = Vec::from_iter(graph.links());
        if let Some(exit) = routes.delivery.first().map(|&exit| exit as Node) {
            let apart =
                routes.roles.colluders.iter().filter(|&&other| other != exit && !graph.has_link(other, exit));
            links.extend(apart.map(|&other| (other.min(exit), other.max(exit))));
        }
        Ok(Self { scenario, hierarchy: attack.hierarchy, routes, links })
    }

    pub fn built(&self) -> Lab {
        let configurations: Vec<String> = self.nodes().map(|router| self.configuration(router)).collect();
        let (topology, predicted) = (self.topology(), self.predicted_routes());
        let others = [format!("{:?}", self.scenario.network.names), topology.clone(), predicted.clone()];
        let id = id_of(configurations.iter().cloned().chain(others));
        let (readme, topology) = (self.readme(&id), format!("lab {id} 0 0\n{topology}"));
        let texts = Texts { readme, script: include_str!("bgp.sh"), topology, predicted, configurations };
        Lab::of(self.scenario, &id, texts, Precision::Exact)
    }

    fn nodes(&self) -> std::ops::Range<Node> {
        self.scenario.network.graph.nodes()
    }

    fn named(&self, node: Node) -> String {
        format!("{} ({})", harmless(&self.scenario.network.names[node]), label(node))
    }

    fn is_liar(&self, node: Node) -> bool {
        self.routes.lies.is_some() && self.routes.roles.colludes(node)
    }

    fn is_narrower(&self) -> bool {
        self.routes.lies.as_ref().is_some_and(|lies| lies.is_narrower)
    }

    /// The routers and links; who owns the destination address; and the fate of each source's packet. Colluders that do
    /// not deliver take the address for themselves.
    fn topology(&self) -> String {
        let PolicyRoutes { target, roles, is_delivered, outcomes, .. } = &self.routes;
        let mut text = routers_and_links(self.scenario, self.links.iter().copied());
        for &owner in [target].into_iter().chain(roles.colluders.iter().filter(|_| !is_delivered)) {
            text += &format!("owner {} {DESTINATION}\n", label(owner));
        }
        for (source, outcome) in outcomes.iter().enumerate() {
            text.extend(outcome.map(|outcome| format!("packet {} {outcome}\n", label(source))));
        }
        text
    }

    /// A line for each route that a router learns by BGP, as `lab.sh` writes them for the real ones.
    fn predicted_routes(&self) -> String {
        let lines = |router: Node| {
            let lied = self.routes.lied_path(router).filter(|_| !self.is_liar(router));
            let paths = match self.is_narrower() {
                true => [(PREFIX, self.routes.true_path(router)), (NARROWER_PREFIX, lied)],
                false => [(PREFIX, lied), (NARROWER_PREFIX, None)],
            };
            paths.into_iter().filter_map(move |(prefix, path): (&str, Option<Path>)| {
                let hops: Vec<String> = path?[1..].iter().map(|&node| label(node as Node)).collect();
                (!hops.is_empty()).then(|| format!("{} to {prefix}: {}\n", label(router), hops.join(" ")))
            })
        };
        self.nodes().flat_map(lines).collect()
    }

    fn readme(&self, id: &str) -> String {
        let PolicyRoutes { target, roles, outcomes, is_seen_anyway, .. } = &self.routes;
        let listed = |nodes: &[Node]| Vec::from_iter(nodes.iter().map(|&node| self.named(node))).join(", ");
        let mut parts = match &roles.colluders[..] {
            [] => "Nobody colludes.".to_owned(),
            colluders => format!(
                "The colluders play `{}`: {}.",
                self.scenario.setup.attack.strategy,
                listed(colluders)
            ),
        };
        if !roles.validators.is_empty() {
            parts += &format!(" The validators check `{}`: {}.", roles.check, listed(&roles.validators));
        }
        let with =
            |wanted: &[Outcome]| outcomes.iter().flatten().filter(|outcome| wanted.contains(outcome)).count();
        let (sources, seen) =
            (outcomes.iter().flatten().count(), with(&[Outcome::Intercepted, Outcome::Lost]));
        let arriving = with(&[Outcome::Intercepted, Outcome::Escapes]);
        // The scenario's own source, or else one that the lies have won.
        let interest = |&node: &Node| {
            let is_won = outcomes[node] != Some(Outcome::Escapes) && !is_seen_anyway[node];
            (outcomes[node].is_some(), self.scenario.setup.view.source == Some(node), is_won)
        };
        let source = self.nodes().max_by_key(interest).expect("a lab has routers");
        let (routers, target, from) = (self.nodes().len(), self.named(*target), self.named(source));
        let (socket, namespace) = (format!("/run/{id}/{}.socket", label(source)), namespace(id, source));
        format!(
            "# A router lab from Waylay

{routers} BGP routers, each an AS of its own. {target} owns {PREFIX}. {parts}

It needs Linux 5.0 or later, root, BIRD 2 and iproute2. On Debian: `apt-get install bird2 iproute2`.

```sh
sudo ./lab.sh up      # build it, and wait until the routes have settled
sudo ./lab.sh check   # compare the AS paths with Waylay's, and send a packet from each source
sudo ./lab.sh down    # remove it
```

Of the packets from {sources} sources, Waylay predicts that {seen} meet a colluder, and that {arriving} arrive.

## Try

List the routes that {from} is offered, and see which one its kernel uses:

```sh
sudo birdc -s {socket} show route all
sudo ip netns exec {namespace} ip route get {DESTINATION}
```

Router rN is AS 65000 + N. Only the target's addresses are announced, so no reply finds its way back to a source.

## What is here

| file | content |
|---|---|
| `routers.json` | Each router's name, namespace and address. |
| `bird/rN.conf` | Its configuration. The local preference is 300 for a customer, 200 for a peer and 100 for a provider. |
| `topology.txt`, `predicted.txt` | What `lab.sh` builds, and the packets' fates and AS paths that it expects. |

Each router is a network namespace, and each link a pair of virtual interfaces between two of them. None is joined to
this machine's own network, whose interfaces, routes and settings stay as they are.
"
        )
    }
}
