//! Uses the whole public API as an app would. A change that needs an edit here breaks users, so
//! only add to this file.

use std::{
    borrow::Cow,
    error::Error,
    fmt::{Debug, Display},
    hash::Hash,
    ops::{ControlFlow, Range},
    time::Duration,
};

use leptos::{html::Div, prelude::*};
use leptos_virtual_list::*;

use crate::{render, request};

#[derive(Clone, Debug, PartialEq)]
struct Note {
    id: u64,
    text: String,
}

fn notes() -> Vec<Note> {
    (0..100).map(|id| Note { id, text: format!("Note {id}") }).collect()
}

struct Squares(Changes);

impl Source for Squares {
    type Item = usize;

    fn len(&self) -> usize {
        100
    }

    fn item(&self, index: usize) -> Option<usize> {
        Some(index * index)
    }

    fn scan(&self, range: Range<usize>, visit: &mut dyn FnMut(usize, &usize) -> ControlFlow<()>) {
        let _ = range.into_iter().try_for_each(|index| visit(index, &(index * index)));
    }

    fn changes(&self) -> Option<Changes> {
        Some(self.0)
    }

    fn on_range(&self, _visible: Range<usize>, _rendered: Range<usize>) {}

    fn initial_index(&self) -> Option<usize> {
        Some(7)
    }

    fn is_placeholder(&self, _item: &usize) -> bool {
        false
    }

    fn is_total_known(&self) -> bool {
        true
    }

    fn is_busy(&self) -> bool {
        false
    }
}

#[test]
fn every_prop_of_the_list() {
    let list = render(|| {
        let attrs = |row: Row<Note>| view! { <{..} class:odd=move || row.index() % 2 == 1 /> };
        view! {
            <VirtualList
                items=RwSignal::new(notes())
                key=|note: &Note| note.id
                handle=VirtualListHandle::default()
                estimate=40.0
                row_size=40.0
                gap=0.0
                overscan=Overscan::rows(0).chunk(Distance::Pixels(0.0))
                pace=Pace::EveryFrame
                mode=RowMode::Recycle
                cache_limit=10
                row_kind=|note: &Note| note.text.len()
                axis=Axis::Vertical
                scroller=Scroller::list()
                columns=1
                markup=Markup::div().stripes().sticky_header().sticky_footer().class("rows")
                groups=Groups::every(10)
                reverse=false
                initial=InitialPosition::Index(20)
                restore=None
                follow=Follow::none()
                ssr=SsrSizes::viewport(600.0, 400.0).item(600.0, 40.0)
                keep_mounted=vec![25]
                render_all=false
                header=|| "Header"
                footer=|| "Footer"
                empty=|| "Nothing"
                placeholder=|| "…"
                placeholder_velocity=1000.0
                row_class="row"
                row_attrs=attrs
                on_range_change=|_| ()
                on_start_reached=|| ()
                on_end_reached=|| ()
                reach_threshold=Distance::Rows(2)
                options=ListOptions::default()
                let:row
            >
                {move || (row.with(|note| note.id), row.read().id, row.is_shown())}
                {move || Signal::<Note>::from(row).get().text}
            </VirtualList>
        }
    });
    assert_eq!(list.indexes().first(), Some(&20));
}

#[test]
fn every_kind_of_items() {
    fn first<T: Clone + Send + Sync + 'static>(items: impl IntoItems<T>) -> Option<usize> {
        let list = use_virtual_list(items.into_items(), NodeRef::<Div>::new(), ListOptions::new());
        let _: (f64, f64, usize, VirtualListHandle) =
            (list.padding_start(), list.padding_end(), list.columns(), list.handle());
        untrack(|| list.indexes()).first().copied()
    }

    request().with(|| {
        untrack(|| {
            let (shared, owned) = (RwSignal::new(notes()), ArcRwSignal::new(notes()));
            let firsts = [
                first(notes()),
                first(shared),
                first(shared.read_only()),
                first(Memo::new(|_| notes())),
                first(Signal::derive(notes)),
                first(owned.read_only()),
                first(owned),
                first(ArcMemo::new(|_| notes())),
                first(ArcSignal::derive(notes)),
                first(Items::from_signal(shared).keyed(|note| note.id)),
                first(Count::new(RwSignal::new(5))),
                first(Datasource::new(Loader::sync(|_, _| notes()))),
            ];
            assert_eq!(firsts, [Some(0); 12]);
            assert!(first(Squares(Changes::default())).is_some_and(|index| index > 0));

            Count::new(5).announce(Change::splice(0..1, 1));
            [Change::insert(0, 1), Change::remove(0..1), Change::reset(0)]
                .into_iter()
                .for_each(|change| Changes::new().announce(change));
        });
    });
}

