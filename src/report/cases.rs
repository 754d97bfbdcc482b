//! The saved cases, each with its state diagram, its counter along the path and its command.

use std::collections::BTreeMap;
use std::path::Path;
use std::time::Instant;

use indicatif::HumanCount;
use rayon::prelude::*;

use super::charts::{self, BLUE, Line};
use super::html::{escape, figure};
use crate::archive::{Section, is_for_claims, reproduce};
use crate::certificate::verify;
use crate::draw::{Figure, to_svg};
use crate::format::quote;
use crate::model::{Case, Ends, Result, Shelf};
use crate::oracle::certify;
use crate::oracle::sparse::Witness;
use crate::proof::construct;
use crate::run::Contents;

/// A larger diagram would be unreadable.
const MAX_DRAWN_TRANSITIONS: usize = 600;
/// How many points of a path are plotted, at least.
const POINTS: u64 = 300;

/// The saved cases of a folder, checked and drawn.
pub struct Gallery {
    /// The cards by section and by what they are kept for, each with its number of states.
    groups: BTreeMap<(Section, String), Vec<(usize, String)>>,
    /// How many cases have passed their check.
    pub certified: usize,
    /// What is wrong with the others.
    pub faults: Vec<String>,
}

impl Gallery {
    /// Checks and draws the cases until `deadline`, and only lists the rest.
    pub fn new(contents: &Contents, deadline: Option<Instant>) -> Self {
        let mut gallery = Self {
            groups: BTreeMap::new(),
            certified: 0,
            faults: vec![],
        };

        let mut cases: Vec<(&Path, &Case)> = vec![];
        for (file, read) in &contents.files {
            match read {
                Ok(read) => cases.extend(read.iter().map(|case| (file.as_path(), case))),
                Err(error) => gallery.faults.push(error.to_string()),
            }
        }

        // Violations matter most, so they are drawn before the time can run out.
        cases.sort_by_key(|(file, _)| Section::of(file) == Section::Records);
        let in_time = || deadline.is_none_or(|deadline| Instant::now() < deadline);
        let drawings: Vec<Option<std::result::Result<String, String>>> = cases
            .par_iter()
            .map(|(_, case)| in_time().then(|| draw(case)))
            .collect();

        for ((file, case), drawing) in cases.into_iter().zip(drawings) {
            gallery.certified += usize::from(matches!(drawing, Some(Ok(_))) && case.asks());
            let body = match drawing {
                Some(Ok(html)) => html,
                None => "<p class=\"aside\">Not drawn, to stop in time. Run <code>ocsbound report</code> for the whole page.</p>".to_owned(),
                Some(Err(fault)) => {
                    gallery.faults.push(format!("{}: {fault}", file.display()));
                    continue;
                }
            };

            let section = Section::of(file);
            gallery
                .groups
                .entry((section, group(case, section)))
                .or_default()
                .push((case.system.states(), card(file, case, section, &body)));
        }

        gallery
            .groups
            .values_mut()
            .for_each(|cards| cards.sort_by_key(|card| card.0));
        gallery
    }

    /// The section on violations, with its groups open.
    pub fn violations(&self) -> String {
        self.section(Section::Violations, "Violations", " open")
    }

    /// The section on records.
    pub fn records(&self) -> String {
        self.section(Section::Records, "Records", "")
    }

    fn section(&self, section: Section, title: &str, open: &str) -> String {
        let group = |((_, name), cards): (&(Section, String), &Vec<(usize, String)>)| {
            // The first card is open, so that opening a group shows a picture at once.
            let cards_html = cards
                .iter()
                .map(|card| card.1.as_str())
                .collect::<String>()
                .replacen("<details>", "<details open>", 1);
            format!(
                "<details{open}><summary><b>{}</b> ({})</summary>{cards_html}</details>\n",
                escape(name),
                cards.len()
            )
        };

        let groups: String = self
            .groups
            .iter()
            .filter(|group| group.0.0 == section)
            .map(group)
            .collect();
        let legend = "Solid arrows fire above zero, dashed blue ones are zero tests, and dotted purple ones fire below zero.";
        if groups.is_empty() {
            groups
        } else {
            format!("<h2>{title}</h2><p class=\"aside\">{legend}</p>{groups}")
        }
    }
}

