//! The page around the list.

use leptos::prelude::*;
use leptos_router::{
    SsrMode,
    components::{Form, Route, Router, Routes},
    hooks::use_query_map,
    path,
};

use crate::{
    api::{AddEntry, MAX_TEXT_LENGTH},
    entries::Entries,
};

pub fn shell(options: LeptosOptions) -> impl IntoView {
    let stylesheet = format!("/{}/{}.css", options.site_pkg_dir, options.output_name);
    view! {
        <!DOCTYPE html>
        <html lang="en">
            <head>
                <meta charset="utf-8" />
                <meta name="viewport" content="width=device-width, initial-scale=1" />
                <title>"Ship's log"</title>
                <link rel="icon" href="data:," />
                <link rel="stylesheet" href=stylesheet />
                <AutoReload options=options.clone() />
                <HydrationScripts options />
            </head>
            <body>
                <App />
            </body>
        </html>
    }
}

#[component]
pub fn App() -> impl IntoView {
    view! {
        <Router>
            <Routes fallback=|| "There is no such page.">
                // The default mode streams a Suspense in by script. This one needs none.
                <Route path=path!("") view=Log ssr=SsrMode::Async />
            </Routes>
        </Router>
    }
}

#[component]
fn Log() -> impl IntoView {
    let query = use_query_map();
    let search = Memo::new(move |_| query.read().get("search").unwrap_or_default());
    view! {
        <main>
            <h1>"Ship's log"</h1>
            <Form action="">
                <input type="search" name="search" aria-label="Search" placeholder="whale" value=search />
                <button>"Search"</button>
            </Form>
            // Each search gets a datasource of its own. Dropping the old one cancels its requests.
            {move || view! { <Entries search=search.get() /> }}
            <NewEntry />
        </main>
    }
}

/// The entry comes back as a push, in this tab as in all others.
#[component]
fn NewEntry() -> impl IntoView {
    let add = ServerAction::<AddEntry>::new();
    let error = move || add.value().get()?.err().map(|error| error.to_string());
    view! {
        <ActionForm action=add>
            <input name="text" aria-label="New entry" required maxlength=MAX_TEXT_LENGTH />
            <button>"Add"</button>
        </ActionForm>
        <p role="alert">{error}</p>
    }
}
