//! Speed as ratios within one run. `cargo bench -- NAME…` runs the named sections alone.

mod batch;
mod campaign;
mod graphs;
mod large;
mod measure;
mod refutation;
mod scale;
mod sizes;

const SECTIONS: [(&str, fn()); 9] = [
    ("batch", batch::run),
    ("peak", batch::peak),
    ("campaign", campaign::run),
    ("refutation", refutation::run),
    ("sizes", sizes::run),
    ("large", large::run),
    ("certificate", scale::certificate),
    ("scale", scale::run),
    ("graphs", graphs::run),
];

fn main() {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    // `cargo test --all-targets` runs this program too, without the flag.
    if !arguments.iter().any(|argument| argument == "--bench") {
        return;
    }
    let wanted: Vec<&String> = arguments
        .iter()
        .filter(|argument| !argument.starts_with('-'))
        .collect();
    for (name, run) in SECTIONS {
        if wanted.is_empty() || wanted.iter().any(|wanted| *wanted == name) {
            run();
        }
    }
}
