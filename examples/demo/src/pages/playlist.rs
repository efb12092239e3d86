use leptos::prelude::*;
use leptos_virtual_list::*;

use crate::{data::*, memory::keep, widgets::*};

const LEN: usize = 100_000;

pub fn page() -> impl IntoView {
    let list = keep(VirtualListHandle::new);
    let tracks =
        keep(|| RwSignal::new(Vec::from_iter((0..LEN).map(|id| Song { id }))));
    let track = move |index| tracks.read().as_slice().get(index).copied();
    ActiveRow::new(list)
        .typeahead(move |index: usize| track(index).map(Song::title))
        .disabled(move |index: usize| {
            track(index).is_some_and(Song::is_unavailable)
        });
    let selection = Selection::multiple(list);
    Animate::new(list);

    // A `Reorder` lasts as long as its owner, so each run replaces the last.
    let has_marker = keep(|| RwSignal::new(false));
    Effect::new(move || {
        let reorder = Reorder::new(list).on_move(move |from, to| {
            tracks.update(|tracks| move_items(tracks, from, to));
        });
        if has_marker.get() {
            reorder.marker();
        }
    });

    let next_id = keep(|| StoredValue::new(LEN));
    let add = move |_| {
        let (id, visible) = (next_id.get_value(), list.visible_range());
        next_id.set_value(id + 1);
        // It goes in near the top of the view, where its entrance shows.
        let index = (visible.start + 2).min(visible.end);
        tracks.write().insert(index, Song { id });
    };
    let remove = move |_| {
        let ranges = selection.ranges();
        selection.clear();
        let mut tracks = tracks.write();
        for range in ranges.into_iter().rev() {
            tracks.drain(range);
        }
    };

    view! {
        <div class="toolbar">
            <div class="joined">
                <button on:click=add>"Add"</button>
                <button disabled=move || selection.count() == 0 on:click=remove>"Remove"</button>
                <button on:click=move |_| shuffle(&mut tracks.write())>"Shuffle"</button>
            </div>
            <Switch label="Marker" value=has_marker />
        </div>
        <VirtualList
            items=tracks
            key=|track: &Song| track.id
            same=PartialEq::eq
            markup=Markup::div().roles("listbox", "option")
            handle=list
            restore=list.snapshot()
            attr:class="scroller tracks"
            attr:aria-label="Tracks"
            let:row
        >
            {move || details(row.get())}
        </VirtualList>
        <Readout list len=move || tracks.read().len()>
            <Figure name="Selected">{move || with_commas(selection.count())}</Figure>
        </Readout>
    }
}

fn details(track: Song) -> impl IntoView {
    let length = match track.is_unavailable() {
        true => "Unavailable".to_owned(),
        false => track.length(),
    };
    view! {
        <div class="track" data-id=track.id>
            <div class="cover" style:background=landscape(track.id) />
            <p><b>{track.title()}</b> <span class="muted">{track.artist()}</span></p>
            <code class="muted">"#" {with_commas(track.id)}</code>
            <span class="muted">{length}</span>
        </div>
    }
}
