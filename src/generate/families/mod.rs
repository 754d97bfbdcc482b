//! Systems with a known shortest path. The claimed length comes from the formula, never from a
//! solver.

mod integer;
mod linear;
mod member;
mod quadratic;
#[cfg(feature = "cli")]
pub mod ranges;
#[cfg(feature = "run")]
pub mod seeds;

use crate::model::limits::MAX_STATES;
use crate::model::{Case, Counter, CounterKind, Error, Length, Provenance, Result, System};
use member::Member;

/// A name for systems that differ in a few numbers.
pub struct Family {
    /// Its name on the command line.
    pub name: &'static str,
    /// Its parameters, in order.
    parameters: &'static [Parameter],
    /// Gets one value for each parameter, none of them below its least.
    build: fn(&[u64]) -> Result<Member>,
}

/// One of the numbers that pick a member.
struct Parameter {
    name: &'static str,
    least: u64,
}

const fn from(least: u64, name: &'static str) -> Parameter {
    Parameter { name, least }
}

/// Every family. [`family`] has their formulas.
pub const FAMILIES: [Family; 20] = [
    Family {
        name: "low-counter",
        parameters: &[from(2, "k")],
        build: |p| Ok(quadratic::low_counter(size("k", p[0])?)),
    },
    Family {
        name: "coprime",
        parameters: &[from(1, "k"), from(1, "m")],
        build: |p| quadratic::coprime(size("k", p[0])?, size("m", p[1])?),
    },
    Family {
        name: "sawtooth",
        parameters: &[from(3, "k")],
        build: |p| Ok(quadratic::sawtooth(size("k", p[0])?)),
    },
    Family {
        name: "ladder",
        parameters: &[from(2, "k")],
        build: |p| Ok(quadratic::ladder(size("k", p[0])?)),
    },
    Family {
        name: "ring",
        parameters: &[from(2, "k")],
        build: |p| Ok(quadratic::ring(size("k", p[0])?)),
    },
    Family {
        name: "slow-ring",
        parameters: &[from(6, "n")],
        build: |p| Ok(quadratic::slow_ring(size("n", p[0])?)),
    },
    Family {
        name: "chord",
        parameters: &[from(2, "k")],
        build: |p| Ok(quadratic::chord(size("k", p[0])?)),
    },
    Family {
        name: "chute",
        parameters: &[from(2, "n")],
        build: |p| Ok(quadratic::chute(size("n", p[0])?)),
    },
    Family {
        name: "net-ladder",
        parameters: &[from(3, "k")],
        build: |p| Ok(quadratic::net_ladder(size("k", p[0])?)),
    },
    Family {
        name: "net-chord",
        parameters: &[from(3, "k")],
        build: |p| Ok(quadratic::net_chord(size("k", p[0])?)),
    },
    Family {
        name: "mirror-ladder",
        parameters: &[from(3, "k")],
        build: |p| Ok(integer::mirror_ladder(size("k", p[0])?)),
    },
    Family {
        name: "mirror-ring",
        parameters: &[from(2, "k")],
        build: |p| Ok(integer::mirror_ring(size("k", p[0])?)),
    },
    Family {
        name: "twin-ring",
        parameters: &[from(2, "k")],
        build: |p| Ok(integer::twin_ring(size("k", p[0])?)),
    },
    Family {
        name: "twin-chord",
        parameters: &[from(2, "k")],
        build: |p| Ok(integer::twin_chord(size("k", p[0])?)),
    },
    Family {
        name: "blind-ladder",
        parameters: &[from(3, "k")],
        build: |p| Ok(integer::blind_ladder(size("k", p[0])?)),
    },
    Family {
        name: "far-ends",
        parameters: &[from(2, "k"), from(0, "a"), from(0, "b")],
        build: |p| {
            Ok(linear::far_ends(
                size("k", p[0])?,
                counter(p[1])?,
                counter(p[2])?,
            ))
        },
    },
    Family {
        name: "slow-cycle",
        parameters: &[from(1, "k"), from(0, "a"), from(0, "b")],
        build: |p| {
            Ok(linear::slow_cycle(
                size("k", p[0])?,
                counter(p[1])?,
                counter(p[2])?,
            ))
        },
    },
    Family {
        name: "via-zero",
        parameters: &[from(1, "k"), from(1, "m"), from(0, "a"), from(0, "b")],
        build: |p| {
            Ok(linear::via_zero(
                size("k", p[0])?,
                size("m", p[1])?,
                counter(p[2])?,
                counter(p[3])?,
            ))
        },
    },
    Family {
        name: "parity",
        parameters: &[from(3, "k"), from(1, "h")],
        build: |p| Ok(linear::parity(size("k", p[0])?, half_counter(p[1])?)),
    },
    Family {
        name: "opposite-ends",
        parameters: &[from(1, "k"), from(0, "a"), from(0, "b")],
        build: |p| {
            Ok(linear::opposite_ends(
                size("k", p[0])?,
                counter(p[1])?,
                counter(p[2])?,
            ))
        },
    },
];

