//! The kinds of question. Each has a file with its `DEFINITION`, and a row in the table below.

mod chosen_routes;
mod failure;
mod fooled;
mod lie;
mod messages;
mod paths;
mod round_table;
mod rounds;
mod table;

use serde::{Deserialize, Serialize};
use tsify::Tsify;

use super::Question;
use super::networks;
use super::sheet::{Marker, Sheet};
use crate::graph::{Graph, Node, Random};
use crate::scenario::{Scenario, Setup};
pub use round_table::phases;

/// A teacher's own network may have this many routers, since each gets a column or a row.
const MAX_ROUTERS: usize = 12;

struct Definition {
    title: &'static str,
    /// What a teacher's own scenario must have.
    needs: &'static str,
    has_poison_reverse: bool,
    /// Sets a question on a random graph, if that has the point of the kind. A seed is stored work, so this must
    /// never change what it draws or what it accepts.
    set_up: fn(&Graph, &Question, &mut Random) -> Option<Setup<Node>>,
    /// The question about a scenario, with the answers marked. `None` if the scenario lacks what the kind needs.
    sheet: fn(&Scenario, &mut Marker) -> Option<Sheet>,
}

macro_rules! kinds {
    ($($variant:ident: $file:ident,)*) => {
        /// What a question asks.
        #[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize, Tsify)]
        #[serde(rename_all = "kebab-case")]
        pub enum QuestionKind { $($variant),* }

        impl Kind {
            pub const ALL: &[Self] = &[$(Self::$variant),*];

            fn definition(self) -> &'static Definition {
                match self { $(Self::$variant => &$file::DEFINITION),* }
            }
        }
    };
}
pub use QuestionKind as Kind;

kinds! {
    Rounds: rounds,
    Table: table,
    Failure: failure,
    Messages: messages,
    Lie: lie,
    ChosenRoutes: chosen_routes,
    Fooled: fooled,
}

/// What the page tells a teacher about a kind.
#[derive(Serialize, Tsify)]
pub struct KindInfo {
    kind: QuestionKind,
    title: String,
    needs: String,
    has_poison_reverse: bool,
    is_by_policy: bool,
}

impl Kind {
    /// As in files and on the command line.
    pub fn name(self) -> String {
        serde_json::to_value(self).ok().and_then(|name| Some(name.as_str()?.to_owned())).unwrap_or_default()
    }

    pub fn info(self) -> KindInfo {
        let &Definition { title, needs, has_poison_reverse, .. } = self.definition();
        KindInfo {
            kind: self,
            title: title.to_owned(),
            needs: needs.to_owned(),
            has_poison_reverse,
            is_by_policy: self.is_by_policy(),
        }
    }

    pub fn has_poison_reverse(self) -> bool {
        self.definition().has_poison_reverse
    }

    pub fn is_by_policy(self) -> bool {
        matches!(self, Self::ChosenRoutes | Self::Fooled)
    }

    /// Draws networks until one has the point of this kind.
    pub(super) fn draw(self, question: &Question, random: &mut Random) -> Scenario {
        loop {
            let network = match self.is_by_policy() {
                true => networks::hierarchy(question.routers, random),
                false => networks::named(networks::draw(question.routers, question.highest_cost, random)),
            };
            if let Some(setup) = (self.definition().set_up)(&network.graph, question, random) {
                return Scenario { network, setup };
            }
        }
    }

    /// The question about `scenario` with `answers` marked, or else what the scenario lacks.
    pub fn sheet(self, scenario: &Scenario, answers: &[String]) -> Result<Sheet, String> {
        let Definition { title, needs, sheet, .. } = self.definition();
        let routers = scenario.network.names.len();
        if !(2..=MAX_ROUTERS).contains(&routers) {
            return Err(format!("it needs 2 to {MAX_ROUTERS} routers, and the scenario has {routers}"));
        }
        if scenario.setup.attack.is_by_policy() != self.is_by_policy() {
            return Err(format!(
                "its scenario must route by {}",
                if self.is_by_policy() { "policy" } else { "distance" }
            ));
        }
        let sheet = sheet(scenario, &mut Marker::new(answers)).filter(|sheet| sheet.marks().next().is_some());
        Ok(Sheet {
            title: (*title).to_owned(),
            ..sheet.ok_or_else(|| format!("its scenario needs {needs}"))?
        })
    }
}
