//! The versions of stored formats, and the way from an old one to the current one.
//!
//! A format's tag is `NAME/VERSION`, counted from 1. Every older version is read, so whoever raises
//! a version adds the [`Migration`] that leads to it. A newer version is refused.

use crate::model::{Error, Result};

/// The `format` of the case files that this version writes.
pub const CASE_FORMAT: &str = "ocsbound/1";

/// The `format` of the models that this version writes, which need not be plain.
pub const MODEL_FORMAT: &str = "ocsbound-model/1";

/// The program that writes a file, as its key `program` names it.
pub const PROGRAM: &str = concat!("ocsbound ", env!("CARGO_PKG_VERSION"));

/// Turns the content of one version into that of the next.
pub type Migration<T> = fn(T) -> Result<T>;

/// Whether the tag `found` names the same format as `current`, in whatever version.
pub fn is_version_of(found: &str, current: &str) -> bool {
    found.split('/').next() == current.split('/').next()
}

/// The version in the tag `found`, if it is that of `current` or an older one of the same format.
pub fn check_version(found: &str, current: &str) -> Result<usize> {
    let unknown = || Error::input(format!("unknown format {found:?}; expected {current:?}"));
    let (theirs, ours) = split(found).zip(split(current)).ok_or_else(unknown)?;

    if theirs.0 != ours.0 || theirs.1 == 0 {
        Err(unknown())
    } else if theirs.1 > ours.1 {
        let advice = "upgrade ocsbound";
        Err(Error::input(format!(
            "format {found} is newer than {current}, which this version reads; {advice}"
        )))
    } else {
        Ok(theirs.1)
    }
}

/// Brings `content` from the format `found` to `current`. The first of `steps` leads from version 1
/// to 2, the next from 2 to 3, and the last to `current`.
pub fn migrate<T>(content: T, found: &str, current: &str, steps: &[Migration<T>]) -> Result<T> {
    assert_eq!(
        split(current).map(|tag| tag.1),
        Some(steps.len() + 1),
        "a step to each version"
    );
    let version = check_version(found, current)?;
    steps
        .iter()
        .skip(version - 1)
        .try_fold(content, |content, step| step(content))
}

fn split(tag: &str) -> Option<(&str, usize)> {
    let (name, version) = tag.split_once('/')?;
    Some((name, version.parse().ok()?))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn older_versions_take_their_steps_in_order_and_others_are_refused() {
        let steps: [Migration<String>; 2] = [|text| Ok(text + "2"), |text| Ok(text + "3")];
        let read =
            |found| migrate(String::new(), found, "x/3", &steps).unwrap_or_else(|e| e.to_string());

        assert_eq!([read("x/1"), read("x/2"), read("x/3")], ["23", "3", ""]);
        assert!(read("x/4").contains("is newer than x/3"));
        for tag in ["x/0", "y/1", "x", "x/-1"] {
            assert!(read(tag).starts_with("unknown format"), "{tag}");
        }
        assert_eq!(
            check_version("ocsbound-run/1", "ocsbound-run/2").unwrap(),
            1
        );
    }
}
