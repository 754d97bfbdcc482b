//! The claim on a and b: how often to repeat the two cycles.

use num_integer::Integer;

/// The least a, b ≥ 0 with a·`up` − b·`down` = −`surplus` and both a·`up` and b·`down` at least `cap_length`.
pub fn repeats(up: i64, down: i64, surplus: i64, cap_length: i64) -> [usize; 2] {
    let bezout = up.extended_gcd(&down);
    let (a, b) = (
        bezout.x * (-surplus / bezout.gcd),
        -bezout.y * (-surplus / bezout.gcd),
    );
    // Adding lcm(A, B) to both sides leads from one solution to the next.
    let lcm = up.lcm(&down);
    let rounds = Integer::div_ceil(&(cap_length - (a * up).min(b * down)), &lcm);
    [
        (a + rounds * (lcm / up)) as usize,
        (b + rounds * (lcm / down)) as usize,
    ]
}
