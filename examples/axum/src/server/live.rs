//! Tells browsers of new entries, over server-sent events.

use axum::{
    extract::{Query, State},
    response::sse::{Event, KeepAlive, Sse},
};
use futures::{Stream, stream};
use serde::Deserialize;
use tokio::sync::watch;

use super::{Database, database::Mark};

#[derive(Deserialize)]
pub struct Filter {
    #[serde(default)]
    search: String,
}

/// Sends the last matching entry at once, and again whenever there is a newer one.
///
/// Its index tells how long the list has become, so a browser that missed some entries, before
/// hydration or while offline, loads them as it would any others.
pub async fn live_entries(
    State(database): State<Database>,
    Query(Filter { search }): Query<Filter>,
) -> Sse<impl Stream<Item = serde_json::Result<Event>>> {
    let mut additions = database.additions();
    additions.mark_changed();
    let listener = Listener { database, additions, search, told: None };
    let events = stream::unfold(listener, |mut listener| async {
        Some((listener.next_event().await?, listener))
    });
    Sse::new(events).keep_alive(KeepAlive::default())
}

struct Listener {
    database: Database,
    additions: watch::Receiver<()>,
    search: String,
    told: Option<Mark>,
}

impl Listener {
    /// `None` ends the stream, and the browser then connects again.
    async fn next_event(&mut self) -> Option<serde_json::Result<Event>> {
        loop {
            self.additions.changed().await.ok()?;
            let found = self.database.last_match(self.search.clone(), self.told).await;
            if let Some(push) = found.inspect_err(|error| eprintln!("{error}")).ok()? {
                self.told = Some(Mark { id: push.entry.id, index: push.index });
                return Some(serde_json::to_string(&push).map(|json| Event::default().data(json)));
            }
        }
    }
}
