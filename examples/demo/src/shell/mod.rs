//! The frame around the pages: navigation, heading and source.

mod masthead;
mod route;
mod source;

use leptos::prelude::*;
use masthead::Masthead;
use route::use_page;
pub use route::use_subpath;
use source::SourceCode;

use crate::memory::provide_memory;

#[component]
pub fn App() -> impl IntoView {
    provide_memory();
    let page = use_page();
    // On a narrow screen the source covers the page, and only when asked to.
    let shows_source = RwSignal::new(false);
    Effect::new(move || {
        document()
            .set_title(&format!("{} · leptos-virtual-list", page.get().title));
        shows_source.set(false);
    });

    view! {
        <Masthead page shows_source />
        <main>
            <h1>{move || page.get().title}</h1>
            <p class="summary">{move || page.get().summary}</p>
            <div class="stage" data-page=move || page.get().name>
                {move || {
                    let view = page.get().view;
                    untrack(view)
                }}
            </div>
        </main>
        <aside class="source" class:open=shows_source aria-label="Source">
            <SourceCode page />
        </aside>
    }
}
