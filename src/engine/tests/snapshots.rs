//! The text form of a snapshot, which must mean the same in every release.

use crate::engine::{MAX_LEN, Snapshot};

const STORED: &str = include_str!("../../../tests/fixtures/snapshot-v1.txt");

fn with_key(key: Option<&str>) -> Snapshot {
    Snapshot::new(400, 17.25, 52.5, false, key.map(str::to_owned))
}

fn samples() -> Vec<Snapshot> {
    let keys = ["", "-", "a;b;c", "3:abc", " <b>\n\"", "İ🦀", "vl1;0;0;0;0;-"];
    let plain = [with_key(None), Snapshot::new(MAX_LEN, -60.5, 1e6, true, None)];
    keys.map(|key| with_key(Some(key))).into_iter().chain(plain).collect()
}

fn error(text: &str) -> String {
    text.parse::<Snapshot>().expect_err(text).to_string()
}

#[test]
fn any_key_survives_a_round_trip() {
    for snapshot in samples() {
        assert_eq!(snapshot.to_string().parse(), Ok(snapshot));
    }
}

#[test]
fn every_truncation_and_extension_is_an_error() {
    for text in samples().iter().map(Snapshot::to_string) {
        for (end, _) in text.char_indices() {
            assert!(text[..end].parse::<Snapshot>().is_err(), "{}", &text[..end]);
        }
        assert!(format!("{text}0").parse::<Snapshot>().is_err(), "{text}");
    }
}

#[test]
fn an_error_names_its_cause() {
    assert!(error("{}").contains("not a scroll snapshot"));
    assert!(error("vl2;anything").contains("version 2"));
    assert!(error("vl1;4294967296;0;0;0;-").contains("index"));
    assert!(error("vl1;1;NaN;0;0;-").contains("offset"));
    assert!(error("vl1;1;0;-1;0;-").contains("estimate"));
    assert!(error("vl1;1;0;0;yes;-").contains("end flag"));
    assert!(error("vl1;1;0;0;0;2:abc").contains("key"));
}

#[test]
fn version_1_still_means_the_same() {
    let snapshots: Vec<Snapshot> = STORED.lines().map(|line| line.parse().unwrap()).collect();
    let meanings: Vec<_> = (snapshots.iter())
        .map(|it| (it.index(), it.offset(), it.estimate(), it.is_at_end(), it.key()))
        .collect();
    let expected = [
        (400, 17.0, 52.25, false, Some("abc")),
        (0, -60.5, 40.0, false, None),
        (MAX_LEN - 1, 0.0, 18.5, true, Some("é;1:🦀")),
    ];
    assert_eq!(meanings, expected);
    assert!(snapshots.iter().map(Snapshot::to_string).eq(STORED.lines()));
}

#[cfg(feature = "serde")]
#[test]
fn serde_writes_the_same_text() {
    for snapshot in samples() {
        let json = serde_json::to_value(&snapshot).unwrap();
        assert_eq!(json, snapshot.to_string());
        assert_eq!(serde_json::from_value::<Snapshot>(json).unwrap(), snapshot);
    }
    let error = serde_json::from_str::<Snapshot>("\"vl7;\"").unwrap_err();
    assert!(error.to_string().contains("version 7"));
}
