//! Claim 5.6: how often to repeat the two cycles.

use num_integer::Integer;

use super::direction::UpDown;

/// The least a, b ≥ 0 with a·`up` − b·`down` = −`surplus`, and with both a·`up` and b·`down` at
/// least `cap_length`.
pub fn repeats(up: i64, down: i64, surplus: i64, cap_length: i64) -> UpDown<usize> {
    let bezout = up.extended_gcd(&down);
    let scale = -surplus / bezout.gcd;
    let (a, b) = (bezout.x * scale, -bezout.y * scale);

    // Adding lcm(A, B) to both sides leads from one solution to the next.
    let lcm = up.lcm(&down);
    let shortfall = cap_length - (a * up).min(b * down);
    let rounds = Integer::div_ceil(&shortfall, &lcm);

    UpDown {
        up: (a + rounds * (lcm / up)) as usize,
        down: (b + rounds * (lcm / down)) as usize,
    }
}