#[test]
fn every_option() {
    let list = render(|| {
        let _ = (
            [RowSize::measured(), RowSize::fixed(1.0), RowSize::known(|index| index as f64)],
            [Scroller::window(), Scroller::ancestor(|| None), NodeRef::<Div>::new().into()],
            [Columns::fixed(RwSignal::new(2)), Columns::fit(200.0)],
            [Markup::ul(), Markup::ol(), Markup::table().roles("grid", "row")],
            [Groups::at(vec![0]), Groups::by(Some)],
            [InitialPosition::Start, InitialPosition::End, InitialPosition::Offset(1.0)],
            [Follow::start(), Follow::end(), Follow::chat().smooth()],
            [Pace::Throttle(Duration::ZERO), Pace::Debounce(Duration::ZERO)],
            (RowMode::Recreate, Axis::Horizontal),
            KeyFn::from(|note: &Note| note.id),
        );
        let options = ListOptions::new()
            .estimate(40.0)
            .row_size(40.0)
            .gap(0.0)
            .overscan(Overscan::pixels(0.0))
            .pace(Pace::default())
            .mode(RowMode::Cache)
            .cache_limit(1)
            .axis(Axis::default())
            .scroller(Scroller::default())
            .columns(1)
            .markup(Markup::default())
            .groups(Groups::by(|_| None))
            .reverse(|| false)
            .initial(InitialPosition::Start)
            .restore("vl1;1;0;4000;0;-".parse().unwrap())
            .follow(Follow::default())
            .ssr(SsrSizes::default())
            .keep_mounted(Vec::<usize>::new())
            .render_all(false)
            .placeholder_velocity(1.0)
            .reach_threshold(Distance::Pixels(1.0))
            .on_range_change(|_: Range<usize>| ())
            .on_start_reached(|| ())
            .on_end_reached(|| ());
        view! {
            <VirtualChildren options handle=VirtualListHandle::new()>
                <p>"One"</p>
                <p>"Two"</p>
            </VirtualChildren>
        }
    });
    assert_eq!(list.indexes().last(), Some(&1));
}

#[test]
fn the_handle_does_nothing_on_a_server() {
    request().with(|| {
        let list = VirtualListHandle::new();
        let options = [Align::Start, Align::Center, Align::End, Align::Nearest]
            .into_iter()
            .fold(ScrollOptions::default(), ScrollOptions::align);
        let options = options.offset(1.0).smooth().smooth_for(Duration::ZERO);
        let _: [ScrollTask; 7] = [
            list.scroll_to_index(1, options),
            list.scroll_to_key("key", options),
            list.scroll_to_offset(1.0, options),
            list.scroll_by(1.0, options),
            list.scroll_to_start(options),
            list.scroll_to_end(options),
            list.scroll_page_forward(options),
        ];
        list.scroll_page_back(ScrollOptions::new()).on_done(|outcome| {
            assert!(!matches!(outcome, ScrollOutcome::Arrived | ScrollOutcome::NotFound));
            assert_eq!(outcome, ScrollOutcome::Interrupted);
        });
        list.invalidate_all();
        list.invalidate_index(1);
        list.invalidate_key(1);
        list.refresh();

        untrack(|| {
            assert_eq!([list.visible_range(), list.rendered_range()], [0..0, 0..0]);
            let offsets =
                [list.scroll_offset(), list.scroll_end_offset(), list.max_scroll_offset()];
            assert_eq!(offsets, [0.0; 3]);
            assert_eq!([list.total_size(), list.viewport_size(), list.velocity()], [0.0; 3]);
            let _: [bool; 3] = [list.is_at_start(), list.is_at_end(), list.is_scrolling()];
            assert_eq!(list.direction(), Direction::Forward);
            assert_ne!(list.direction(), Direction::Backward);
        });
        assert_eq!([list.row_offset(0), list.row_size(0)], [None::<f64>; 2]);
        assert_eq!((list.index_at(0.0), list.snapshot()), (None::<usize>, None::<Snapshot>));
    });
}

