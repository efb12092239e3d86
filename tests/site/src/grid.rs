//! A grid with two axes. Each cell's content has its row's `data-id`, and a `data-key` for its
//! column.

use leptos::prelude::*;
use leptos_virtual_list::{
    ActiveCell, ColumnResize, Frozen, GridColumn, GridColumns, Scroller, VirtualGrid,
    VirtualGridHandle,
};

use crate::{controls::expose, scenario::Scenario};

pub fn page() -> AnyView {
    let (scenario, handle) = (Scenario::from_query(), VirtualGridHandle::new());
    expose(handle.rows(), scenario);
    let is_shared = scenario.is("scroller", "window");
    let scroller = if is_shared { Scroller::window() } else { Scroller::list() };
    let grouped = |key: usize| GridColumn::new(key).group(format!("Group {}", key / 4));
    let columns = match scenario.has("million") {
        true => GridColumns::from(1_000_000),
        false => GridColumns::from((0..1000).map(grouped).collect::<Vec<_>>()),
    };
    let frozen = if scenario.has("frozen") { Frozen::new().start(1).end(1) } else { Frozen::new() };
    let resized = RwSignal::new(String::new());
    let resize =
        ColumnResize::new().on_change(move |key, width| resized.set(format!("{key}: {width}")));
    view! {
        <main dir=scenario.has("rtl").then_some("rtl") class="grid">
            <VirtualGrid
                rows=scenario.ids.keyed()
                columns=columns.width(100.0).header(|key| format!("Column {key}"))
                frozen
                handle
                nostrip:active_cell=scenario.has("active").then(ActiveCell::new)
                nostrip:resize=scenario.has("resize").then_some(resize)
                options=scenario.options().scroller(scroller)
                attr:id="list"
                attr:aria-label="Cells"
                style:height=is_shared.then_some("auto")
                let:cell
            >
                <div
                    data-id=move || cell.row().get()
                    data-key=move || cell.column().get()
                    style:height=move || format!("{}px", scenario.size_of(cell.row().get()))
                >
                    {move || format!("{}:{}", cell.row().get(), cell.column().get())}
                    {scenario.has("fields").then(|| view! { <input aria-label="Note" size="3" /> })}
                </div>
            </VirtualGrid>
            <output id="resized">{resized}</output>
        </main>
    }
    .into_any()
}
