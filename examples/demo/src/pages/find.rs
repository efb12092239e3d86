use leptos::prelude::*;
use leptos_virtual_list::*;

use crate::{data::*, memory::keep, widgets::*};

pub fn page() -> impl IntoView {
    let list = keep(VirtualListHandle::new);
    let find = keep(|| {
        Find::new(CHARACTERS.clone(), list, |character: &&Character| {
            character.name().into()
        })
    });
    let labels = FindLabels::new().field("Find a name, such as “snowman”");

    view! {
        // `shortcut` binds Ctrl+F. Give it `open`
        // too, and it hides until it is called for.
        <FindBar find labels shortcut=true attr:class="toolbar find-bar" />
        <VirtualList
            items=CHARACTERS.clone()
            handle=list
            restore=list.snapshot()
            attr:class="scroller"
            attr:aria-label="Characters"
            let:row
        >
            <CharacterCard character=row />
        </VirtualList>
        <Readout list len=CHARACTERS.len()>
            <Figure name="Matches">{move || with_commas(find.count())}</Figure>
        </Readout>
    }
}
