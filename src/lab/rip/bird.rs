//! One router's configuration for BIRD 2.

use super::RipLab;
use crate::graph::{Distance, Node, UNREACHABLE};
use crate::lab::{address, label, link_address};

impl RipLab<'_> {
    pub(super) fn configuration(&self, router: Node) -> String {
        let (own, name) = (address(router), self.harmless_name(router));
        let (role, routing) = if self.lies[router] {
            ("a liar", self.lying(router))
        } else {
            let rip = self.rip(router, "rip1", &self.graph().neighbours(router).collect::<Vec<_>>());
            ("an ordinary RIP router", format!("{rip}  ipv4 {{ import all; export all; }};\n}}\n"))
        };
        format!(
            r#"# {label}, {name}: {role}.
# A RIP metric is a distance plus 1.

router id {own};

protocol device {{
}}

# The router's own address.
protocol direct {{
  interface "lo";
  ipv4 {{ import where net = {own}/32; }};
}}

# Equally good next hops all go to the kernel, which picks one for each flow.
protocol kernel {{
  merge paths on;
  ipv4 {{
    export filter {{
      if source = RTS_DEVICE then reject;
      krt_prefsrc = {own};
      accept;
    }};
  }};
}}

{routing}"#,
            label = label(router)
        )
    }

    /// The beginning of a RIP instance on the links to `neighbours`.
    fn rip(&self, router: Node, instance: &str, neighbours: &[Node]) -> String {
        let interface = |&next: &Node| {
            let cost = self.graph().cost(router, next).expect("neighbours are linked");
            let (next, name) = (label(next), self.harmless_name(next));
            format!("  interface \"to-{next}\" {{ metric {cost}; update time 2; }}; # {name}\n")
        };
        let interfaces: String = neighbours.iter().map(interface).collect();
        format!(
            "protocol rip {instance} {{\n  infinity {};\n  ecmp yes limit 100;\n{interfaces}",
            self.infinity
        )
    }

    /// Fixed next hops, and a RIP instance for each set of neighbours that are told the same.
    fn lying(&self, liar: Node) -> String {
        let graph = self.graph();
        let mut text = "# Where messages really go.\nprotocol static {\n  ipv4;\n".to_owned();
        for target in graph.nodes() {
            if let Some(next) = self.predictions[target].announcements.next_hop[liar] {
                let link = graph.links().position(|ends| ends == (liar.min(next), liar.max(next)));
                let gateway = link_address(link.expect("a next hop is a neighbour"), next > liar);
                let (to, via) = (self.harmless_name(target), self.harmless_name(next));
                text += &format!("  route {}/32 via {gateway}; # to {to}, through {via}\n", address(target));
            }
        }
        text += "}\n";

        let mut audiences: Vec<(Vec<Distance>, Vec<Node>)> = Vec::new();
        for listener in graph.neighbours(liar).filter(|&next| !self.colluders.has(next)) {
            let told: Vec<Distance> =
                graph.nodes().map(|target| self.announcement(liar, listener, target)).collect();
            match audiences.iter_mut().find(|(same, _)| *same == told) {
                Some((_, listeners)) => listeners.push(listener),
                None => audiences.push((told, vec![listener])),
            }
        }
        for (number, (told, listeners)) in audiences.iter().enumerate() {
            text += "\n# What these neighbours are told. What they say is ignored.\n";
            text += &self.rip(liar, &format!("rip{}", number + 1), listeners);
            text += "  ipv4 {\n    import none;\n    export filter {\n";
            for (target, &says) in told.iter().enumerate().filter(|&(_, &says)| says != UNREACHABLE) {
                let (name, truly) = (self.harmless_name(target), self.predictions[target].distance[liar]);
                let claim =
                    if says == truly { String::new() } else { format!(": says {says}, truly {truly}") };
                let (prefix, metric) = (address(target), says + 1);
                text += &format!("      if net = {prefix}/32 then rip_metric = {metric}; # {name}{claim}\n");
            }
            text += "      accept;\n    };\n  };\n}\n";
        }
        text
    }
}
