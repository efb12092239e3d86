//! Keys with their type erased, so that the handle and the controller need not be generic.

use std::{
    any::Any,
    fmt,
    hash::{Hash, Hasher},
    sync::Arc,
};

use leptos::oco::Oco;

/// What tells an item from the others. Any `Fn(&T) -> impl Hash + Eq` converts into it.
pub struct KeyFn<T>(pub(super) Arc<dyn KeyMaker<T>>);

impl<T, Func, Id> From<Func> for KeyFn<T>
where
    Func: Fn(&T) -> Id + Send + Sync + 'static,
    Id: Hash + Eq + Send + Sync + 'static,
{
    fn from(key: Func) -> Self {
        Self(Arc::new(key))
    }
}

impl<T> KeyFn<T> {
    pub(crate) fn key(&self, item: &T) -> Key {
        self.0.make(item)
    }
}

impl<T> Clone for KeyFn<T> {
    fn clone(&self) -> Self {
        Self(Arc::clone(&self.0))
    }
}

impl<T> fmt::Debug for KeyFn<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("KeyFn").finish_non_exhaustive()
    }
}

pub(super) trait KeyMaker<T>: Send + Sync {
    fn make(&self, item: &T) -> Key;

    /// Lends the key, so that a search allocates nothing.
    fn test(&self, item: &T, test: &mut dyn FnMut(&dyn KeyValue) -> bool) -> bool;
}

impl<T, Func, Id> KeyMaker<T> for Func
where
    Func: Fn(&T) -> Id + Send + Sync,
    Id: Hash + Eq + Send + Sync + 'static,
{
    fn make(&self, item: &T) -> Key {
        Key::new(self(item))
    }

    fn test(&self, item: &T, test: &mut dyn FnMut(&dyn KeyValue) -> bool) -> bool {
        test(&self(item))
    }
}

/// A key in a form that is the same in every build, and for every integer or string type.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Plain<'a> {
    Integer(i128),
    Text(&'a str),
}

pub(crate) trait KeyValue: Send + Sync {
    fn as_any(&self) -> &dyn Any;
    fn equals(&self, other: &dyn KeyValue) -> bool;
    /// A hash for use within this run.
    fn fingerprint(&self) -> u64;
    fn plain(&self) -> Option<Plain<'_>>;
}

impl<Id: Hash + Eq + Send + Sync + 'static> KeyValue for Id {
    fn as_any(&self) -> &dyn Any {
        self
    }

    fn equals(&self, other: &dyn KeyValue) -> bool {
        other.as_any().downcast_ref() == Some(self)
    }

    fn fingerprint(&self) -> u64 {
        let mut hasher = std::hash::DefaultHasher::new();
        self.hash(&mut hasher);
        hasher.finish()
    }

    // The compiler folds these tests, and keeps the one for `Id`.
    fn plain(&self) -> Option<Plain<'_>> {
        let key: &dyn Any = self;
        macro_rules! convert {
            ($value:ident => $plain:expr, $($type:ty),*) => {$(
                if let Some($value) = key.downcast_ref::<$type>() {
                    return Some($plain);
                }
            )*};
        }
        convert!(n => Plain::Integer(*n as i128), u8, u16, u32, u64, usize, i8, i16, i32, i64, isize);
        convert!(c => Plain::Integer(u32::from(*c).into()), char);
        convert!(text => Plain::Text(text), String, &'static str, Arc<str>, Box<str>, Oco<'static, str>);
        None
    }
}

#[derive(Clone)]
pub(crate) struct Key(Arc<dyn KeyValue>);

impl Key {
    pub fn new(value: impl Hash + Eq + Send + Sync + 'static) -> Self {
        Self(Arc::new(value))
    }

    pub fn value(&self) -> &dyn KeyValue {
        &*self.0
    }

    pub fn is(&self, other: &Key) -> bool {
        self.value().equals(other.value())
    }

    /// Whether this names `key`, even as a `&str` for a `String`, or an `i32` for a `u64`.
    pub fn names(&self, key: &dyn KeyValue) -> bool {
        self.value().equals(key)
            || key.plain().is_some_and(|plain| Some(plain) == self.value().plain())
    }

    /// The text that a snapshot stores.
    pub fn text(&self) -> Option<String> {
        Some(match self.value().plain()? {
            Plain::Text(text) => text.to_owned(),
            Plain::Integer(number) if number < 0 => (number as i64).to_string(),
            Plain::Integer(number) => (number as u64).to_string(),
        })
    }
}

/// A test for the key that [`Key::text`] gave `text` for.
pub(crate) fn has_text(text: &str) -> impl Fn(&dyn KeyValue) -> bool {
    let number = match text.strip_prefix('-') {
        Some(digits) => digits.parse::<u64>().map(|number| -i128::from(number)),
        None => text.parse::<u64>().map(i128::from),
    };
    let number = number.ok();
    move |key| match key.plain() {
        Some(Plain::Text(own)) => own == text,
        Some(Plain::Integer(own)) => Some(own) == number,
        None => false,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn integer_and_string_types_name_their_like_but_not_each_other() {
        assert!(Key::new(7_i32).names(&7_u64));
        assert!(Key::new("7").names(&"7".to_owned()));
        assert!(!Key::new("7").names(&7_u64));
        assert!(!Key::new(-1_i64).names(&u64::MAX));
    }

    #[test]
    fn a_stored_text_finds_its_own_key_alone() {
        let keys = [Key::new(u64::MAX), Key::new(i64::MIN), Key::new('é'), Key::new("a;b:-")];
        for (number, key) in keys.iter().enumerate() {
            let text = key.text().expect("a plain key");
            let is_wanted = has_text(&text);
            let found: Vec<_> = (0..keys.len()).filter(|at| is_wanted(keys[*at].value())).collect();
            assert_eq!(found, [number]);
        }
        assert_eq!(Key::new((1, 2)).text(), None);
    }
}
