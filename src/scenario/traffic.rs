//! How much each pair sends.

use serde::{Deserialize, Serialize};
use tsify::Tsify;

use super::try_filter_map;

/// A finite quantity that is not negative.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize, Tsify)]
#[serde(try_from = "f64", into = "f64")]
pub struct Amount(pub f64);

impl TryFrom<f64> for Amount {
    type Error = String;

    fn try_from(amount: f64) -> Result<Self, String> {
        // The upper limit keeps products and sums finite.
        if (0.0..=1e100).contains(&amount) {
            Ok(Self(amount))
        } else {
            Err(format!("traffic must be from 0 to 1e100, not {amount:e}"))
        }
    }
}

impl From<Amount> for f64 {
    fn from(amount: Amount) -> Self {
        amount.0
    }
}

/// `N` refers to a node.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, Tsify)]
#[serde(rename_all = "kebab-case")]
pub enum Traffic<N> {
    /// A pair sends the product of its two weights. A node that is not listed weighs 1.
    Weights(Vec<(N, Amount)>),
    /// Source, target and amount. Other pairs send nothing.
    Demands(Vec<(N, N, Amount)>),
}

impl<N> Traffic<N> {
    pub(super) fn filter_map_nodes<M, E>(
        self,
        node: impl Fn(N) -> Result<Option<M>, E>,
    ) -> Result<Traffic<M>, E> {
        let weight = |(old, amount)| Ok(node(old)?.map(|new| (new, amount)));
        let demand =
            |(source, target, amount)| Ok(node(source)?.zip(node(target)?).map(|(s, t)| (s, t, amount)));
        Ok(match self {
            Self::Weights(weights) => Traffic::Weights(try_filter_map(weights, weight)?),
            Self::Demands(demands) => Traffic::Demands(try_filter_map(demands, demand)?),
        })
    }
}
