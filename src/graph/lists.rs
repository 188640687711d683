//! Many short lists of indices in two flat arrays.

use std::ops::{Index, Range};

use super::Cost;

/// A list of indices for each of `0..len()`. Each entry has a cost, which is 1 unless costs are kept.
#[derive(Clone, Debug, PartialEq)]
pub struct AdjacencyLists {
    starts: Vec<u32>,
    items: Vec<u32>,
    costs: Option<Vec<Cost>>,
}

impl Default for AdjacencyLists {
    fn default() -> Self {
        Self { starts: vec![0], items: Vec::new(), costs: None }
    }
}

impl AdjacencyLists {
    /// Sorts `(list, item)` pairs into `count` lists, keeping their order within each.
    pub fn grouping(count: usize, pairs: impl Iterator<Item = (usize, usize)> + Clone) -> Self {
        let mut starts = vec![0_u32; count + 1];
        pairs.clone().for_each(|(list, _)| starts[list + 1] += 1);
        for list in 0..count {
            starts[list + 1] += starts[list];
        }
        let mut items = vec![0; starts[count] as usize];
        let mut free = starts.clone();
        pairs.for_each(|(list, item)| {
            items[free[list] as usize] = item as u32;
            free[list] += 1;
        });
        Self { starts, items, costs: None }
    }

    /// From lists of `(item, cost)`. The costs are kept only if `has_costs`.
    pub fn from_costed<L: IntoIterator<Item = (usize, Cost)>>(
        has_costs: bool,
        lists: impl IntoIterator<Item = L>,
    ) -> Self {
        let mut all = Self { costs: has_costs.then(Vec::new), ..Self::default() };
        lists.into_iter().for_each(|list| all.push_costed(list));
        all
    }

    /// Appends a list.
    pub fn push(&mut self, list: impl IntoIterator<Item = usize>) {
        self.push_costed(list.into_iter().map(|item| (item, 1)));
    }

    pub fn push_costed(&mut self, list: impl IntoIterator<Item = (usize, Cost)>) {
        match &mut self.costs {
            None => self.items.extend(list.into_iter().map(|(item, _)| item as u32)),
            Some(costs) => list.into_iter().for_each(|(item, cost)| {
                self.items.push(item as u32);
                costs.push(cost);
            }),
        }
        self.starts.push(self.items.len() as u32);
    }

    /// The entries for which `keeps(list, item, cost)`.
    pub fn filtered(&self, keeps: impl Fn(usize, usize, Cost) -> bool) -> Self {
        let (mut kept, mut count) = (self.clone(), 0);
        for list in 0..self.len() {
            // Each entry is written before we know whether to keep it, which is quicker than a branch that cannot be
            // predicted.
            for (item, cost) in self.costed(list) {
                kept.items[count] = item as u32;
                kept.costs.iter_mut().for_each(|costs| costs[count] = cost);
                count += usize::from(keeps(list, item, cost));
            }
            kept.starts[list + 1] = count as u32;
        }
        kept.items.truncate(count);
        kept.costs.iter_mut().for_each(|costs| costs.truncate(count));
        kept
    }

    /// For each of `count` items, the lists that hold it, in rising order and with the same costs.
    pub fn inverted(&self, count: usize) -> Self {
        let mut inverted = Self::grouping(
            count,
            (0..self.len()).flat_map(|list| self.of(list).map(move |item| (item, list))),
        );
        inverted.costs = self.costs.as_ref().map(|costs| {
            let (mut moved, mut free) = (vec![0; costs.len()], inverted.starts.clone());
            for (&item, &cost) in self.items.iter().zip(costs) {
                moved[free[item as usize] as usize] = cost;
                free[item as usize] += 1;
            }
            moved
        });
        inverted
    }

    /// Where each list begins, followed by where the last one ends; and all items, list after list.
    pub fn into_starts_and_items(self) -> [Vec<u32>; 2] {
        [self.starts, self.items]
    }

    pub fn has_costs(&self) -> bool {
        self.costs.is_some()
    }

    pub fn len(&self) -> usize {
        self.starts.len() - 1
    }

    /// The length of all lists together.
    pub fn total(&self) -> usize {
        self.items.len()
    }

    pub fn of(&self, list: usize) -> impl ExactSizeIterator<Item = usize> + Clone + '_ {
        self[list].iter().map(|&item| item as usize)
    }

    /// Each item of a list, with its cost.
    #[inline]
    pub fn costed(&self, list: usize) -> impl ExactSizeIterator<Item = (usize, Cost)> + Clone + '_ {
        let costs = self.costs.as_ref().map_or(&[][..], |costs| &costs[self.range(list)]);
        self.of(list).enumerate().map(|(place, item)| (item, costs.get(place).copied().unwrap_or(1)))
    }

    /// The cost of `item` in a list that is in rising order.
    pub fn cost_of(&self, list: usize, item: usize) -> Option<Cost> {
        let place = self[list].binary_search(&(item as u32)).ok()?;
        Some(self.costs.as_ref().map_or(1, |costs| costs[self.range(list)][place]))
    }

    #[inline]
    fn range(&self, list: usize) -> Range<usize> {
        let bounds = &self.starts[list..list + 2];
        bounds[0] as usize..bounds[1] as usize
    }
}

impl Index<usize> for AdjacencyLists {
    type Output = [u32];

    #[inline]
    fn index(&self, list: usize) -> &[u32] {
        &self.items[self.range(list)]
    }
}

impl<L: IntoIterator<Item = usize>> FromIterator<L> for AdjacencyLists {
    fn from_iter<I: IntoIterator<Item = L>>(lists: I) -> Self {
        let mut all = Self::default();
        lists.into_iter().for_each(|list| all.push(list));
        all
    }
}
