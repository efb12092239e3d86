//! Keeps the remembered places in `sessionStorage`. `docs/restoring.md` describes the format.

use js_sys::{Array, JSON};
use leptos::prelude::window;
use wasm_bindgen::prelude::*;

use super::history::{HistoryEntry, property};
use crate::{engine::Snapshot, warning::advise};

const STORAGE_KEY: &str = "leptos-virtual-list:places";
/// The oldest places go when there are more than this many, or more than this many bytes of them.
const MOST_PLACES: usize = 100;
const MOST_BYTES: usize = 50_000;

#[wasm_bindgen]
extern "C" {
    type Storage;

    #[wasm_bindgen(method, catch, js_name = getItem)]
    fn get_item(this: &Storage, key: &str) -> Result<JsValue, JsValue>;

    #[wasm_bindgen(method, catch, js_name = setItem)]
    fn set_item(this: &Storage, key: &str, value: &JsValue) -> Result<(), JsValue>;
}

#[derive(Clone)]
pub(super) struct SavedPlace {
    pub snapshot: Snapshot,
    /// How a datasource finds the snapshot's item again. It is empty for other sources.
    pub bookmark: String,
}

/// The list's name, the entry's id and address, the snapshot and the bookmark.
type Fields = [String; 5];

pub(super) fn load(name: &str, entry: &HistoryEntry) -> Option<SavedPlace> {
    let [.., snapshot, bookmark] =
        read_all().into_iter().find(|fields| is_for(fields, name, entry))?;
    Some(SavedPlace { snapshot: snapshot.parse().ok()?, bookmark })
}

pub(super) fn save(name: &str, entry: &HistoryEntry, place: SavedPlace) {
    let HistoryEntry { id, address } = entry.clone();
    let new = [name.to_owned(), id, address, place.snapshot.to_string(), place.bookmark];
    if bytes_of(&new) > MOST_BYTES {
        return advise(
            "`remember` cannot store this place, since its key or its address is too long",
        );
    }
    replace(name, entry, Some(new));
}

pub(super) fn forget(name: &str, entry: &HistoryEntry) {
    if load(name, entry).is_some() {
        replace(name, entry, None);
    }
}

fn replace(name: &str, entry: &HistoryEntry, new: Option<Fields>) {
    let older = read_all().into_iter().filter(|fields| !is_for(fields, name, entry));
    let (kept, mut bytes) = (Array::new(), 0);
    for fields in new.into_iter().chain(older).take(MOST_PLACES) {
        bytes += bytes_of(&fields);
        if bytes <= MOST_BYTES {
            kept.push(&Array::from_iter(fields.map(JsValue::from)));
        }
    }
    if JSON::stringify(&kept).and_then(|text| storage().set_item(STORAGE_KEY, &text)).is_err() {
        advise("`remember` cannot store the place, since `sessionStorage` is full or forbidden");
    }
}

/// The newest comes first. Whatever is damaged is left out.
fn read_all() -> Vec<Fields> {
    let text = storage().get_item(STORAGE_KEY).ok().and_then(|text| text.as_string());
    let all = text.and_then(|text| JSON::parse(&text).ok()?.dyn_into::<Array>().ok());
    let fields = |place: JsValue| {
        let texts: Option<Vec<_>> =
            place.dyn_ref::<Array>()?.iter().map(|text| text.as_string()).collect();
        texts?.try_into().ok()
    };
    all.unwrap_or_default().iter().filter_map(fields).collect()
}

/// If the page may not use storage, this is `undefined`, and each call on it gives an error.
fn storage() -> Storage {
    property(&window(), &["sessionStorage"]).unchecked_into()
}

fn is_for([own_name, id, address, ..]: &Fields, name: &str, entry: &HistoryEntry) -> bool {
    own_name == name && *id == entry.id && *address == entry.address
}

fn bytes_of(fields: &Fields) -> usize {
    fields.iter().map(String::len).sum()
}
