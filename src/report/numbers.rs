//! Figures as the page and the terminal show them.

/// A ratio in four decimals, rounded away from 1, so that only a bound that is met exactly shows as 1.0000.
pub fn ratio(value: f64) -> String {
    let shown = format!("{value:.4}");
    match value.partial_cmp(&1.0).filter(|_| shown == "1.0000") {
        Some(std::cmp::Ordering::Less) => "0.9999".to_owned(),
        Some(std::cmp::Ordering::Greater) => "1.0001".to_owned(),
        _ => shown,
    }
}

/// The same for a ratio that may not apply.
pub fn ratio_or_dash(value: Option<f64>) -> String {
    value.map_or_else(|| "-".to_owned(), ratio)
}
