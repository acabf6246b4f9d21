//! Progress on standard error. It shows only on a terminal, and leaves nothing behind.

use std::borrow::Cow;
use std::time::Duration;

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

fn styled(bar: ProgressBar, template: &str, message: impl Into<Cow<'static, str>>) -> ProgressBar {
    let style = ProgressStyle::with_template(template).expect("the templates are fixed");
    bar.with_style(style).with_message(message).with_finish(ProgressFinish::AndClear)
}

/// Shows that work of unknown length goes on, until it is dropped.
pub fn spinner(message: impl Into<Cow<'static, str>>) -> ProgressBar {
    let spinner = styled(ProgressBar::new_spinner(), "{spinner} {msg} {elapsed}", message);
    if !spinner.is_hidden() {
        spinner.enable_steady_tick(Duration::from_millis(200));
    }
    spinner
}

/// A bar for inserting `total` points, as the callback that the algorithms take.
pub fn insertions(total: usize) -> impl Fn(usize) {
    let template = "{msg} {wide_bar} {human_pos}/{human_len}, {eta} left";
    let bar = styled(ProgressBar::new(total as u64), template, "inserting");
    move |done| {
        if done % 4096 == 0 {
            bar.set_position(done as u64);
        }
    }
}