#[test]
fn snapshots() {
    let snapshot: Snapshot = "vl1;400;1700;5225;0;3:abc".parse().unwrap();
    let parts = (snapshot.index(), snapshot.offset(), snapshot.key(), snapshot.is_at_end());
    assert_eq!(parts, (400, 17.0, Some("abc"), false));
    let _: SnapshotError = "".parse::<Snapshot>().unwrap_err();
}

#[test]
fn loaders_and_datasources() {
    async fn by_cursor(cursor: Cursor, _size: usize) -> Result<Page<Note>, String> {
        let cursor = match cursor {
            Cursor::Before(cursor) | Cursor::After(cursor) => Some(cursor),
            Cursor::Start => None,
            _ => return Err("unknown".into()),
        };
        Ok(Page::new(notes()).total(1).bounds(..).before(cursor.clone()).after(cursor))
    }

    request().with(|| {
        untrack(|| {
            let _: [Loader<Note>; 4] = [
                Loader::ranges(|_: i64, _: usize| async { Ok::<_, String>(notes()) }),
                Loader::pages(1, |_: usize, _: usize| async { Ok::<_, String>(notes()) }),
                Loader::cursors(by_cursor).timeout(Duration::ZERO).timeout(None),
                Loader::external().first_page(RwSignal::new(Some(Ok::<_, String>(notes())))),
            ];
            let loader = Loader::external().page_size(100).bounds(0..100).start_at(0).prefetch(0);
            let source = Datasource::new(loader.max_requests(1).cache_size(500).keep_all());
            if let Some(wanted) = source.wanted() {
                let _: (Range<i64>, &Wanted) = (wanted.range(), &wanted);
                source.answer(&wanted, Ok::<_, String>(notes()));
            }
            source.supply(0, Page::from(notes()));
            source.update(1, |note: &mut Note| note.id = 1000);
            assert_eq!(source.find_index(|note| note.id == 1000), Some(1));
            assert_eq!((source.get(2), source.list_index(2)), (notes().get(2).cloned(), Some(2)));
            assert_eq!(source.bounds(), (Some(0), Some(100)));
            assert_eq!((source.loaded_range(), source.error()), (Some(0..100), None::<String>));
            assert!(source.reached_start() && source.reached_end());
            let _: [bool; 3] = [source.is_ready(), source.is_loading(), source.is_paused()];
            let _: [Option<Slot<Note>>; 2] = [source.first_visible(), source.last_visible()];

            let slot: Slot<Note> = source.item(3).unwrap();
            slot.retry();
            assert_eq!((slot.index(), slot.error(), slot.is_loading()), (3, None::<&str>, false));
            assert_eq!(slot.item().cloned(), slot.into_item());

            source.append(notes());
            source.prepend(notes());
            source.insert(1, notes());
            source.replace(1..2, notes());
            source.remove(1..=2);
            source.set_bounds(-5..);
            source.drop_off_screen();
            source.pause();
            source.resume();
            source.retry();
            source.reload();
            source.reload_at(-1);
            source.reset(Loader::external());
            let _: Box<dyn Future<Output = ()> + Send> = Box::new(source.idle());
        });
    });
}

