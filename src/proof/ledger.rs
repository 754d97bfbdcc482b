//! The four terms of the bound 14n² = 5n² + n² + 4n² + 4n², or of 6n² = n² + n² + 2n² + 2n².

/// Steps of the proof's path, counted under the four terms of its bound.
///
/// ```
/// let case = ocsbound::family("coprime", &[13, 12])?;
/// let proved = ocsbound::prove(&case.system, case.query()?)?.expect("there is a path");
///
/// let ledger: ocsbound::Ledger = proved.ledger();
/// assert_eq!(ledger.total(), 313);
/// assert!(ledger.caps <= proved.limits().caps);
/// # Ok::<(), ocsbound::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Ledger {
    /// Low arcs, prefixes and suffixes, and the steps below the higher end counter. In the sharp
    /// construction: steps that end less than n from the band, and not on a cap.
    pub low: u64,
    /// The caps, each of which joins a rising cycle to a falling one.
    pub caps: u64,
    /// The repeated rising cycles.
    pub up: u64,
    /// The repeated falling cycles.
    pub down: u64,
}

impl Ledger {
    /// The sum of the four lines.
    pub fn total(&self) -> u64 {
        self.lines()
            .into_iter()
            .map(|(_, steps)| steps)
            .fold(0, u64::saturating_add)
    }

    /// Each line with its name: `low`, `caps`, `up` and `down`.
    pub fn lines(&self) -> [(&'static str, u64); 4] {
        [
            ("low", self.low),
            ("caps", self.caps),
            ("up", self.up),
            ("down", self.down),
        ]
    }
}
