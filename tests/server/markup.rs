//! The elements and attributes around the rows.

use leptos::prelude::*;
use leptos_virtual_list::*;

use crate::{harness::Element, render, render_list, ten_rows};

fn with_slots(len: usize, markup: Markup) -> Element {
    let slot = |text: &'static str| move || view! { <tr><td>{text}</td></tr> };
    render(|| {
        view! {
            <VirtualList
                items=Count::new(len)
                options=ten_rows().markup(markup)
                header=slot("[head]")
                footer=slot("[foot]")
                empty=slot("[empty]")
                let:row
            >
                <td>{row.get_untracked()}</td>
            </VirtualList>
        }
    })
}

#[test]
fn a_list_element_holds_only_list_items() {
    for (markup, tag) in [(Markup::ul(), "ul"), (Markup::ol().stripes(), "ol")] {
        let list = render_list(100, ten_rows().markup(markup).initial(InitialPosition::Index(41)));
        assert_eq!(list.body().tag, tag);
        assert!(list.body().child_tags().iter().all(|tag| *tag == "li"), "{list:?}");
    }
}

#[test]
fn an_ordered_list_numbers_rows_by_their_index() {
    let options = ten_rows().markup(Markup::ol()).initial(InitialPosition::Index(41));
    let list = render_list(100, options);
    assert_eq!(list.rows()[0].attribute("value"), Some("42"));
    assert_eq!(list.rows()[9].attribute("value"), Some("51"));
}

#[test]
fn a_table_holds_only_sections_and_they_only_rows() {
    for len in [0, 100] {
        let list = with_slots(len, Markup::table().stripes());
        let table = list.all().into_iter().find(|element| element.tag == "table").unwrap();
        let mut sections = table.child_tags();
        sections.dedup();
        assert_eq!(sections, ["thead", "tbody", "tfoot"]);
        for row in table.children.iter().flat_map(|section| &section.children) {
            assert_eq!(row.tag, "tr");
            assert!(row.child_tags().iter().all(|tag| *tag == "td"), "{row:?}");
        }
    }
}

#[test]
fn the_empty_slot_shows_only_without_items() {
    assert_eq!(with_slots(0, Markup::table()).text.replace(' ', ""), "[head][empty][foot]");
    assert_eq!(with_slots(3, Markup::table()).text.replace(' ', ""), "[head]012[foot]");
}

#[test]
fn stripes_give_a_row_the_same_parity_wherever_the_list_opens() {
    for first in [0, 1, 40, 41] {
        let options = ten_rows().initial(InitialPosition::Index(first));
        let list = render_list(100, options.markup(Markup::div().stripes()));
        let place = list.body().children.iter().position(|row| row.index() == Some(first));
        assert_eq!(place.map(|place| place % 2), Some(first % 2), "opened at {first}");
    }
}

#[test]
fn rows_tell_screen_readers_their_place_and_paddings_are_hidden() {
    let list = render_list(1000, ten_rows().initial(InitialPosition::Index(500)));
    let row = list.rows()[0];
    assert_eq!(row.attribute("role"), Some("listitem"));
    assert_eq!(row.attribute("aria-posinset"), Some("501"));
    assert_eq!(row.attribute("aria-setsize"), Some("1000"));
    let paddings = list.body().children.iter().filter(|child| child.index().is_none());
    let hidden: Vec<_> = paddings.map(|padding| padding.attribute("aria-hidden")).collect();
    assert_eq!(hidden, [Some("true"); 2]);
}

#[test]
fn the_apps_attributes_join_the_lists_own() {
    let attrs = |row: Row<usize>| view! { <{..} title=move || row.get() class:picked=true /> };
    let list = render(|| {
        view! {
            <VirtualList
                items=Count::new(100)
                row_class="row"
                row_attrs=attrs
                attr:class="inbox"
                attr:style="height: 400px"
                children=|_| ()
            />
        }
    });
    assert_eq!(list.attribute("class"), Some("inbox"));
    assert_eq!(list.pixels("height"), Some(400.0));
    assert!(list.attribute("style").is_some_and(|style| style.contains("overflow")));
    assert_eq!(list.rows()[3].attribute("title"), Some("3"));
    assert_eq!(list.rows()[3].attribute("class"), Some("row picked"));
}

