//! Jobs for routing tables and exercises.

use serde::Deserialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use super::documents::Doc;
use super::problem::Problem;
use super::{Engine, Job};
use crate::formats::grouped;
use crate::graph::Node;
use crate::scenario::Setup;
use crate::study::{self, Attack, Moment};

/// Of an exported table.
const MAX_CELLS: u64 = 2_000_000;

#[derive(Deserialize, Tsify)]
pub struct TablesRequest {
    setup: Setup<Node>,
    routers: Vec<Node>,
    targets: Vec<Node>,
    moment: Moment,
}

#[derive(Deserialize, Tsify)]
pub struct TablesCsvRequest {
    tables: TablesRequest,
    names: Vec<String>,
}

#[derive(Deserialize, Tsify)]
pub struct ExerciseRequest {
    seed: u32,
}

#[wasm_bindgen]
impl Engine {
    /// Some rows of each router's table.
    #[wasm_bindgen(unchecked_return_type = "JobOf<Route[][]>")]
    pub fn tables(&self, request: Ts<TablesRequest>) -> Job {
        self.job(request, async |TablesRequest { setup, routers, targets, moment }, tools| {
            Ok(Attack::new(&tools.graph, &setup).tables(&routers, &targets, moment, &tools.progress).await)
        })
    }

    /// The same as CSV.
    #[wasm_bindgen(js_name = tablesCsv, unchecked_return_type = "JobOf<string>")]
    pub fn tables_csv(&self, request: Ts<TablesCsvRequest>) -> Job {
        self.job(request, async |TablesCsvRequest { tables, names }, tools| {
            let TablesRequest { setup, routers, targets, moment } = tables;
            let offers: usize = routers.iter().map(|&router| tools.graph.degree(router)).sum();
            let cells = offers as u64 * targets.len() as u64;
            if cells > MAX_CELLS {
                let (cells, most) = (grouped(cells), grouped(MAX_CELLS));
                return Err(Problem::new(format!("it would have {cells} offers, and the limit is {most}")));
            }
            let tables =
                Attack::new(&tools.graph, &setup).tables(&routers, &targets, moment, &tools.progress).await;
            Ok(study::tables_csv(&names, &routers, &tables))
        })
    }

    /// A small network to work out by hand.
    #[wasm_bindgen(unchecked_return_type = "JobOf<Doc>")]
    pub fn exercise(&self, request: Ts<ExerciseRequest>) -> Job {
        self.job(request, async |ExerciseRequest { seed }, tools| {
            Ok(Doc::laid_out(study::exercise(seed), &tools.progress).await)
        })
    }
}