#[test]
fn find_and_the_active_row() {
    let html = request().with(|| {
        let list = VirtualListHandle::new();
        let find = Find::new(notes(), list, |note: &Note| Cow::from(&note.text)).limit(10);
        find.set_query("note");
        find.next();
        find.previous();
        let active = ActiveRow::new(list).on_pick(|_: usize| ());
        active.set(Some(1));
        untrack(|| {
            assert_eq!((find.query().as_str(), find.count()), ("note", 0));
            assert_eq!([find.current(), find.current_index()], [None::<usize>; 2]);
            let _: [bool; 2] = [find.is_searching(), find.is_partial()];
            assert_eq!([active.get(), Signal::<Option<usize>>::from(active).get()], [Some(1); 2]);
        });
        let labels = FindLabels::new().field("Suchen").previous("<").next(">").close("x");
        view! {
            <FindBar find open=RwSignal::new(true) shortcut=true labels />
            <input {..active.input_attrs()} />
        }
        .to_html()
    });
    assert!(html.contains("Suchen") && html.contains("combobox"), "{html}");
}

/// The traits that apps may rely on.
const _: () = {
    macro_rules! implement {
        ($bounds:tt: $($type:ty),+) => { $(implement!(@one $bounds $type);)+ };
        (@one [$($bounds:tt)+] $type:ty) => {{
            const fn check<Type: $($bounds)+ + Debug + Send + Sync + 'static>() {}
            check::<$type>();
        }};
    }

    implement!([Copy]: Row<Note>, Datasource<Note>, Count, Changes, Find, ActiveRow, HeadlessList);
    implement!([Copy]: Columns, Change);
    implement!([Copy + Default]: VirtualListHandle);
    implement!([Copy + PartialEq]: Distance, InitialPosition);
    implement!([Copy + Default + PartialEq]: Overscan, ScrollOptions, SsrSizes, Follow, Pace);
    implement!([Copy + Default + Eq + Hash]: Align, Axis, Direction, RowMode);
    implement!([Copy + Eq + Hash]: ScrollOutcome);
    implement!([Clone]: Items<Note>, KeyFn<Note>, RowAttrs<Note>, Groups);
    implement!([Clone + Default]: ListOptions, RowSize, Scroller);
    implement!([Clone + Default + Eq]: Markup, FindLabels);
    implement!([Clone + PartialEq]: Slot<Note>, Page<Note>, Cursor);
    implement!([Clone + Eq + Hash]: Wanted);
    implement!([Clone + Eq + Hash + Display]: Snapshot);
    implement!([Clone + Error]: SnapshotError);
    implement!([Future<Output = ScrollOutcome> + Unpin]: ScrollTask);
    implement!([Sized]: Loader<Note>);
    #[cfg(feature = "serde")]
    implement!([serde::Serialize + serde::de::DeserializeOwned]: Snapshot, Page<u8>, Cursor, Wanted);
};

#[test]
fn optional_props_take_an_option_with_nostrip() {
    let list = render(|| {
        view! {
            <VirtualList
                items=notes()
                nostrip:key={None::<KeyFn<Note>>}
                nostrip:handle=Some(VirtualListHandle::new())
                nostrip:estimate=Some(40.0)
                nostrip:row_size={None::<RowSize>}
                nostrip:gap={None::<f64>}
                nostrip:scroller={None::<Scroller>}
                nostrip:columns={None::<Columns>}
                nostrip:markup=Some(Markup::ul())
                nostrip:groups={None::<Groups>}
                nostrip:reverse=Some(false)
                nostrip:initial=Some(InitialPosition::Index(20))
                nostrip:follow={None::<Signal<Follow>>}
                nostrip:header={None::<ViewFn>}
                nostrip:on_end_reached={None::<Callback<()>>}
                nostrip:options={None::<ListOptions>}
                let:row
            >
                {move || row.read().id}
            </VirtualList>
        }
    });
    assert_eq!(list.indexes().first(), Some(&20));
}

