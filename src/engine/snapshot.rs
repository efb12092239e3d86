//! A reader's place, and the text it is stored as.

use std::{error::Error, fmt, str::FromStr};

const PREFIX: &str = "vl";
const VERSION: u32 = 1;

/// A reader's place in a list: an item, and how far into it the viewport starts.
///
/// Take one with [`VirtualListHandle::snapshot`](crate::VirtualListHandle::snapshot), and give it
/// to the `restore` prop. To store it, use [`to_string`](ToString::to_string) and
/// [`parse`](str::parse), or the `serde` feature, which writes the same string. The text means the
/// same in every build and every later release.
///
/// ```
/// use leptos_virtual_list::Snapshot;
///
/// let snapshot: Snapshot = "vl1;400;1700;5225;0;3:abc".parse()?;
/// assert_eq!((snapshot.index(), snapshot.offset()), (400, 17.0));
/// assert!("vl1;400;17".parse::<Snapshot>().is_err());
/// # Ok::<(), leptos_virtual_list::SnapshotError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Snapshot {
    index: u32,
    /// In hundredths of a pixel, as is `estimate`: whole numbers print the same everywhere.
    offset: i32,
    estimate: u32,
    is_at_end: bool,
    key: Option<String>,
}

impl Snapshot {
    pub(crate) fn new(
        index: usize,
        offset: f64,
        estimate: f64,
        is_at_end: bool,
        key: Option<String>,
    ) -> Self {
        let (offset, estimate) =
            ((offset * 100.0).round() as i32, (estimate * 100.0).round() as u32);
        Self { index: index as u32, offset, estimate, is_at_end, key }
    }

    /// The index that the item had.
    pub fn index(&self) -> usize {
        self.index as usize
    }

    /// How many pixels of the item had scrolled out of view. It is negative if a header showed.
    pub fn offset(&self) -> f64 {
        f64::from(self.offset) / 100.0
    }

    /// The item's key as text, if the list has keys that are integers or strings.
    pub fn key(&self) -> Option<&str> {
        self.key.as_deref()
    }

    /// Whether the list was at its end. A list that follows its end then reopens there.
    pub fn is_at_end(&self) -> bool {
        self.is_at_end
    }

    /// The mean row size, which puts the scrollbar's thumb back where it was.
    pub(crate) fn estimate(&self) -> f64 {
        f64::from(self.estimate) / 100.0
    }
}

impl fmt::Display for Snapshot {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { index, offset, estimate, .. } = self;
        write!(f, "{PREFIX}{VERSION};{index};{offset};{estimate};{};", u8::from(self.is_at_end))?;
        match &self.key {
            // The length shows up a key that was cut short.
            Some(key) => write!(f, "{}:{key}", key.len()),
            None => f.write_str("-"),
        }
    }
}

impl FromStr for Snapshot {
    type Err = SnapshotError;

    fn from_str(text: &str) -> Result<Self, SnapshotError> {
        let mut fields =
            text.strip_prefix(PREFIX).ok_or(SnapshotError(Fault::Foreign))?.splitn(6, ';');
        let version = field(fields.next(), "version")?;
        if version != VERSION {
            return Err(SnapshotError(Fault::Version(version)));
        }
        Ok(Self {
            index: field(fields.next(), "index")?,
            offset: field(fields.next(), "offset")?,
            estimate: field(fields.next(), "estimate")?,
            is_at_end: match fields.next() {
                Some("0") => false,
                Some("1") => true,
                _ => return Err(SnapshotError(Fault::Field("end flag"))),
            },
            key: match fields.next() {
                Some("-") => None,
                text => Some(key(text).ok_or(SnapshotError(Fault::Field("key")))?),
            },
        })
    }
}

fn field<Number: FromStr>(text: Option<&str>, name: &'static str) -> Result<Number, SnapshotError> {
    text.and_then(|text| text.parse().ok()).ok_or(SnapshotError(Fault::Field(name)))
}

fn key(text: Option<&str>) -> Option<String> {
    let (len, key) = text?.split_once(':')?;
    (len.parse() == Ok(key.len())).then(|| key.to_owned())
}

/// Why a text is not a [`Snapshot`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SnapshotError(Fault);

#[derive(Clone, Debug, PartialEq, Eq)]
enum Fault {
    Foreign,
    Version(u32),
    Field(&'static str),
}

impl fmt::Display for SnapshotError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            Fault::Foreign => {
                write!(f, "not a scroll snapshot: it does not start with \"{PREFIX}\"")
            }
            Fault::Version(version) => {
                write!(
                    f,
                    "the scroll snapshot has format version {version}, but this release reads version {VERSION}"
                )
            }
            Fault::Field(name) => {
                write!(f, "the scroll snapshot is damaged: its {name} is missing or invalid")
            }
        }
    }
}

impl Error for SnapshotError {}

#[cfg(feature = "serde")]
impl serde::Serialize for Snapshot {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

#[cfg(feature = "serde")]
impl<'de> serde::Deserialize<'de> for Snapshot {
    fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        String::deserialize(deserializer)?.parse().map_err(serde::de::Error::custom)
    }
}
