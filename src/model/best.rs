//! The best few of many offers. Records, violations, extremal systems and elites are all kept this
//! way.

/// The values with the least ranks, the least first. Of two with the same rank, the earlier stays.
///
/// Where ranks are distinct, what is kept depends on the set of offers and never on their order.
/// An offer costs a pass over the places.
#[derive(Clone, Debug, PartialEq)]
pub struct Best<Rank, Value> {
    places: usize,
    kept: Vec<(Rank, Value)>,
}

impl<Rank: Ord, Value> Best<Rank, Value> {
    /// Room for `places` values.
    pub fn new(places: usize) -> Self {
        Self {
            places,
            kept: vec![],
        }
    }

    /// Whether an offer of this rank would be kept.
    pub fn wants(&self, rank: &Rank) -> bool {
        self.place_for(rank).is_some()
    }

    /// Keeps a value if its rank earns a place, and says whether it did. Only then is the value
    /// made.
    pub fn offer(&mut self, rank: Rank, value: impl FnOnce() -> Value) -> bool {
        let Some(place) = self.place_for(&rank) else {
            return false;
        };

        self.kept.insert(place, (rank, value()));
        self.kept.truncate(self.places);
        true
    }

    /// The values, the best first.
    pub fn values(&self) -> impl Iterator<Item = &Value> {
        self.kept.iter().map(|(_, value)| value)
    }

    fn place_for(&self, rank: &Rank) -> Option<usize> {
        let place = self
            .kept
            .binary_search_by(|(kept, _)| kept.cmp(rank))
            .err()?;
        (place < self.places).then_some(place)
    }
}

impl<Rank, Value> IntoIterator for Best<Rank, Value> {
    type Item = (Rank, Value);
    type IntoIter = std::vec::IntoIter<(Rank, Value)>;

    fn into_iter(self) -> Self::IntoIter {
        self.kept.into_iter()
    }
}

/// A rank that is less for a greater ratio. Ratios are not negative, so their bits sort as they do.
pub fn by_falling_ratio(ratio: f64) -> u64 {
    !ratio.to_bits()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_least_ranks_stay_and_a_tie_goes_to_the_earlier() {
        let mut best = Best::new(2);
        let taken = [(5, 'a'), (3, 'b'), (3, 'c'), (9, 'd'), (4, 'e')]
            .map(|(rank, name)| best.offer(rank, || name));

        assert_eq!(taken, [true, true, false, false, true]);
        assert_eq!(Vec::from_iter(best), [(3, 'b'), (4, 'e')]);
    }
}
