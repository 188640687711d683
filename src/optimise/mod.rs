//! The best places for colluders, and the best places for monitors.

mod colluders;
mod coverage;
mod evaluator;
mod goal;
mod local_search;
mod monitors;
mod objective;

pub use colluders::{Attacker, Ranking, Selection, choose, rank};
pub use coverage::{Cover, greedy_cover};
pub use goal::SelectionGoal;
pub use monitors::{
    Adversary, Defence, DefencePoint, Defender, Outcome, best_defence, best_reply, sweep_monitors,
};