#[test]
fn every_field_of_the_props_can_be_assigned() {
    let list = render(|| {
        let children = |row: Row<Note>| move || row.read().id;
        let mut props = VirtualListProps::builder().items(notes()).children(children).build();
        props.items = notes();
        props.children = children;
        props.key = Some(KeyFn::from(|note: &Note| note.id));
        props.handle = Some(VirtualListHandle::new());
        props.estimate = Some(40.0_f64);
        props.row_size = Some(RowSize::measured());
        props.gap = Some(0.0_f64);
        props.overscan = Some(Overscan::rows(0));
        props.pace = Some(Pace::EveryFrame);
        props.mode = Some(RowMode::Cache);
        props.cache_limit = Some(10_usize);
        props.row_kind = None::<KeyFn<Note>>;
        props.axis = Some(Axis::Vertical);
        props.scroller = Some(Scroller::list());
        props.columns = None::<Columns>;
        props.markup = Some(Markup::ol());
        props.groups = Some(Groups::every(10));
        props.reverse = None::<Signal<bool>>;
        props.initial = Some(InitialPosition::Index(30));
        props.restore = None::<Snapshot>;
        props.follow = None::<Signal<Follow>>;
        props.ssr = Some(SsrSizes::default());
        props.keep_mounted = None::<Signal<Vec<usize>>>;
        props.render_all = None::<Signal<bool>>;
        props.header = None::<ViewFn>;
        props.footer = None::<ViewFn>;
        props.empty = None::<ViewFn>;
        props.placeholder = None::<ViewFn>;
        props.placeholder_velocity = Some(1000.0_f64);
        props.row_class = None::<Oco<'static, str>>;
        props.row_attrs = None::<RowAttrs<Note>>;
        props.on_range_change = None::<Callback<Range<usize>>>;
        props.on_start_reached = None::<Callback<()>>;
        props.on_end_reached = None::<Callback<()>>;
        props.reach_threshold = Some(Distance::Rows(2));
        props.options = Some(ListOptions::new());
        VirtualList(props)
    });
    assert_eq!(list.indexes().first(), Some(&30));
}

#[test]
fn never_blank_is_an_option_that_a_server_accepts() {
    let options: ListOptions = ListOptions::new().never_blank();
    let list = render(move || {
        view! { <VirtualList items=Count::new(1000) options let:row>{move || row.get()}</VirtualList> }
    });
    assert_eq!(list.indexes().first(), Some(&0));
}

#[test]
fn slices_deques_and_resources_are_items() {
    fn first_rows(items: impl FnOnce() -> Items<u8>) -> Vec<usize> {
        render(|| view! { <VirtualList items=items() let:row>{move || row.get()}</VirtualList> })
            .indexes()
    }
    let deque = || std::collections::VecDeque::from([1, 2]);
    assert_eq!(first_rows(|| std::sync::Arc::<[u8]>::from([1, 2]).into()), [0, 1]);
    assert_eq!(first_rows(|| (&[1, 2]).into()), [0, 1]);
    assert_eq!(first_rows(|| [1, 2].as_slice().into()), [0, 1]);
    assert_eq!(first_rows(|| RwSignal::new(deque()).into()), [0, 1]);
    assert_eq!(first_rows(|| Memo::new(move |_| deque()).into()), [0, 1]);
    assert_eq!(first_rows(|| Signal::derive(deque).into()), [0, 1]);
    assert_eq!(first_rows(|| AsyncDerived::new(|| async { vec![1, 2] }).into()), [0, 1]);

    fn converts<Data: Into<Items<u8>>>() {}
    converts::<Resource<Vec<u8>>>();
    converts::<ArcResource<Result<Vec<u8>, ServerFnError>>>();
    converts::<OnceResource<Result<Vec<u8>, ServerFnError>>>();
    converts::<ArcOnceResource<Vec<u8>>>();
    converts::<LocalResource<Result<Vec<u8>, ServerFnError>>>();
    converts::<ArcLocalResource<Vec<u8>>>();
    converts::<ArcAsyncDerived<Vec<u8>>>();
}

#[cfg(feature = "stores")]
#[test]
fn a_stores_keyed_field_is_items_and_each_row_is_a_field() {
    #[derive(reactive_stores::Store)]
    struct Book {
        #[store(key: u64 = |chapter| chapter.id)]
        chapters: Vec<Chapter>,
    }
    #[derive(reactive_stores::Store)]
    struct Chapter {
        id: u64,
    }
    let list = render(|| {
        let book = reactive_stores::Store::new(Book { chapters: vec![Chapter { id: 7 }] });
        view! { <VirtualList items=book.chapters() let:chapter>{move || chapter.id().get()}</VirtualList> }
    });
    assert_eq!(list.text, "7");
}

