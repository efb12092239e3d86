//! How a datasource reaches its back end.

use std::{
    fmt::{self, Display},
    hash::Hash,
    ops::RangeBounds,
    sync::Arc,
    time::Duration,
};

use futures::future::{FutureExt, LocalBoxFuture, ready};
use leptos::prelude::{Get, untrack};

use super::{
    page::{Cursor, Page, bounds_of, clamp_index, distance},
    planner::{Addressing, Config, Order},
};
use crate::sources::{Generation, KeyFn};

/// Page sizes and prefetch distances beyond this are cut, to bound the work of one plan.
const ROW_LIMIT: usize = 100_000;

pub(super) type Reply<T> = Result<Page<T>, Arc<str>>;
pub(super) type Getter<T> = Arc<dyn Fn(Order) -> LocalBoxFuture<'static, Reply<T>> + Send + Sync>;
/// Gives the reply to the opening request, or `None` if it is yet to come.
pub(super) type FirstPage<T> = Arc<dyn Fn(&Order) -> Option<Reply<T>> + Send + Sync>;

pub(super) fn reply<T>(result: Result<impl Into<Page<T>>, impl Display>) -> Reply<T> {
    result.map(Into::into).map_err(|error| error.to_string().into())
}

/// A getter and its settings, for [`Datasource::new`](crate::Datasource::new).
///
/// A getter returns a `Vec` or a [`Page`], or any error that can be displayed. Its future need not
/// be `Send`: it runs only in the browser, and is dropped when its reply is no longer wanted.
/// Signals that a getter reads are not tracked.
///
/// ```
/// # use leptos::prelude::*;
/// use leptos_virtual_list::Loader;
///
/// async fn get_names(index: i64, count: usize) -> Result<Vec<String>, ServerFnError> {
///     # Ok(Vec::new())
///     // ...
/// }
///
/// let loader = Loader::ranges(get_names).page_size(100).bounds(0..1_000_000).start_at(500);
/// ```
#[must_use]
pub struct Loader<T> {
    pub(super) config: Config,
    pub(super) getter: Option<Getter<T>>,
    pub(super) first_page: Option<FirstPage<T>>,
    pub(super) timeout: Option<Duration>,
    pub(super) key: Option<KeyFn<T>>,
    pub(super) query: Option<Arc<Generation>>,
}

