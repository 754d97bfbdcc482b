use num_bigint::BigInt;

use crate::bounds::Bound;
use crate::generate::Dice;
use crate::model::{Ends, Length, Result};

fn floor_at(text: &str, n: usize) -> Result<i64> {
    Ok(text.parse::<Bound>()?.limit(n, Ends::ZERO)?.floor())
}

#[track_caller]
fn floor(text: &str, n: usize) -> i64 {
    floor_at(text, n).unwrap()
}

#[test]
fn an_integer_reached_through_irrationals_is_that_integer() {
    for (text, n, value) in [
        ("sqrt(n)^2", 7, 7),
        ("sqrt(2)*sqrt(8)", 1, 4),
        ("n*sqrt(n)", 9, 27),
        ("sqrt(6)*sqrt(10)*sqrt(15)", 1, 30),
        ("sqrt(2) + sqrt(8) - sqrt(18)", 1, 0),
        ("n/sqrt(n)*sqrt(n)", 5, 5),
        ("sqrt(1/3)*sqrt(n)^-1*9", 3, 3),
        ("1/(sqrt(2) - 1) - sqrt(2)", 1, 1),
        ("sqrt(3 + 2*sqrt(2)) - sqrt(2)", 1, 1),
        ("sqrt(3 - 2*sqrt(2)) - sqrt(2)", 1, -1),
        ("sqrt(5 + 2*sqrt(6)) - sqrt(2) - sqrt(3)", 1, 0),
        ("sqrt(sqrt(sqrt(n)))^8", 3, 3),
        (
            "(((1 + sqrt(5))/2)^n - ((1 - sqrt(5))/2)^n)/sqrt(5)",
            80,
            23_416_728_348_467_685,
        ),
        ("log2(1024)", 1, 10),
        ("log2(1/8)", 1, -3),
        ("n^2*log2(n)", 8, 192),
        ("log2(n)/log2(3)", 81, 4),
        ("log2(15) - log2(6) - log2(5)", 1, -1),
        ("log2(n^2)^2/log2(sqrt(n))^2", 7, 16),
        ("log2(sqrt(2)*sqrt(8))", 1, 2),
        ("log2(sqrt(n) + 1) + log2(sqrt(n) - 1)", 5, 2),
        ("log2(log2(9)) - log2(log2(3))", 1, 1),
        ("sqrt(log2(n)^2) - log2(n)", 3, 0),
        ("2^(sqrt(n)^2)", 5, 32),
        ("gcd(sqrt(2)*sqrt(72), -n, 0)", 18, 6),
        (
            "max(sqrt(8), 2*sqrt(2))*min(sqrt(2), 2)*abs(1 - sqrt(4))",
            1,
            4,
        ),
        ("sqrt(sqrt(2)*sqrt(8) - 4)", 1, 0),
    ] {
        let limit = text.parse::<Bound>().unwrap().limit(n, Ends::ZERO);
        assert_eq!(limit.unwrap().floor(), value, "{text}");
        assert_eq!(floor(&format!("ceil({text})"), n), value, "{text}");
        assert_eq!(floor(&format!("{text} - 1/10^60"), n), value - 1, "{text}");
        assert_eq!(
            floor(&format!("ceil({text} + 1/10^60)"), n),
            value + 1,
            "{text}"
        );
    }
}

#[test]
fn a_near_miss_is_no_tie() {
    for (text, value) in [
        ("floor(sqrt(10^24 - 1))", 999_999_999_999),
        ("ceil(sqrt(10^24 + 1))", 1_000_000_000_001),
        ("sqrt(10^600 - 1) - 10^300", -1),
        ("log2(2^900 - 1)", 899),
        ("ceil(log2(2^900 + 1))", 901),
        ("floor(-sqrt(2))", -2),
        ("ceil(-7/2)", -3),
        ("(1 + sqrt(2))^200 - floor((1 + sqrt(2))^200 + 1/2)", -1),
        ("10^18*log2(3)", 1_584_962_500_721_156_181),
        ("10^18*log2(sqrt(2) + 1)", 1_271_553_303_163_611_972),
        ("2^16383*log2(3)", i64::MAX),
        ("-sqrt(2^16383)", i64::MIN),
    ] {
        assert_eq!(floor(text, 1), value, "{text}");
    }
}

#[test]
fn roots_and_logarithms_agree_with_integer_arithmetic() {
    let mut dice = Dice::new(12, 0);
    for _ in 0..150 {
        let [n, k, j] = [300, 300, 20].map(|most| dice.between(1, most));
        let power = BigInt::from(n).pow(k as u32);

        assert_eq!(floor(&format!("{k}*log2(n)"), n) as u64, power.bits() - 1);
        assert_eq!(
            floor("ceil(log2(n))", n),
            i64::from(n.next_power_of_two().ilog2())
        );
        assert_eq!(
            floor(&format!("sqrt(n)*sqrt({k})/sqrt({j})"), n) as usize,
            (n * k / j).isqrt()
        );
        assert_eq!(
            floor(&format!("(sqrt(n) + sqrt({k}))^2"), n) as usize,
            n + k + (4 * n * k).isqrt()
        );
        assert_eq!(
            floor(&format!("log2(n)/log2({})", j + 1), n),
            i64::from(n.ilog(j + 1))
        );
    }
}

#[test]
fn the_ratio_is_that_of_the_true_value() {
    let ratio = |text: &str, length| {
        let limit = text.parse::<Bound>().unwrap().limit(2, Ends::ZERO).unwrap();
        limit.ratio(Length(length))
    };
    assert_eq!(ratio("sqrt(n)*sqrt(8)", 4), 1.0);
    assert!((ratio("sqrt(n)", 2) - std::f64::consts::SQRT_2).abs() < 1e-15);
}

#[test]
fn what_has_no_known_value_says_why() {
    for (text, cause) in [
        ("sqrt(1 - n)", "sqrt of a negative"),
        ("sqrt(sqrt(2)*sqrt(8) - 4 - 1/10^50)", "sqrt of a negative"),
        ("log2(a)", "log2 of zero"),
        ("log2(sqrt(n)^2 - n)", "log2 of zero"),
        ("1/(sqrt(8) - 2*sqrt(2))", "division by zero"),
        ("gcd(n/2, 4)", "gcd of a number that is not whole"),
        ("gcd(4, sqrt(n))", "gcd of a number that is not whole"),
        ("2^log2(n)", "exponent is not a whole number"),
        ("log2(n)^60000", "65,536 bits"),
        ("(log2(n)^60000)^60000", "65,536 bits"),
        (
            "(log2(3) + log2(5) + log2(7) + log2(11))^999",
            "too many terms",
        ),
        ("floor(2^9000*log2(n))", "more digits"),
        (
            "log2(n)*(log2(sqrt(2) + 1) + log2(sqrt(2) - 1))",
            "cannot be proved equal",
        ),
    ] {
        let error = floor_at(text, 5).unwrap_err().to_string();
        assert!(error.contains(cause), "{text}: {error}");
    }
}
