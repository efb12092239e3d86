//! What the browser and the server say to each other.

use leptos::{prelude::*, server_fn::codec::GetUrl};
use leptos_virtual_list::Page;
use serde::{Deserialize, Serialize};

pub const PAGE_SIZE: usize = 50;
pub const MAX_TEXT_LENGTH: usize = 200;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Entry {
    pub id: i64,
    pub text: String,
}

/// An entry, and its index among those that match the listener's search.
#[derive(Debug, Serialize, Deserialize)]
pub struct Push {
    pub index: i64,
    pub entry: Entry,
}

#[cfg(feature = "ssr")]
fn database() -> Result<crate::server::Database, ServerFnError> {
    use_context().ok_or_else(|| ServerFnError::new("The database is not in the context."))
}

/// The entries that hold `search`, from `index` on. The first page also tells their number.
#[server(endpoint = "entries", input = GetUrl)]
pub async fn get_entries(
    #[server(default)] search: String,
    index: i64,
    count: usize,
) -> Result<Page<Entry>, ServerFnError> {
    if index < 0 || count > PAGE_SIZE {
        let limits = format!("Ask for at most {PAGE_SIZE} entries, from an index of 0 or more.");
        return Err(ServerFnError::new(limits));
    }
    database()?.page(search, index, count).await
}

#[server(endpoint = "add")]
pub async fn add_entry(text: String) -> Result<(), ServerFnError> {
    let text = text.trim().to_owned();
    if !(1..=MAX_TEXT_LENGTH).contains(&text.chars().count()) {
        return Err(ServerFnError::new(format!("Write 1 to {MAX_TEXT_LENGTH} characters.")));
    }
    if text.contains('\0') {
        return Err(ServerFnError::new("An entry cannot hold a NUL character."));
    }
    database()?.add(text).await
}
