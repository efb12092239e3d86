//! The frame around the pages: navigation, heading and source.

mod route;
mod source;

use leptos::prelude::*;
use route::use_page;
use source::SourceCode;

use crate::{
    memory::provide_memory,
    pages::{PAGES, Page},
};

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

    let link = move |own: &'static Page| {
        let current = move || (page.get() == own).then_some("page");
        view! { <a href=format!("#/{}", own.name) aria-current=current>{own.label}</a> }
    };
    view! {
        <header class="masthead">
            <span class="brand"><span class="logo" inner_html=include_str!("../../../../style/logo.svg") />"leptos-virtual-list"</span>
            <nav aria-label="Examples">{PAGES.iter().map(link).collect_view()}</nav>
            <button
                class="source-toggle"
                aria-expanded=move || shows_source.get().to_string()
                on:click=move |_| shows_source.update(|shows| *shows = !*shows)
            >
                "Source"
            </button>
        </header>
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
