//! Numbers that each have a type of their own, so that a group's number cannot be taken for a node's.
//!
//! A [`Node`](super::Node) is a plain `usize`. Whatever else is numbered across modules is declared with [`id_type`].

use std::marker::PhantomData;
use std::ops::{Deref, DerefMut, Index, IndexMut};

use super::{AdjacencyLists, Cost};

/// A number from 0 that stands for one thing of some kind.
pub trait Id: Copy {
    fn new(index: usize) -> Self;
    fn index(self) -> usize;

    /// The first `count` of its kind.
    fn up_to(count: usize) -> impl ExactSizeIterator<Item = Self> + Clone {
        (0..count).map(Self::new)
    }
}

impl Id for usize {
    #[inline]
    fn new(index: usize) -> Self {
        index
    }

    #[inline]
    fn index(self) -> usize {
        self
    }
}

/// Declares an [`Id`].
macro_rules! id_type {
    ($(#[$comment:meta])* $name:ident) => {
        $(#[$comment])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(u32);

        impl $crate::graph::Id for $name {
            #[inline]
            fn new(index: usize) -> Self {
                Self(index as u32)
            }

            #[inline]
            fn index(self) -> usize {
                self.0 as usize
            }
        }
    };
}
pub(crate) use id_type;

/// A value for each id of the kind `K`. Only such an id can index it.
#[derive(Clone, Debug)]
pub struct IdVec<K, T>(Vec<T>, PhantomData<K>);

impl<K, T> From<Vec<T>> for IdVec<K, T> {
    fn from(values: Vec<T>) -> Self {
        Self(values, PhantomData)
    }
}

impl<K: Id, T> IdVec<K, T> {
    /// Each id with its value.
    pub fn entries(&self) -> impl Iterator<Item = (K, &T)> + Clone {
        K::up_to(self.0.len()).zip(&self.0)
    }

    pub fn entries_mut(&mut self) -> impl Iterator<Item = (K, &mut T)> {
        K::up_to(self.0.len()).zip(&mut self.0)
    }
}

impl<K, T> Deref for IdVec<K, T> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        &self.0
    }
}

impl<K, T> DerefMut for IdVec<K, T> {
    fn deref_mut(&mut self) -> &mut [T] {
        &mut self.0
    }
}

impl<K: Id, T> Index<K> for IdVec<K, T> {
    type Output = T;

    #[inline]
    fn index(&self, id: K) -> &T {
        &self.0[id.index()]
    }
}

impl<K: Id, T> IndexMut<K> for IdVec<K, T> {
    #[inline]
    fn index_mut(&mut self, id: K) -> &mut T {
        &mut self.0[id.index()]
    }
}

/// [`AdjacencyLists`] with a list for each id of the kind `K`, whose items are ids of the kind `I`.
#[derive(Clone, Debug)]
pub struct IdLists<K, I>(AdjacencyLists, PhantomData<(K, I)>);

impl<K, I> From<AdjacencyLists> for IdLists<K, I> {
    fn from(lists: AdjacencyLists) -> Self {
        Self(lists, PhantomData)
    }
}

impl<K: Id, I: Id> IdLists<K, I> {
    /// From lists of `(item, cost)`. The costs are kept only if `has_costs`.
    pub fn from_costed<L: IntoIterator<Item = (I, Cost)>>(
        has_costs: bool,
        lists: impl IntoIterator<Item = L>,
    ) -> Self {
        let untyped = |list: L| list.into_iter().map(|(item, cost)| (item.index(), cost));
        AdjacencyLists::from_costed(has_costs, lists.into_iter().map(untyped)).into()
    }

    /// For the searches that work on any lists.
    pub fn untyped(&self) -> &AdjacencyLists {
        &self.0
    }

    /// The ids that have a list.
    pub fn keys(&self) -> impl ExactSizeIterator<Item = K> + Clone + use<K, I> {
        (0..self.len()).map(K::new)
    }

    #[inline]
    pub fn of(&self, key: K) -> impl ExactSizeIterator<Item = I> + Clone {
        self.0.of(key.index()).map(I::new)
    }

    /// Each item of a list, with its cost.
    #[inline]
    pub fn costed(&self, key: K) -> impl ExactSizeIterator<Item = (I, Cost)> + Clone {
        self.0.costed(key.index()).map(|(item, cost)| (I::new(item), cost))
    }

    /// The length of one list.
    #[inline]
    pub fn degree(&self, key: K) -> usize {
        self.0[key.index()].len()
    }

    /// For each of `count` items, the keys whose lists hold it.
    pub fn inverted(&self, count: usize) -> IdLists<I, K> {
        self.0.inverted(count).into()
    }

    pub fn has_costs(&self) -> bool {
        self.0.has_costs()
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// The length of all lists together.
    pub fn total(&self) -> usize {
        self.0.total()
    }
}
