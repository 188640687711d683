//! The page that comes with a lab.

use super::RipLab;
use crate::graph::{Node, Random};
use crate::lab::{address, label, namespace};
use crate::simulate::Fate;

impl RipLab<'_> {
    /// The scenario's own pair, or else the one that shows the most: won by a lie, and far apart.
    fn pair_to_try(&self) -> (Node, Node) {
        let view = &self.scenario.setup.view;
        let interest = |&(source, target): &(Node, Node)| {
            let prediction = &self.predictions[target];
            let fate = prediction.fates[source];
            (
                !matches!(fate, Fate::Target | Fate::Disconnected),
                (view.source, view.target) == (Some(source), Some(target)),
                fate == Fate::Won,
                prediction.distance[source],
            )
        };
        let nodes = self.graph().nodes();
        let pairs = nodes.clone().flat_map(|source| nodes.clone().map(move |target| (source, target)));
        pairs.max_by_key(interest).expect("a lab has routers")
    }

    pub(super) fn readme(&self) -> String {
        let graph = self.graph();
        let (routers, links, pairs) = (graph.node_count(), graph.link_count(), graph.pairs());
        let named = |&node: &Node| format!("{} ({})", self.harmless_name(node), label(node));
        let colluders: Vec<String> = self.colluders.nodes().iter().map(named).collect();
        let lies = match &colluders[..] {
            [] => "Nobody colludes.".to_owned(),
            _ => format!(
                "The colluders play `{}`: {}.",
                self.scenario.setup.attack.strategy,
                colluders.join(", ")
            ),
        };
        let proof = if self.precision.is_exact() { "" } else { " Their plan is not proven optimal." };
        let (intercepted, looping) = self.predicted_pairs();
        let loops = match looping {
            0 => "No route can loop, so every packet should arrive.".to_owned(),
            _ => format!(
                "{looping} pairs have a route that can loop. Linux breaks a tie once for each flow, so expect some of\n\
                 them to lose every packet, and others on the next run."
            ),
        };
        let (source, target) = self.pair_to_try();
        let state = &self.predictions[target].state;
        let nearest = |node: Node| state.next_hops.of(node).min_by_key(|&next| state.delivery[next]);
        let (path, _) = state.send(source, &mut Random::new(0), nearest);
        let path: Vec<String> = path[1..].iter().map(named).collect();
        let (from, to, path) = (named(&source), named(&target), path.join(", "));
        let (namespace, goal, infinity) = (namespace(&self.id, source), address(target), self.infinity);
        format!(
            "# A router lab from Waylay

{routers} RIP routers and {links} links. {lies}{proof}

It needs Linux 5.0 or later, root, BIRD 2 and iproute2. On Debian: `apt-get install bird2 iproute2 traceroute`.

```sh
sudo ./lab.sh up      # build it, and wait until the routes have settled
sudo ./lab.sh check   # compare the routes with Waylay's, and send a packet for each pair
sudo ./lab.sh down    # remove it
```

Of the {pairs} pairs, Waylay predicts that {intercepted} pass a colluder however ties are broken.
{loops}

## Try

Trace the way from {from} to {to}:

```sh
sudo ip netns exec {namespace} traceroute -n {goal}
```

One way that Waylay predicts is {path}.
Router rN answers as 198.18.0.N.

## What is here

| file | content |
|---|---|
| `routers.json` | Each router's name, namespace and address. |
| `bird/rN.conf` | Its configuration. A RIP metric is a distance plus 1, and {infinity} is infinity. |
| `topology.txt`, `predicted.txt` | What `lab.sh` builds, and the routes that it expects. |

Each router is a network namespace, and each link a pair of virtual interfaces between two of them. None is joined to
this machine's own network, whose interfaces, routes and settings stay as they are.
"
        )
    }
}
