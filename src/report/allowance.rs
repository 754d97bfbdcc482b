//! What keeps a page under a megabyte: each part that grows with the folder has a share of bytes.
//!
//! Whoever is refused room counts what it left out, and says so on the page.

/// How much a page shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Extent {
    /// What fits into the shares.
    Brief,
    /// Everything.
    Full,
}

/// A part of the page, with its size in kilobytes. The rest of the page takes under 100.
#[derive(Clone, Copy, Debug)]
pub enum Share {
    Commands = 10,
    Faults = 20,
    Bounds = 40,
    ListedViolations = 60,
    Spreads = 80,
    ListedRecords = 140,
    DrawnRecords = 240,
    DrawnViolations = 300,
}

/// The bytes that a part has left.
pub struct Allowance(usize);

impl Allowance {
    /// All of `share`, or no limit on a full page.
    pub fn new(share: Share, extent: Extent) -> Self {
        Self(match extent {
            Extent::Brief => 1000 * share as usize,
            Extent::Full => usize::MAX,
        })
    }

    /// Pays for `html` and hands it back, if there is room.
    pub fn admit(&mut self, html: String) -> Option<String> {
        self.0 = self.0.checked_sub(html.len())?;
        Some(html)
    }

    /// The `items` that there is room for, and a note on how many `things` are left out.
    pub fn fit(mut self, items: Vec<String>, things: &str) -> (String, String) {
        let count = items.len();
        let shown: Vec<String> = items
            .into_iter()
            .filter_map(|item| self.admit(item))
            .collect();

        let note = match count - shown.len() {
            0 => String::new(),
            rest => omission(&format!("{rest} of {count} {things} are left out.")),
        };
        (shown.concat(), note)
    }
}

/// A note on what is missing, which is HTML already, and on how to get it.
pub fn omission(what: &str) -> String {
    format!(
        "<p class=\"aside omission\">{what} \
         For everything, run <code>ocsbound report --full</code> on this folder.</p>"
    )
}