#[test]
fn text_from_the_app_stays_text() {
    const HOSTILE: &str = "\"><script>&";
    const ESCAPED: &str = "&quot;&gt;&lt;script&gt;&amp;";
    let list = render(|| {
        view! {
            <VirtualList
                items=vec![HOSTILE]
                key=|text: &&'static str| *text
                row_class=HOSTILE
                markup=Markup::ul().class(HOSTILE).roles(HOSTILE, HOSTILE)
                let:row
            >
                {move || row.get()}
            </VirtualList>
        }
    });
    assert!(list.all().iter().all(|element| element.tag != "script"));
    let row = list.rows()[0];
    assert_eq!(row.text, "\"&gt;&lt;script&gt;&amp;");
    for value in [row.attribute("class"), row.attribute("role"), list.body().attribute("class")] {
        assert_eq!(value, Some(ESCAPED));
    }
}

#[test]
fn the_apps_attributes_are_written_once_and_win() {
    let attrs = |_: Row<usize>| view! { <{..} role="note" aria-posinset="7" data-index="own" /> };
    let list = || view! { <VirtualList items=Count::new(100) row_attrs=attrs children=|_| () /> };
    let given = || view! { <{..} role="log" tabindex="-1" /> };
    // Leptos hands attributes to a view whose type is erased in another way.
    for list in [
        render(|| list().add_any_attr(given())),
        render(|| list().into_any().add_any_attr(given())),
    ] {
        assert_eq!((list.attribute("role"), list.attribute("tabindex")), (Some("log"), Some("-1")));
        let all = list.all();
        let row = all.iter().find(|row| row.attribute("data-list-index") == Some("3")).unwrap();
        let values =
            ["role", "aria-posinset", "aria-setsize", "data-index"].map(|name| row.attribute(name));
        assert_eq!(values, ["note", "7", "100", "own"].map(Some));
    }
}

#[test]
fn a_chat_that_the_app_hides_stays_hidden() {
    let chat =
        || view! { <VirtualList items=Count::new(100) follow=Follow::chat() children=|_| () /> };
    assert_eq!(render(chat).style("display"), Some("flex"));
    assert_eq!(
        render(|| chat().add_any_attr(view! { <{..} hidden=true /> })).style("display"),
        None
    );
    let styled = render(|| chat().add_any_attr(view! { <{..} style:display="none" /> }));
    assert_eq!((styled.style("display"), styled.style("flex-direction")), (Some("none"), None));
}

#[test]
fn a_table_numbers_all_its_rows_and_a_grid_takes_the_name() {
    let table = render(|| {
        view! {
            <VirtualList
                items=Count::new(100)
                options=ten_rows().markup(Markup::table().roles("grid", "row"))
                header=|| view! { <tr><th>"Name"</th></tr> <tr><th>"Unit"</th></tr> }
                footer=|| view! { <tr><td>"Sum"</td></tr> }
                attr:aria-label="\"A\" & B"
                children=|_| view! { <td></td> }
            />
        }
    });
    let all = table.all();
    let indexes: Vec<_> = all
        .iter()
        .filter_map(|row| row.attribute("aria-rowindex")?.parse::<usize>().ok())
        .collect();
    assert_eq!(indexes, Vec::from_iter((1..=12).chain([103])));
    assert!(all.iter().all(|element| element.attribute("aria-posinset").is_none()));
    let grid = all.iter().find(|element| element.tag == "table").unwrap();
    let values =
        ["role", "aria-rowcount", "aria-label", "tabindex"].map(|name| grid.attribute(name));
    assert_eq!(values, ["grid", "103", "&quot;A&quot; &amp; B", "0"].map(Some));
}

#[test]
fn a_style_that_is_given_as_a_custom_attribute_joins_the_lists_own() {
    let list = render(|| crate::list(Count::new(100), ten_rows()).attr("style", "height: 400px"));
    assert_eq!((list.pixels("height"), list.style("overflow-y")), (Some(400.0), Some("auto")));
}