/// The heading that a case goes under.
fn group(case: &Case, section: Section) -> String {
    let at_zero = case.query().is_ok_and(|query| query.ends() == Ends::ZERO);
    // A case that is kept for several bounds goes under the theorem, where there is one.
    match case.kept_for.iter().max_by_key(|shelf| {
        (
            shelf.statement.to_string().chars().all(char::is_alphabetic),
            std::cmp::Reverse(shelf.class),
        )
    }) {
        _ if is_for_claims(case) => "claims of the proof".to_owned(),
        _ if case.asks_for_a_word() => "shortest words".to_owned(),
        None => "families and other cases".to_owned(),
        Some(Shelf {
            statement: bound,
            class,
        }) if section == Section::Violations => format!("{bound}, class {class}"),
        Some(Shelf {
            statement: bound,
            class,
        }) => format!(
            "{bound}, class {class}, {}",
            if at_zero {
                "from zero to zero"
            } else {
                "between other counters"
            }
        ),
    }
}

/// A case that unfolds to `body` and its commands.
fn card(file: &Path, case: &Case, section: Section, body: &str) -> String {
    let mut title = format!("n = {}", case.system.states());
    let mut commands = reproduce(file, case);
    if let Ok(query) = case.query() {
        let [from, to] = [query.from, query.to]
            .map(|end| format!("({}, {})", case.name(end.state), end.counter));
        title += &match case.length {
            Some(Some(length)) => format!(": {} steps from {from} to {to}", HumanCount(length.0)),
            Some(None) => format!(": no path from {from} to {to}"),
            None => format!(": from {from} to {to}"),
        };
        commands += &format!("\nocsbound solve {}", quote(&file.display().to_string()));
    }

    if let Some(length) = case.length.flatten().filter(|_| case.asks_for_a_word()) {
        title += &format!(
            ": {} letters, with acceptance {}",
            HumanCount(length.0),
            case.accept.unwrap_or_default()
        );
    }

    let bounds: Vec<String> = case
        .kept_for
        .iter()
        .map(|shelf| shelf.statement.to_string())
        .collect();
    let role = if section == Section::Violations {
        "violates"
    } else {
        "kept for"
    };
    let aside = if bounds.is_empty() {
        file.file_name().unwrap_or_default().display().to_string()
    } else {
        format!("{role} {}", bounds.join("; "))
    };

    format!(
        "<details><summary>{} <span class=\"aside\">{}</span></summary>{body}<pre>{}</pre></details>\n",
        escape(&title),
        escape(&aside),
        escape(&commands)
    )
}

/// The two pictures of a case, or what is wrong with it.
fn draw(case: &Case) -> std::result::Result<String, String> {
    if case.proof.is_some() {
        verify(case).map_err(|rejection| rejection.to_string())?;
    } else if case.length.is_some()
        && certify(case).map_err(|error| error.to_string())?.length != case.length
    {
        return Err("its length is wrong".to_owned());
    }

    let diagram =
        if case.system.transitions().len().max(case.system.states()) <= MAX_DRAWN_TRANSITIONS {
            format!(
                "<figure class=\"diagram\">{}</figure>",
                to_svg(&Figure::new(case, &[]))
            )
        } else {
            "<p class=\"aside\">The system is too large for a diagram.</p>".to_owned()
        };
    Ok(format!(
        "<div class=\"grid\">{diagram}{}</div>",
        heights(case).map_err(|error| error.to_string())?
    ))
}

/// A chart of the counter along the case's path.
fn heights(case: &Case) -> Result<String> {
    let points: Vec<(f64, f64)> = if let Ok(query) = case.query() {
        if is_for_claims(case)
            && let Some(construction) = construct(&case.system, query)?
        {
            return Ok(figure(
                &super::proof::picture(&construction, (520, 260))?,
                "The path that the proof builds.",
            ));
        }
        Witness::find(&case.system, query)
            .outline(POINTS)
            .into_iter()
            .map(|(steps, counter)| (steps.0 as f64, counter.0 as f64))
            .collect()
    } else {
        let run = case.proof.as_ref().map_or(&[][..], |proof| &proof.run);
        run.iter()
            .enumerate()
            .step_by(run.len() / POINTS as usize + 1)
            .map(|(steps, step)| (steps as f64, step.1.0 as f64))
            .collect()
    };

    if points.is_empty() {
        return Ok(String::new());
    }
    Ok(figure(
        &charts::lines(
            (520, 260),
            ["step", "counter"],
            true,
            &[Line {
                name: "",
                colour: BLUE,
                points,
            }],
        )?,
        "",
    ))
}
