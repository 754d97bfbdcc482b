//! The statements that are checked, each with its place in the paper or in the proof of 6n².

/// What is said of one claim.
struct Text {
    name: &'static str,
    source: &'static str,
    statement: &'static str,
}

macro_rules! claims {
    ($(
        $(#[$doc:meta])* $list:ident:
        [$($variant:ident $name:literal $source:literal $statement:literal)*]
    )*) => {
        /// A statement that [`prove`](crate::prove) checks or, if its name starts with `sharp-`,
        /// that [`prove_sharp`](crate::prove_sharp) does.
        ///
        /// ```
        /// use ocsbound::Claim;
        ///
        /// assert_eq!(Claim::named("caps-disjoint"), Some(Claim::CapsDisjoint));
        /// assert_eq!(Claim::CapsDisjoint.source(), "Lemma 5.9");
        /// ```
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[non_exhaustive]
        pub enum Claim {
            $($(#[doc = concat!($source, ": ", $statement, ".")] $variant,)*)*
        }

        $($(#[$doc])* pub const $list: &[Claim] = &[$(Claim::$variant),*];)*

        impl Claim {
            fn text(self) -> Text {
                match self {
                    $($(Self::$variant => Text {
                        name: $name,
                        source: $source,
                        statement: $statement,
                    },)*)*
                }
            }
        }
    };
}

claims! {
    /// The claims of the paper's proof, in the order of their declaration.
    CLAIMS: [
    Components "components" "§5.1" "the states are partitioned into strongly connected components"
    SimpleCycles "simple-cycles" "Lemma 5.2" "each distinguished cycle is simple, has its sign and lies in its component"
    CyclesExist "cycles-exist" "Lemma 5.2" "a component that has a cycle of either sign has a distinguished one"
    Arcs "arcs" "§5.3, Claim 5.7" "the pieces are arcs that join up, and no zero configuration repeats"
    LowArcs "low-arcs" "§5.2" "a low arc stays below 5n"
    UpCycles "up-cycles" "Lemma 5.3 (i)" "the part up repeats σ⁺ of its component a times"
    DownCycles "down-cycles" "Lemma 5.3 (ii)" "the part down repeats σ⁻ of its component b times"
    UpHeight "up-height" "Lemma 5.3 (iii), Claim 5.6 (b)" "a·A ≤ 2L + 2·lcm(A, B)"
    DownHeight "down-height" "Lemma 5.3 (iv), Claim 5.6 (b)" "b·B ≤ 2L + 2·lcm(A, B)"
    CapUnpumped "cap-unpumped" "Lemma 5.3 (v), Claim 5.5 (b)" "no cycle within a cap has an effect that gcd(A, B) divides, so L < n·gcd(A, B)"
    CapClearance "cap-clearance" "Lemma 5.3 (vi)" "the part up ends above n, and the part down starts above n"
    FeetDistinct "feet-distinct" "Lemma 5.3 (vii), Claim 5.4 (e)" "no configuration repeats on the prefix and the suffix"
    FeetLow "feet-low" "Claim 5.4 (a)" "the prefix and the suffix stay below 5n"
    FeetPositive "feet-positive" "Claim 5.4 (b)" "they touch zero at the ends of the arc alone"
    FeetClearance "feet-clearance" "Claim 5.4 (c)" "the prefix ends above n, and the suffix starts above n"
    FeetLevel "feet-level" "Claim 5.4 (d)" "those two heights differ by less than max(A, B)"
    CapEnds "cap-ends" "Claim 5.5 (a)" "the cap runs from the base of σ⁺ to the base of σ⁻"
    CapDivisible "cap-divisible" "Claim 5.5 (c)" "gcd(A, B) divides K, the effect of prefix, cap and suffix together"
    Surplus "surplus" "after Claim 5.5" "K is less than L + max(A, B) in absolute value"
    BezoutSum "bezout-sum" "Claim 5.6 (a)" "a·A − b·B = −K"
    BezoutFloor "bezout-floor" "Claim 5.6 (b)" "L ≤ a·A and L ≤ b·B"
    LowDistinct "low-distinct" "proof of Lemma 5.8" "no configuration repeats on all low arcs, prefixes and suffixes"
    CapsDisjoint "caps-disjoint" "Lemma 5.9" "the caps of two arcs share no state with counters that are equal modulo gcd(A, B)"
    ArcsPerPair "arcs-per-pair" "Lemma 5.10" "at most gcd(A, B) arcs have the same two components"
    CapsBySource "caps-by-source" "Lemma 5.11" "the caps of the arcs that rise in one component have at most A·n steps"
    CapsByTarget "caps-by-target" "Lemma 5.11" "the caps of the arcs that fall in one component have at most n·B steps"
    CyclesForCaps "cycles-for-caps" "proof of Lemma 5.12" "L·n(S)/A, summed over all arcs, is at most n², and so is L·n(T)/B"
    CyclesForLcm "cycles-for-lcm" "proof of Lemma 5.12" "lcm(A, B)·n(S)/A, summed over all arcs, is at most n², and so is lcm(A, B)·n(T)/B"
    LedgerLow "ledger-low" "Lemma 5.8" "low arcs, prefixes and suffixes have at most 5n² steps"
    LedgerCaps "ledger-caps" "Lemma 5.11" "all caps have at most n² steps"
    LedgerUp "ledger-up" "Lemma 5.12" "all parts up have at most 4n² steps"
    LedgerDown "ledger-down" "Lemma 5.12" "all parts down have at most 4n² steps"
    LiftCount "lift-count" "Claim 6.1" "a lifted path of K steps maps back to K + 1 configurations at or above the level"
    LiftAbove "lift-above" "proof of Theorem 2.2" "at most 14n² + 1 configurations are at or above the level"
    LiftBelow "lift-below" "proof of Theorem 2.2" "at most n·max(a, b) configurations are below the level"
    Unfold "unfold" "proof of Theorem 6.2" "mapping back from the system of 2n states makes the path no longer"
    Replays "replays" "Theorems 2.1, 2.2, 6.2" "the final path is a path of the system between the two ends"
    NoShorter "no-shorter" "the oracle" "the final path is no shorter than the shortest"
    WithinBound "within-bound" "Theorems 2.1, 2.2, 6.2" "the final path is within the theorem's bound"
    ]

    /// The claims of the proof of 6n², in the order of their declaration.
    SHARP_CLAIMS: [
    SharpBand "sharp-band" "plan" "the path joins the ends, leaves the band by its arcs alone, and repeats nothing in the band"
    SharpCycles "sharp-cycles" "step 1" "the cycles of a family are simple and disjoint, and have its sign"
    SharpMaximal "sharp-maximal" "step 1" "every closed walk of that sign meets a cycle of the family"
    SharpLoss "sharp-loss" "step 1 (a)" "a walk along a cycle loses at most d"
    SharpBase "sharp-base" "step 1 (b)" "the last j steps before a base gain at least j·A/len(C)"
    SharpNoCycles "sharp-no-cycles" "step 1" "if a family is empty, no arc passes height n"
    SharpLowArcs "sharp-low-arcs" "step 1" "otherwise an arc that is left alone stays below height n"
    SharpEntry "sharp-entry" "step 2" "entry and exit are on their cycles with d < h ≤ n − d, and the arc is below n outside them"
    SharpOrigin "sharp-origin" "step 2" "x ≤ n and y ≤ n"
    SharpOrder "sharp-order" "step 2" "on the old arc, the entry is no later than the exit"
    SharpCap "sharp-cap" "step 3" "the cap runs from base to base, with effect y − x modulo gcd(A, B)"
    SharpCapDistinct "sharp-cap-distinct" "step 3" "no two points of a cap agree in state and in height modulo gcd(A, B)"
    SharpCapHeight "sharp-cap-height" "step 4" "the cap's lowest point is at height n + lcm(A, B) at most"
    SharpClimb "sharp-climb" "steps 2 and 4" "climb and descent follow their cycles to the cap, at height 1 or more"
    SharpClimbLength "sharp-climb-length" "step 4" "k·A ≤ (lcm(A, B) + dip)·len(C), and likewise for the descent"
    SharpArcs "sharp-arcs" "step 4" "the new arc is an arc, with the first and the last step of the old one"
    SharpCapsDisjoint "sharp-caps-disjoint" "step 5" "the caps of two arcs share no state with heights that are equal modulo gcd(A, B)"
    SharpCapsPerCycle "sharp-caps-per-cycle" "step 5" "the caps of the arcs on one cycle have at most n·A points"
    SharpArcsPerPair "sharp-arcs-per-pair" "step 5" "at most gcd(A, B) arcs have the same two cycles"
    SharpLcmsPerCycle "sharp-lcms-per-cycle" "step 6" "lcm(A, B), summed over the arcs on one cycle, is at most n·A"
    SharpClimbsPerCycle "sharp-climbs-per-cycle" "step 6" "k, summed over the arcs on one cycle, is at most 2n·len(C)"
    SharpLedgerLow "sharp-ledger-low" "step 6" "at most n·(hi − lo) configurations, and n² for each side, are low"
    SharpLedgerCaps "sharp-ledger-caps" "step 6" "the caps of a side have at most n² points"
    SharpLedgerUp "sharp-ledger-up" "step 6" "its climbs have at most 2n² points at height n or more"
    SharpLedgerDown "sharp-ledger-down" "step 6" "its descents have at most 2n² points at height n or more"
    SharpReplays "sharp-replays" "the theorem" "the final path is a path of the system between the two ends"
    SharpNoShorter "sharp-no-shorter" "the oracle" "the final path is no shorter than the shortest"
    SharpWithinBound "sharp-within-bound" "the theorem" "the final path is shorter than the theorem's bound"
    ]
}

impl Claim {
    /// Its name in output and in saved cases, such as `caps-disjoint`.
    pub fn name(self) -> &'static str {
        self.text().name
    }

    /// Where its proof states it.
    pub fn source(self) -> &'static str {
        self.text().source
    }

    /// What it says, in one line.
    pub fn statement(self) -> &'static str {
        self.text().statement
    }

    /// The claim with this [`name`](Self::name).
    pub fn named(name: &str) -> Option<Self> {
        let mut all = CLAIMS.iter().chain(SHARP_CLAIMS).copied();
        all.find(|claim| claim.name() == name)
    }
}
