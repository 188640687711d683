//! How much each pair sends.

use serde::{Deserialize, Serialize};
use tsify::Tsify;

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
    pub(super) fn convert<M, E>(self, node: impl Fn(N) -> Result<M, E>) -> Result<Traffic<M>, E> {
        Ok(match self {
            Self::Weights(weights) => Traffic::Weights(
                weights.into_iter().map(|(n, amount)| Ok((node(n)?, amount))).collect::<Result<_, E>>()?,
            ),
            Self::Demands(demands) => Traffic::Demands(
                demands
                    .into_iter()
                    .map(|(s, t, amount)| Ok((node(s)?, node(t)?, amount)))
                    .collect::<Result<_, E>>()?,
            ),
        })
    }
}
