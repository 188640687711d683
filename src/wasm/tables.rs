//! Jobs for routing tables and exercises.

use serde::Deserialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use super::documents::Doc;
use super::job::Tools;
use super::playing::Play;
use super::problem::Problem;
use super::solved::Solved;
use super::{Engine, Job};
use crate::course::exercise;
use crate::formats::grouped;
use crate::graph::Node;
use crate::scenario::Timeline;
use crate::simulate::{self, Moment, TableRow};

/// The most offers that an exported table may have.
const MAX_CELLS: u64 = 2_000_000;

#[derive(Deserialize, Tsify)]
pub struct TablesRequest {
    solved: Solved,
    timeline: Timeline<Node>,
    /// In a scenario that runs message by message, this takes the place of the timeline.
    #[serde(default)]
    play: Option<Play>,
    routers: Vec<Node>,
    targets: Vec<Node>,
    moment: Moment,
}

impl TablesRequest {
    async fn answer(&self, tools: &Tools) -> Result<Vec<Vec<TableRow>>, Problem> {
        let Self { solved, timeline, play, routers, targets, moment } = self;
        let solution = solved.solution(tools);
        if let Some(play) = play {
            let player = play.player(&solution, tools).await?;
            return Ok(
                simulate::tables_among_events(player, (routers, targets), *moment, &tools.progress).await
            );
        }
        Ok(simulate::tables(&solution, timeline, (routers, targets), *moment, &tools.progress).await?)
    }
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
    #[wasm_bindgen(unchecked_return_type = "JobOf<TableRow[][]>")]
    pub fn tables(&self, request: Ts<TablesRequest>) -> Job {
        self.job(request, async |tables, tools| tables.answer(tools).await)
    }

    /// The same rows as CSV.
    #[wasm_bindgen(js_name = tablesCsv, unchecked_return_type = "JobOf<string>")]
    pub fn tables_csv(&self, request: Ts<TablesCsvRequest>) -> Job {
        self.job(request, async |TablesCsvRequest { tables, names }, tools| {
            let TablesRequest { routers, targets, .. } = &tables;
            let offers: usize = routers.iter().map(|&router| tools.graph.degree(router)).sum();
            let cells = offers as u64 * targets.len() as u64;
            if cells > MAX_CELLS {
                let (cells, most) = (grouped(cells), grouped(MAX_CELLS));
                return Err(Problem::new(format!("it would have {cells} offers, and the limit is {most}")));
            }
            Ok(simulate::tables_csv(&names, routers, &tables.answer(tools).await?, tables.play.is_some()))
        })
    }

    /// A small network to work out by hand.
    #[wasm_bindgen(unchecked_return_type = "JobOf<Doc>")]
    pub fn exercise(&self, request: Ts<ExerciseRequest>) -> Job {
        self.job(request, async |ExerciseRequest { seed }, tools| {
            Ok(Doc::laid_out(exercise(seed), &tools.progress).await)
        })
    }
}
