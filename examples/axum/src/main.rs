use axum::{Router, routing::get};
use axum_example::{
    app::{App, shell},
    server::{Database, live_entries},
};
use leptos::prelude::*;
use leptos_axum::{LeptosRoutes, file_and_error_handler_with_context, generate_route_list};

#[tokio::main]
async fn main() -> Result<(), Box<dyn std::error::Error>> {
    let options = get_configuration(None)?.leptos_options;
    let address = options.site_addr;
    let database = Database::seeded(1_000_000)?;

    let provide_database = {
        let database = database.clone();
        move || provide_context(database.clone())
    };
    let page = {
        let options = options.clone();
        move || shell(options.clone())
    };
    let router = Router::new()
        .route("/live", get(live_entries).with_state(database))
        .leptos_routes_with_context(
            &options,
            generate_route_list(App),
            provide_database.clone(),
            page,
        )
        .fallback(file_and_error_handler_with_context(provide_database, shell))
        .with_state(options);

    let listener = tokio::net::TcpListener::bind(address)
        .await
        .map_err(|error| format!("cannot listen on {address}: {error}"))?;
    println!("Listening on http://{address}");
    Ok(axum::serve(listener, router).await?)
}
