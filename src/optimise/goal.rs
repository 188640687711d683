//! What a choice of colluders is to achieve.

use serde::Deserialize;
use tsify::Tsify;

use crate::graph::Graph;
use crate::sweep::StudyError;

/// What a choice of colluders is to achieve.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize, Tsify)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum SelectionGoal {
    /// The best set of this size.
    Count(usize),
    /// The smallest set that reaches this fraction of the pairs.
    Fraction(f64),
}

impl SelectionGoal {
    pub(crate) fn check(self, graph: &Graph) -> Result<(), StudyError> {
        let nodes = graph.node_count();
        match self {
            Self::Count(asked) if asked > nodes => Err(StudyError::TooManyColluders { asked, nodes }),
            Self::Fraction(wanted) if !(0.0..=1.0).contains(&wanted) => {
                Err(StudyError::FractionOutOfRange(wanted))
            }
            Self::Fraction(wanted) if wanted > 0.0 && graph.pairs() == 0 => Err(StudyError::NoPairs),
            Self::Count(_) | Self::Fraction(_) => Ok(()),
        }
    }
}
