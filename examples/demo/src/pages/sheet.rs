use std::collections::HashMap;

use leptos::{ev::SubmitEvent, html::Input, prelude::*};
use leptos_virtual_list::*;

use crate::{data::*, memory::keep, widgets::*};

const ROWS: usize = 100_000;
/// Columns with a greater id were inserted, and start empty.
const COLUMNS: usize = 1_000;
/// The id of the column of row numbers.
const NUMBERS: usize = 0;

/// A column's letters follow its position, and its cells follow its id.
#[derive(Clone, Copy)]
struct Column {
    id: usize,
    group: usize,
    width: f64,
}

pub fn page() -> impl IntoView {
    let grid = keep(VirtualGridHandle::new);
    let active = ActiveCell::new();
    // Only what the reader has typed, by row and column id.
    let typed =
        keep(|| RwSignal::new(HashMap::<(usize, usize), String>::new()));
    let last_id = keep(|| StoredValue::new(COLUMNS));
    let sheet = keep(|| {
        let column =
            |id: usize| Column { id, group: id.div_ceil(4), width: 88.0 };
        let mut all: Vec<_> = (0..=COLUMNS).map(column).collect();
        all[0].width = 68.0;
        RwSignal::new(all)
    });

    let columns = Signal::derive(move || {
        let describe = |(index, own): (usize, &Column)| {
            let column = GridColumn::new(own.id).width(own.width);
            match own.id {
                NUMBERS => column.header("Row"),
                _ => column
                    .header(column_name(index))
                    .group(format!("Group {}", own.group)),
            }
        };
        sheet.read().iter().enumerate().map(describe).collect::<Vec<_>>()
    });
    // The grid forgets its widths when the reader leaves the page.
    let resize = ColumnResize::new().on_change(move |id: usize, width: f64| {
        if let Some(own) = sheet.write().iter_mut().find(|own| own.id == id) {
            own.width = width;
        }
    });

    let letters = move || sheet.read().len() - 1;
    let target = move || {
        active.get().map(|(_, column)| column).filter(|&column| column > 0)
    };
    let insert = move |_| {
        let Some((row, index)) = active.get() else { return };
        *last_id.write_value() += 1;
        let id = last_id.get_value();
        sheet.update(|all| all.insert(index, Column { id, ..all[index] }));
        active.set(Some((row, index)));
    };
    let remove = move |_| {
        let Some(index) = target() else { return };
        let id = sheet.write().remove(index).id;
        typed.write().retain(|&(_, own), _| own != id);
    };

    let field = NodeRef::<Input>::new();
    let go = move |event: SubmitEvent| {
        event.prevent_default();
        let Some(field) = field.get() else { return };
        match parse_cell_name(&field.value()) {
            Some((row, column)) if row < ROWS && column <= letters() => {
                active.set(Some((row, column)));
                grid.scroll_to_cell(row, column, ScrollOptions::new());
            }
            _ => {
                let last = cell_name((ROWS - 1, letters()));
                field.set_custom_validity(&format!(
                    "Enter a cell from A1 to {last}."
                ));
                field.report_validity();
            }
        }
    };
    let forgive = move |_| {
        if let Some(field) = field.get() {
            field.set_custom_validity("");
        }
    };

    view! {
        <div class="toolbar">
            <form class="joined" on:submit=go>
                <input type="text" aria-label="Go to" value="ZZ5000" class="cell-name" required
                    spellcheck="false" node_ref=field on:input=forgive />
                <button class="primary">"Go"</button>
            </form>
            <div class="joined trailing">
                <button aria-label="Insert column" disabled=move || target().is_none() on:click=insert>
                    "Insert" <span class="wide">" column"</span>
                </button>
                <button aria-label="Remove column" disabled=move || target().is_none() || letters() == 1 on:click=remove>
                    "Remove" <span class="wide">" column"</span>
                </button>
            </div>
        </div>
        <VirtualGrid
            rows=Count::new(ROWS)
            columns
            options=ListOptions::new().row_size(30.0)
            frozen=Frozen::new().start(1)
            active_cell=active
            resize
            handle=grid
            restore=grid.snapshot()
            attr:class="scroller sheet"
            attr:aria-label="Spreadsheet"
            let:cell
        >
            {
                let (row, column) = (cell.row(), cell.column());
                let place = move || (row.get(), column.get());
                let value = move || match (typed.read().get(&place()), place()) {
                    (Some(text), _) => text.clone(),
                    (None, (row, id @ ..=COLUMNS)) => generated_amount(row, id),
                    _ => String::new(),
                };
                if column.get_untracked() == NUMBERS {
                    (move || row.get() + 1).into_any()
                } else {
                    view! {
                        <input type="text" tabindex="-1" autocomplete="off" spellcheck="false"
                            aria-label=move || cell_name((row.get(), column.index()))
                            prop:value=value
                            on:input=move |event| _ = typed.write().insert(place(), event_target_value(&event)) />
                    }.into_any()
                }
            }
        </VirtualGrid>
        <dl class="readout">
            <Figure name="Rows">
                {move || span(grid.rows().visible_range(), |row| with_commas(row + 1))}
            </Figure>
            <Figure name="Columns">
                {move || {
                    let range = grid.columns().visible_range();
                    span(range.start.max(1)..range.end, column_name)
                }}
            </Figure>
            <Figure name="Active">
                {move || match active.get() {
                    None => "none".to_owned(),
                    Some((row, 0)) => format!("row {}", row + 1),
                    Some(cell) => cell_name(cell),
                }}
            </Figure>
            <Figure name="Edited">{move || typed.read().len()}</Figure>
        </dl>
    }
}

fn span(range: std::ops::Range<usize>, name: fn(usize) -> String) -> String {
    match range.is_empty() {
        true => "none".to_owned(),
        false => format!("{}–{}", name(range.start), name(range.end - 1)),
    }
}
