use leptos::prelude::*;
use leptos_virtual_list::*;

use crate::{data::*, memory::keep, widgets::*};

pub fn page() -> impl IntoView {
    // `keep` holds a value between visits to this page.
    let list = keep(VirtualListHandle::new);
    let mode = keep(|| RwSignal::new(RowMode::Recreate));
    let overscan = keep(|| RwSignal::new(200.0));
    let reverse = keep(|| RwSignal::new(false));

    // These two props take no signal, but can change here.
    let options = ListOptions::reactive(move || {
        ListOptions::new()
            .mode(mode.get())
            .overscan(Overscan::pixels(overscan.get()))
    });

    view! {
        <Commands list />
        <div class="toolbar options">
            <Choice label="Rows" value=mode of=[
                ("Recreate", RowMode::Recreate),
                ("Recycle", RowMode::Recycle),
                ("Cache", RowMode::Cache),
            ] />
            <Choice label="Overscan" value=overscan of=[
                ("None", 0.0),
                ("200 px", 200.0),
                ("1,000 px", 1000.0),
            ] />
            <Switch label="Reverse" value=reverse />
        </div>
        <VirtualList
            items=CHARACTERS.clone()
            options
            reverse
            handle=list
            restore=list.snapshot()
            attr:class="scroller"
            attr:aria-label="Characters"
            let:row
        >
            <CharacterCard character=row />
        </VirtualList>
        <Readout list len=CHARACTERS.len() />
    }
}

#[component]
fn Commands(list: VirtualListHandle) -> impl IntoView {
    let align = RwSignal::new(Align::Start);
    let smooth = RwSignal::new(false);
    let how = move || {
        let how = ScrollOptions::new().align(align.get());
        if smooth.get() { how.smooth() } else { how }
    };
    view! {
        <div class="toolbar">
            <GoTo len=CHARACTERS.len() suggest=8_869 on_go=move |index| {
                list.scroll_to_index(index, how());
            } />
            <Choice label="Align" value=align of=[
                ("Start", Align::Start),
                ("Centre", Align::Center),
                ("End", Align::End),
                ("Nearest", Align::Nearest),
            ] />
            <Switch label="Smooth" value=smooth />
            <div class="joined trailing">
                <IconButton label="To start" icon=Icon::First
                    on:click=move |_| _ = list.scroll_to_start(how()) />
                <IconButton label="Page back" icon=Icon::Back
                    on:click=move |_| _ = list.scroll_page_back(how()) />
                <IconButton label="Page forward" icon=Icon::Forward
                    on:click=move |_| _ = list.scroll_page_forward(how()) />
                <IconButton label="To end" icon=Icon::Last
                    on:click=move |_| _ = list.scroll_to_end(how()) />
            </div>
        </div>
    }
}