/// A member of a family, with its query and the length that the family's formula claims.
///
/// | name | parameters | class | states | length |
/// |---|---|---|---|---|
/// | `low-counter` | k ≥ 2 | ℕ | 2k | k² |
/// | `coprime` | k, m coprime | ℕ | k + m + 2 | 2km + 1 |
/// | `sawtooth` | k ≥ 3 | ℕ | n = 2k − 1 | (3n² + 2n + 3)/4 |
/// | `ladder` | k ≥ 2 | ℕ | n = 2k | 3n²/4 + 2n − 1 |
/// | `ring` | k ≥ 2 | ℕ | n = 3k | 7n²/9 + 2n − 2 |
/// | `slow-ring` | n ≥ 6 | ℕ | n = 3k + s, s < 3 | 7k² + 6k − 2 + s(4k + 2) |
/// | `chord` | k ≥ 2 | ℕ | n = 2k | 3n²/4 + 2n − 1 |
/// | `chute` | n ≥ 2 | deterministic | n | ⌊(n² + 5n − 1)/3⌋ |
/// | `net-ladder` | k ≥ 3 | net | n = 2k | n²/2 + 2n − 2 |
/// | `net-chord` | k ≥ 3 | net | n = 2k + 1 | (n² + 4n − 5)/2 |
/// | `mirror-ladder` | k ≥ 3 | ℤ | n = 2k | 3n²/2 + 3n − 2 |
/// | `mirror-ring` | k ≥ 2 | ℤ | n = 3k | 14n²/9 + n/3 − 4 |
/// | `twin-ring` | k ≥ 2 | ℤ | n = 3k | 14n²/9 + 8n/3 − 2 |
/// | `twin-chord` | k ≥ 2 | ℤ | n = 2k + 1 | 3(n − 1)(n + 3)/2 |
/// | `blind-ladder` | k ≥ 3 | blind | n = 2k | n²/2, less 2 for even k |
/// | `far-ends` | k ≥ 2, a, b | ℕ | 4k | k² + k(a + b + 2) |
/// | `slow-cycle` | k ≥ 1, a, b | net | k | k·\|a − b\| + k − 1 |
/// | `via-zero` | k ≥ 1, m ≥ 1, a, b | deterministic | k + m | ka + m(b + 1) |
/// | `parity` | k ≥ 3, h ≥ 1; from 2h to 2h | connected | k | 2h(k − 1) |
/// | `opposite-ends` | k ≥ 1, a, b; from a to −b | blind | k | k(a + b) + k − 1 |
///
/// # Errors
/// If there is no such family, or the parameters do not fit it.
///
/// ```
/// assert_eq!(ocsbound::family("low-counter", &[5])?.system.states(), 10);
/// # Ok::<(), ocsbound::Error>(())
/// ```
pub fn family(name: &str, parameters: &[u64]) -> Result<Case> {
    Family::taking(name, parameters.len())?.member(parameters)
}

impl Family {
    /// The family called `name`, which must have `count` parameters.
    fn taking(name: &str, count: usize) -> Result<&'static Self> {
        let Some(family) = FAMILIES.iter().find(|family| family.name == name) else {
            let names = FAMILIES.map(|family| family.name).join(", ");
            return Err(Error::input(format!(
                "unknown family `{name}`; the families are {names}"
            )));
        };

        if count != family.parameters.len() {
            let names = family.parameter_names();
            return Err(Error::input(format!("{name} takes the parameters {names}")));
        }
        Ok(family)
    }

    /// The names of its parameters, with blanks between.
    pub fn parameter_names(&self) -> String {
        let names: Vec<&str> = self.parameters.iter().map(|p| p.name).collect();
        names.join(" ")
    }

    /// An input error means that there is no such member, and a limit that it is too large.
    fn member(&self, values: &[u64]) -> Result<Case> {
        let in_family = |error: Error| error.at(self.name);
        for (Parameter { name, least }, value) in self.parameters.iter().zip(values) {
            if value < least {
                return Err(in_family(Error::input(format!(
                    "{name} must be at least {least}"
                ))));
            }
        }

        let member = (self.build)(values).map_err(in_family)?;
        let states = System::check_size(member.states as u64).map_err(in_family)?;
        let (query, length) = (member.query, Length(member.length));

        let provenance = Provenance::Family {
            family: self.name.to_owned(),
            parameters: values.to_vec(),
        };
        Ok(Case {
            origin: Some(provenance.into()),
            ..Case::claiming(member.padded(states), query, Some(length))
        })
    }
}

/// A parameter that counts states.
fn size(name: &str, value: u64) -> Result<usize> {
    if value > MAX_STATES as u64 {
        return Err(Error::Limit(format!(
            "{name} = {value} exceeds the limit of {MAX_STATES} states"
        )));
    }
    Ok(value as usize)
}

/// A parameter that is an end counter.
fn counter(value: u64) -> Result<Counter> {
    let counter = Counter(i64::try_from(value).unwrap_or(i64::MAX));
    CounterKind::Nat.check(counter).map(|()| counter)
}

/// A value whose double is a counter.
fn half_counter(value: u64) -> Result<Counter> {
    counter(value.saturating_mul(2)).map(|whole| Counter(whole.0 / 2))
}