#[test]
fn a_list_takes_what_an_app_says_of_its_data_and_its_history() {
    let list = render(|| {
        let (query, gap, list) = (RwSignal::new(1), RwSignal::new(8.0), VirtualListHandle::new());
        let _: SameFn<Note> = (|old: &Note, new: &Note| old.text == new.text).into();
        let _: ResetOn = (move || query.get()).into();
        let _: (Change, ScrollOptions) = (Change::update(0..1), ScrollOptions::new().make_room());
        assert!(list.is_following());
        view! {
            <VirtualList
                items=notes()
                same=PartialEq::eq
                reset_on=move || (query.get(), "newest")
                remember="notes"
                options=ListOptions::reactive(move || ListOptions::new().gap(gap.get()).markup(Markup::ol()))
                handle=list
                let:row
            >
                {row.map(|note| note.text.clone())}
            </VirtualList>
        }
    });
    assert_eq!((list.rows()[1].tag.as_str(), list.rows()[1].text.as_str()), ("li", "Note 1"));
}

#[test]
fn a_datasource_is_edited_by_key_and_by_test_and_reloads_on_a_signal() {
    request().with(|| {
        let skip = RwSignal::new(0);
        let get = move |index: i64, count| {
            notes()
                .into_iter()
                .skip(index as usize + skip.get_untracked())
                .take(count)
                .collect::<Vec<_>>()
        };
        let loader = Loader::sync(get).key(|note: &Note| note.id).reload_on(move || skip.get());
        let source = Datasource::new(loader);
        assert!(Source::len(&source) >= 50);
        let first_id = move || source.get(0).map(|note| note.id);
        assert!(source.update_key(3, |note| note.text.clear()));
        assert_eq!(source.update_where(|note| note.id == 4, |note| note.text.clear()), 1);
        assert_eq!(source.remove_where(|note| note.text.is_empty() || note.id == 1), 3);
        assert!(source.remove_key(0_u64) && !source.remove_key(0_u64));
        assert_eq!(first_id(), Some(2));
        skip.set(10);
        assert_ne!(first_id(), Some(2));
        let _: fn(Datasource<Note>) = |source| {
            source.load_before("cursor");
            source.load_after(7);
        };
    });
}

#[test]
fn a_grid_takes_all_its_props() {
    let grid = render(|| {
        let (handle, active) = (VirtualGridHandle::default(), ActiveCell::default());
        handle.scroll_to_cell(1, 2, ScrollOptions::new()).on_done(|_| ());
        let _: [VirtualListHandle; 2] = [handle.rows(), handle.columns()];
        handle.invalidate_all();
        active.set(Some((0, 1)));
        assert_eq!(active.get_untracked(), Some((0, 1)));
        let place: Option<(Snapshot, Snapshot)> = handle.snapshot();
        let id: GridColumn<&str> = GridColumn::new("id").header("Id").width(50.0).group("Note");
        assert_eq!(*id.key(), "id");
        let columns = RwSignal::new(vec![id, GridColumn::new("text").header(|| "Text")]);
        let _: [GridColumns<&str>; 5] = [
            Memo::new(move |_| columns.get()).into(),
            columns.get_untracked().into(),
            columns.read_only().into(),
            Signal::from(columns).into(),
            GridColumns::from(columns).width(80.0).header(|key| key),
        ];
        let _: [GridColumns<usize>; 2] = [3.into(), Count::new(3).into()];
        let resize =
            ColumnResize::new().min_width(30.0).label("Width").on_change(|_: &str, _: f64| ());
        let content = |cell: GridCell<Note, &'static str>| {
            let (row, column): (Row<Note>, Row<&str>) = (cell.row(), cell.column());
            move || format!("{} {}", row.read().id, column.get())
        };
        view! {
            <VirtualGrid
                rows=notes()
                key=|note: &Note| note.id
                same=PartialEq::eq
                columns
                frozen=Frozen::new().top(1).bottom(1).start(1).end(0)
                handle
                active_cell=active
                resize
                restore=place
                remember="notes"
                reset_on=|| 1
                empty=|| view! { <tr></tr> }
                row_attrs={|_: Row<Note>| view! { <{..} class:note=true /> }}
                options=ListOptions::new().mode(RowMode::Recycle)
                children=content
            />
        }
    });
    assert_eq!(grid.rows()[2].children[1].text, "2 text");
    assert!(grid.all().iter().any(|element| element.attribute("role") == Some("grid")));
}

