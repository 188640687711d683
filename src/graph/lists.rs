//! Many short lists of indices in two flat arrays.

use std::ops::Index;

/// A list of indices for each of `0..len()`.
#[derive(Clone, Debug, PartialEq)]
pub struct AdjacencyLists {
    starts: Vec<u32>,
    items: Vec<u32>,
}

impl Default for AdjacencyLists {
    fn default() -> Self {
        Self { starts: vec![0], items: Vec::new() }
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
        Self { starts, items }
    }

    /// Appends a list.
    pub fn push(&mut self, list: impl IntoIterator<Item = usize>) {
        self.items.extend(list.into_iter().map(|item| item as u32));
        self.starts.push(self.items.len() as u32);
    }

    /// For each of `count` items, the lists that hold it, in rising order.
    pub fn inverted(&self, count: usize) -> Self {
        Self::grouping(count, (0..self.len()).flat_map(|list| self.of(list).map(move |item| (item, list))))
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
}

impl Index<usize> for AdjacencyLists {
    type Output = [u32];

    #[inline]
    fn index(&self, list: usize) -> &[u32] {
        let bounds = &self.starts[list..list + 2];
        &self.items[bounds[0] as usize..bounds[1] as usize]
    }
}

impl<L: IntoIterator<Item = usize>> FromIterator<L> for AdjacencyLists {
    fn from_iter<I: IntoIterator<Item = L>>(lists: I) -> Self {
        let mut all = Self::default();
        lists.into_iter().for_each(|list| all.push(list));
        all
    }
}
