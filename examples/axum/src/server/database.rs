//! The entries, in an SQLite database in memory.

use std::sync::{Arc, Mutex, PoisonError};

use leptos::prelude::ServerFnError;
use leptos_virtual_list::Page;
use rusqlite::{Connection, Row, params};
use tokio::sync::watch;

use crate::api::{Entry, MAX_TEXT_LENGTH, Push};

/// Entries are never deleted, so ids count up from 1 and an unfiltered page needs no scan.
const PAGE_OF_ALL: &str = "SELECT id, text FROM entries WHERE id > ?2 ORDER BY id LIMIT ?3";
const PAGE_OF_MATCHES: &str =
    r"SELECT id, text FROM entries WHERE text LIKE ?1 ESCAPE '\' ORDER BY id LIMIT ?3 OFFSET ?2";
/// These two give the last match after an id, and the number of matches after that id.
const LAST_OF_ALL: &str =
    "SELECT id, text, id - ?2 FROM entries WHERE id > ?2 ORDER BY id DESC LIMIT 1";
const LAST_OF_MATCHES: &str = r"SELECT max(id), text, count(*) FROM entries
    WHERE id > ?2 AND text LIKE ?1 ESCAPE '\' HAVING count(*) > 0";

#[derive(Clone)]
pub struct Database {
    connection: Arc<Mutex<Connection>>,
    additions: watch::Sender<()>,
}

impl Database {
    pub fn seeded(entries: i64) -> rusqlite::Result<Self> {
        let connection = Connection::open_in_memory()?;
        connection
            .execute("CREATE TABLE entries (id INTEGER PRIMARY KEY, text TEXT NOT NULL)", [])?;
        connection.execute(include_str!("seed.sql"), [entries])?;
        Ok(Self { connection: Arc::new(Mutex::new(connection)), additions: watch::Sender::new(()) })
    }

    pub(crate) async fn page(
        &self,
        search: String,
        index: i64,
        count: usize,
    ) -> Result<Page<Entry>, ServerFnError> {
        self.run(move |connection| {
            let query = if search.is_empty() { PAGE_OF_ALL } else { PAGE_OF_MATCHES };
            let mut statement = connection.prepare(query)?;
            let entries = statement.query_map(params![pattern(&search), index, count], entry)?;
            let page = Page::new(entries.collect::<Result<_, _>>()?);
            if index > 0 {
                return Ok(page);
            }
            let last = last_match(connection, &search, None)?;
            Ok(page.bounds(0..last.map_or(0, |last| last.index + 1)))
        })
        .await
    }

    pub(crate) async fn add(&self, text: String) -> Result<(), ServerFnError> {
        self.run(|connection| connection.execute("INSERT INTO entries (text) VALUES (?1)", [text]))
            .await?;
        self.additions.send_replace(());
        Ok(())
    }

    /// Changes whenever an entry is added.
    pub(crate) fn additions(&self) -> watch::Receiver<()> {
        self.additions.subscribe()
    }

    pub(crate) async fn last_match(
        &self,
        search: String,
        since: Option<Mark>,
    ) -> Result<Option<Push>, ServerFnError> {
        self.run(move |connection| last_match(connection, &search, since)).await
    }

    /// SQLite blocks, so it runs off the threads that serve requests.
    async fn run<T: Send + 'static>(
        &self,
        query: impl FnOnce(&Connection) -> rusqlite::Result<T> + Send + 'static,
    ) -> Result<T, ServerFnError> {
        let connection = Arc::clone(&self.connection);
        let task = move || query(&connection.lock().unwrap_or_else(PoisonError::into_inner));
        Ok(tokio::task::spawn_blocking(task).await??)
    }
}

/// A match that a listener has been told of.
#[derive(Clone, Copy)]
pub(crate) struct Mark {
    pub id: i64,
    pub index: i64,
}

/// The last entry that holds `search`, if it is later than `since`.
fn last_match(
    connection: &Connection,
    search: &str,
    since: Option<Mark>,
) -> rusqlite::Result<Option<Push>> {
    let since = since.unwrap_or(Mark { id: 0, index: -1 });
    let query = if search.is_empty() { LAST_OF_ALL } else { LAST_OF_MATCHES };
    let mut statement = connection.prepare(query)?;
    let mut pushes = statement.query_map(params![pattern(search), since.id], |row| {
        Ok(Push { index: since.index + row.get::<_, i64>(2)?, entry: entry(row)? })
    })?;
    pushes.next().transpose()
}

fn entry(row: &Row) -> rusqlite::Result<Entry> {
    Ok(Entry { id: row.get(0)?, text: row.get(1)? })
}

/// A `LIKE` pattern in which every character of `search` stands for itself.
///
/// SQLite would end a pattern at a NUL, and refuses a very long one. No entry can hold such a text,
/// so it gets the pattern `NULL`, which nothing matches.
fn pattern(search: &str) -> Option<String> {
    let may_match = !search.contains('\0') && search.chars().count() <= MAX_TEXT_LENGTH;
    let escaped = search.replace('\\', r"\\").replace('%', r"\%").replace('_', r"\_");
    may_match.then(|| format!("%{escaped}%"))
}
