use leptos::prelude::*;
use leptos_virtual_list::*;

use crate::{data::*, memory::keep, widgets::*};

const LEN: usize = 1_000_000;

pub fn page() -> impl IntoView {
    let list = keep(VirtualListHandle::new);
    let rtl = keep(|| RwSignal::new(false));
    let centred = ScrollOptions::new().align(Align::Center);
    // The bars are scaled to the tallest one in view.
    let tallest = move || {
        let steps = list.visible_range().map(|index| collatz_steps(index + 1));
        steps.fold(1, usize::max).to_string()
    };

    view! {
        <div class="toolbar">
            <GoTo from=1 len=LEN suggest=837_799 on_go=move |number| {
                list.scroll_to_index(number - 1, centred.smooth());
            } />
            <Switch label="Right to left" value=rtl />
        </div>
        <VirtualList
            items=Count::new(LEN)
            axis=Axis::Horizontal
            handle=list
            restore=list.snapshot()
            style:--tallest=tallest
            attr:dir=move || if rtl.get() { "rtl" } else { "ltr" }
            attr:class="scroller chart"
            attr:aria-label="Collatz steps"
            let:row
        >
            <Bar number=row.get_untracked() + 1 />
        </VirtualList>
        <Readout list len=LEN />
    }
}

/// As wide as its label, so the list measures it.
#[component]
fn Bar(number: usize) -> impl IntoView {
    let steps = collatz_steps(number);
    view! {
        <div class="bar" style:--steps=steps.to_string()>
            <b>{steps}</b>
            <div />
            <span class="muted">{with_commas(number)}</span>
        </div>
    }
}
