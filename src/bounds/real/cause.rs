//! Why a formula has no value at some point.

/// Keeps a formula such as `n^n^n` from taking all memory. It admits 2ⁿ for every n within the
/// limits.
pub const MAX_BITS: u64 = 1 << 16;

/// The value is undefined, or beyond what is computed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum NoValue {
    #[error("division by zero")]
    DivisionByZero,
    #[error("sqrt of a negative number")]
    NegativeRoot,
    #[error("log2 of zero or a negative number")]
    NoLogarithm,
    #[error("gcd of a number that is not whole")]
    BrokenGcd,
    #[error("an exponent is not a whole number; write n*sqrt(n) for n^1.5")]
    BrokenExponent,
    #[error("a value has more than 65,536 bits")]
    TooLarge,
    #[error("rounding a value takes more digits than are computed")]
    TooPrecise,
    #[error("its roots and logarithms multiply out to too many terms; simplify the formula")]
    TooIntricate,
    #[error(
        "two values are too close to tell apart and cannot be proved equal, so no exact answer is \
         known; simplify the logarithms in the formula"
    )]
    Unsettled,
}
