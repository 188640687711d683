//! `waylay generate`.

use clap::{Args, Subcommand};

use super::Result;
use super::output::Output;
use super::random_costs::RandomCosts;
use crate::graph::Recipe;
use crate::graph::default_recipes as defaults;
use crate::scenario::Scenario;

#[derive(Args)]
pub struct Arguments {
    #[command(subcommand)]
    model: Model,
    /// The same seed gives the same network, here and in the page
    #[arg(long, global = true, default_value_t = 1)]
    seed: u64,
    #[command(flatten)]
    costs: RandomCosts,
    #[command(flatten)]
    output: Output,
}

#[derive(Subcommand)]
enum Model {
    /// Each pair is linked with probability p
    ErdosRenyi {
        #[arg(long, default_value_t = defaults::ERDOS_RENYI_NODES)]
        nodes: u32,
        #[arg(long, default_value_t = defaults::ERDOS_RENYI_P)]
        p: f64,
    },
    /// Each new node links to m others, in proportion to their degrees
    BarabasiAlbert {
        #[arg(long, default_value_t = defaults::BARABASI_ALBERT_NODES)]
        nodes: u32,
        #[arg(long, default_value_t = defaults::BARABASI_ALBERT_M)]
        m: u32,
    },
    /// A ring of degree k, each link rewired with probability beta
    WattsStrogatz {
        #[arg(long, default_value_t = defaults::WATTS_STROGATZ_NODES)]
        nodes: u32,
        #[arg(long, default_value_t = defaults::WATTS_STROGATZ_K)]
        k: u32,
        #[arg(long, default_value_t = defaults::WATTS_STROGATZ_BETA)]
        beta: f64,
    },
    /// A cycle
    Ring {
        #[arg(long, default_value_t = defaults::RING_NODES)]
        nodes: u32,
    },
    /// A path
    Line {
        #[arg(long, default_value_t = defaults::LINE_NODES)]
        nodes: u32,
    },
    /// A square lattice
    Grid {
        #[arg(long, default_value_t = defaults::GRID_SIDE)]
        rows: u32,
        #[arg(long, default_value_t = defaults::GRID_SIDE)]
        columns: u32,
    },
    /// K(m,n)
    Bipartite {
        #[arg(long, default_value_t = defaults::BIPARTITE_M)]
        m: u32,
        #[arg(long, default_value_t = defaults::BIPARTITE_N)]
        n: u32,
    },
    /// Radios in a square of side 1, linked within a radius
    Geometric {
        #[arg(long, default_value_t = defaults::GEOMETRIC_NODES)]
        nodes: u32,
        #[arg(long, default_value_t = defaults::GEOMETRIC_RADIUS)]
        radius: f64,
    },
    /// A synthetic graph with hubs and leaves like the Internet's
    Internet {
        #[arg(long, default_value_t = defaults::INTERNET_NODES)]
        nodes: u32,
        #[arg(long, default_value_t = defaults::INTERNET_LINKS)]
        links: u32,
    },
    /// Three tiers of providers and customers, routed by policy
    Tiers {
        #[arg(long, default_value_t = defaults::TIERS[0])]
        top: u32,
        #[arg(long, default_value_t = defaults::TIERS[1])]
        middle: u32,
        #[arg(long, default_value_t = defaults::TIERS[2])]
        stubs: u32,
    },
    /// A synthetic hierarchy of providers, customers and peers like the Internet's, routed by policy
    Hierarchy {
        #[arg(long, default_value_t = defaults::HIERARCHY_NODES)]
        nodes: u32,
        #[arg(long, default_value_t = defaults::HIERARCHY_PEERINGS)]
        peerings: u32,
    },
}

pub fn run(Arguments { model, seed, costs, output }: Arguments, json: bool) -> Result<()> {
    let recipe = match model {
        Model::ErdosRenyi { nodes, p } => Recipe::ErdosRenyi { nodes, p },
        Model::BarabasiAlbert { nodes, m } => Recipe::BarabasiAlbert { nodes, m },
        Model::WattsStrogatz { nodes, k, beta } => Recipe::WattsStrogatz { nodes, k, beta },
        Model::Ring { nodes } => Recipe::Ring { nodes },
        Model::Line { nodes } => Recipe::Line { nodes },
        Model::Grid { rows, columns } => Recipe::Grid { rows, columns },
        Model::Bipartite { m, n } => Recipe::Bipartite { m, n },
        Model::Geometric { nodes, radius } => Recipe::Geometric { nodes, radius },
        Model::Internet { nodes, links } => Recipe::Internet { nodes, links },
        Model::Tiers { top, middle, stubs } => Recipe::Tiers { top, middle, stubs },
        Model::Hierarchy { nodes, peerings } => Recipe::Hierarchy { nodes, peerings },
    };
    let mut scenario = Scenario::generated(recipe, seed)?;
    costs.apply(&mut scenario, seed)?;
    output.write(&scenario, None, json)
}
