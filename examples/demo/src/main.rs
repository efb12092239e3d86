//! A gallery of lists, each beside its source. Run `trunk serve` at the repository's root.

mod data;
mod memory;
mod pages;
mod shell;
mod widgets;

fn main() {
    console_error_panic_hook::set_once();
    leptos::mount::mount_to_body(shell::App);
}