impl<T: 'static> Loader<T> {
    /// Loads through `get(index, count)`, which returns `count` items from `index` on.
    ///
    /// Fewer items mark the end of the data, or its start if the request reached before the
    /// first known item.
    pub fn ranges<Fut, R, E>(get: impl Fn(i64, usize) -> Fut + Send + Sync + 'static) -> Self
    where
        Fut: Future<Output = Result<R, E>> + 'static,
        R: Into<Page<T>>,
        E: Display,
    {
        Self::asking(Addressing::Ranges, move |order| get(order.index, order.count))
    }

    /// Loads through `get(page, page_size)`. The back end numbers its pages from `first`, which is
    /// usually 0 or 1. Indexes count from 0 either way.
    pub fn pages<Fut, R, E>(
        first: usize,
        get: impl Fn(usize, usize) -> Fut + Send + Sync + 'static,
    ) -> Self
    where
        Fut: Future<Output = Result<R, E>> + 'static,
        R: Into<Page<T>>,
        E: Display,
    {
        Self::asking(Addressing::Pages, move |order| {
            let page = usize::try_from(order.index / distance(order.count).max(1));
            get(page.unwrap_or(usize::MAX).saturating_add(first), order.count)
        })
    }

    /// Loads through `get(cursor, page_size)`. Each reply names its neighbours with
    /// [`Page::before`] and [`Page::after`], and may have any length.
    pub fn cursors<Fut, E>(get: impl Fn(Cursor, usize) -> Fut + Send + Sync + 'static) -> Self
    where
        Fut: Future<Output = Result<Page<T>, E>> + 'static,
        E: Display,
    {
        Self::asking(Addressing::Cursors, move |order| get(order.cursor, order.count))
    }

    /// Like [`ranges`](Self::ranges), for a getter that answers at once. Its first page also
    /// renders on the server.
    pub fn sync<R: Into<Page<T>>>(get: impl Fn(i64, usize) -> R + Send + Sync + 'static) -> Self {
        let get = Arc::new(move |order: &Order| untrack(|| get(order.index, order.count)).into());
        let get_first = Arc::clone(&get);
        Self {
            first_page: Some(Arc::new(move |order| Some(Ok(get_first(order))))),
            ..Self::asking(Addressing::Ranges, move |order| ready(Ok::<_, &str>(get(&order))))
        }
    }

    /// Loads nothing itself. Read [`Datasource::wanted`](crate::Datasource::wanted) in a resource
    /// or a subscription, and hand the items to [`Datasource::answer`](crate::Datasource::answer).
    pub fn external() -> Self {
        Self {
            config: Config::new(Addressing::External),
            getter: None,
            first_page: None,
            timeout: Some(Duration::from_secs(30)),
            key: None,
            query: None,
        }
    }

    fn asking<Fut, R, E>(
        addressing: Addressing,
        get: impl Fn(Order) -> Fut + Send + Sync + 'static,
    ) -> Self
    where
        Fut: Future<Output = Result<R, E>> + 'static,
        R: Into<Page<T>>,
        E: Display,
    {
        let getter: Getter<T> = Arc::new(move |order| {
            let pending = get(order);
            async move { reply(pending.await) }.boxed_local()
        });
        Self { config: Config::new(addressing), getter: Some(getter), ..Self::external() }
    }

    /// Takes the opening page from a resource instead of the getter, so that it renders on the
    /// server and is not fetched again on hydration. Put the list inside a `<Suspense>`.
    ///
    /// The resource must give what the getter would: a whole page, from the start index on. Only
    /// its first value is used.
    pub fn first_page<R, E>(
        mut self,
        resource: impl Get<Value = Option<Result<R, E>>> + Send + Sync + 'static,
    ) -> Self
    where
        R: Into<Page<T>>,
        E: Display,
    {
        self.first_page = Some(Arc::new(move |_| match resource.try_get() {
            Some(result) => result.map(reply),
            None => Some(Err("The resource for the first page was disposed of.".into())),
        }));
        self
    }

    /// Starts over whenever the value that `query` returns has changed. Read in it the signals that
    /// the getter reads. No reply to an earlier query is ever shown, and the list opens afresh.
    pub fn reload_on<Query: PartialEq + Send + 'static>(
        mut self,
        query: impl Fn() -> Query + Send + Sync + 'static,
    ) -> Self {
        self.query = Some(Arc::new(Generation::new(query)));
        self
    }

    /// Tells one item from another. A push of an item that a reply has already brought is then
    /// ignored, and items can be updated and removed by their key. `key` must not use the
    /// datasource.
    pub fn key<Id: Hash + Eq + Send + Sync + 'static>(
        mut self,
        key: impl Fn(&T) -> Id + Send + Sync + 'static,
    ) -> Self {
        self.key = Some(key.into());
        self
    }

    /// The most items that one request asks for, from 1 to 100,000. The default is 50.
    pub fn page_size(mut self, items: usize) -> Self {
        self.config.page_size = distance(items.clamp(1, ROW_LIMIT));
        self
    }

    /// Which indexes exist. An open side is unknown until a reply shows it. The default is `0..`;
    /// `..` loads in both directions. Cursors find their own bounds.
    pub fn bounds(mut self, bounds: impl RangeBounds<i64>) -> Self {
        self.config.bounds = bounds_of(&bounds);
        self
    }

    /// The index at which the list opens. The default is 0, or the nearest bound.
    pub fn start_at(mut self, index: i64) -> Self {
        self.config.start = clamp_index(index);
        self
    }

    /// How many items to load ahead of the rendered ones, each way. The default is half a page.
    pub fn prefetch(mut self, items: usize) -> Self {
        self.config.prefetch = Some(distance(items.min(ROW_LIMIT)));
        self
    }

    /// How many requests may be in flight, at least 1. The default is 4.
    pub fn max_requests(mut self, requests: usize) -> Self {
        self.config.max_requests = requests.max(1);
        self
    }

    /// How many items to keep. Those farthest from the reader go first, and the pages around the
    /// reader always stay. The default is 1,000.
    pub fn cache_size(mut self, items: usize) -> Self {
        self.config.cache_size = items;
        self
    }

    /// Keeps every item that was ever loaded.
    pub fn keep_all(self) -> Self {
        self.cache_size(usize::MAX)
    }

    /// How long a reply may take before it counts as failed, or `None` to wait for ever. The
    /// default is 30 seconds.
    pub fn timeout(mut self, timeout: impl Into<Option<Duration>>) -> Self {
        self.timeout = timeout.into();
        self
    }
}

impl<T> fmt::Debug for Loader<T> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Loader").field("config", &self.config).finish_non_exhaustive()
    }
}