#[test]
fn a_tree_has_all_its_methods() {
    let list = render(|| {
        let handle = VirtualListHandle::new();
        let children = |note: &Note| match note.id {
            0 => Branch::lazy(notes),
            1 => Branch::load(async { Ok::<_, String>(notes()) }),
            2 => notes().into(),
            3 => std::sync::Arc::<[Note]>::from(notes()).into(),
            _ => Branch::leaf(),
        };
        let tree: Tree<Note> =
            Tree::new(RwSignal::new(notes()), children).keyed(|note| note.id).sticky_ancestors(2);
        tree.toggle(0);
        tree.close_all();
        tree.set_open(2, true);
        tree.reload(1);
        tree.open_path([2, 3]);
        let _: fn(Tree<Note>) = |tree| tree.open_all();
        tree.reveal([2, 3, 4], handle, ScrollOptions::new()).on_done(|_: ScrollOutcome| ());
        let index: Option<usize> = tree.index_of([2, 3]);
        let node: TreeNode<Note> = index.and_then(|index| tree.get(index)).unwrap();
        assert_eq!((node.value().id, node.depth(), node.error()), (3, 1, None));
        assert_eq!(
            [node.is_leaf(), node.is_open(), node.is_loading(), node == node.clone()],
            [false, true, false, true]
        );
        let _: &dyn Debug = &(tree, node, Branch::<Note>::leaf());
        let _: ListOptions = ListOptions::new().print_all().columns(Columns::fit(200.0).masonry());
        view! { <VirtualList items=tree handle let:row>{move || row.read().value().id}</VirtualList> }
    });
    assert_eq!(list.rows()[7].attribute("aria-level"), Some("3"));
}

#[test]
fn the_features_that_are_built_from_the_handle_take_all_their_options() {
    let list = render(|| {
        let handle = VirtualListHandle::new();
        let _: ActiveRow = ActiveRow::new(handle)
            .disabled(|index| index == 3)
            .follow_pointer()
            .typeahead(|index| index.to_string());
        let _: ActiveRow = ActiveRow::new(handle).typeahead(|_| None::<String>);
        let _: Selection = Selection::single(VirtualListHandle::new());
        let selection = Selection::multiple(handle);
        selection.select_all();
        selection.clear();
        selection.select(0..5);
        selection.deselect(1..2);
        assert_eq!(
            (selection.ranges(), selection.count(), selection.is_all(), selection.contains(2)),
            (vec![0..1, 2..5], 4, false, true)
        );
        let _: Option<Vec<u64>> =
            selection.keys().map(|(SelectedKeys::Only(keys) | SelectedKeys::AllBut(keys))| keys);

        let announce = |news: ReorderNews| match news {
            ReorderNews::Lifted { count, place, len }
            | ReorderNews::Moved { count, place, len }
            | ReorderNews::Dropped { count, place, len } => format!("{count} {place} {len}"),
            ReorderNews::Cancelled => "no".to_owned(),
            _ => String::new(),
        };
        let reorder = Reorder::new(handle)
            .marker()
            .announce(announce)
            .on_move(|from: &[usize], to: usize| move_items(&mut notes(), from, to));
        let (time, fade): (_, &[&[(&str, &str)]]) = (Duration::ZERO, &[&[("opacity", "0")]]);
        let animate: Animate =
            Animate::new(handle).slide(time, "linear").enter(time, fade).leave(time, fade);
        let full_text: FullText =
            FullText::new(notes(), handle, |note: &Note| Cow::from(&note.text)).limit(10);
        let _: &dyn Debug = &(selection, reorder, animate, full_text);
        view! {
            <VirtualList items=notes() handle let:row>
                <input {..selection.checkbox_attrs(move || row.index())} />
                <span {..reorder.grip_attrs()}></span>
            </VirtualList>
        }
    });
    assert_eq!(list.rows()[0].children[0].attribute("type"), Some("checkbox"));
}
