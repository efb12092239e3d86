//! A made-up disk of about a million files, each made when its folder opens.

use std::sync::atomic::{AtomicBool, Ordering};

use gloo_timers::future::TimeoutFuture;

use super::{one_of, roll};

const FOLDERS: [&str; 4] = [
    "apps backups crates docs examples packages plugins services tools vendor",
    "admin billing catalogue gateway identity mailer orders reports search shipping",
    "benches build config fixtures generated legacy scripts src tests themes",
    "api core events forms models parsers queries routes utils views",
];
const STEMS: &str = "account adapter buffer cache client cursor draft engine filter graph handle index journal \
    kernel layout main node option parser queue reader schema token update view";
const ENDINGS: [&str; 4] = ["css", "md", "rs", "ts"];

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    File,
    Folder,
    /// A folder whose children take a while to come.
    Slow,
    /// A slow folder whose first load fails.
    Flaky,
}

#[derive(Clone, Copy)]
pub struct File {
    pub kind: Kind,
    stem: &'static str,
    ending: &'static str,
    level: usize,
    seed: usize,
}

pub fn disk() -> Vec<File> {
    let root =
        File { kind: Kind::Folder, stem: "", ending: "", level: 0, seed: 0 };
    let far = |kind, stem, seed| File { kind, stem, level: 3, seed, ..root };
    let mut roots = vec![
        far(Kind::Slow, "slow-drive", 1),
        far(Kind::Flaky, "flaky-share", 2),
    ];
    roots.extend(root.children());
    roots
}

impl File {
    pub fn name(&self) -> String {
        match self.kind {
            Kind::File => format!("{}.{}", self.stem, self.ending),
            _ => self.stem.to_owned(),
        }
    }

    pub fn size(&self) -> String {
        let scale = one_of(self.seed, 1, &[9, 40, 900]);
        format!("{} kB", 1 + roll(self.seed, 2, scale))
    }

    pub fn children(self) -> Vec<File> {
        let mut children = Vec::new();
        let mut add = |kind, stem, ending| {
            let seed = self.seed.wrapping_mul(101) + children.len();
            children.push(File {
                kind,
                stem,
                ending,
                level: self.level + 1,
                seed,
            });
        };
        if let Some(names) = FOLDERS.get(self.level) {
            names.split(' ').for_each(|name| add(Kind::Folder, name, ""));
        } else {
            for stem in STEMS.split(' ') {
                for ending in ENDINGS {
                    add(Kind::File, stem, ending);
                }
            }
        }
        children
    }

    pub async fn fetch(self) -> Result<Vec<File>, String> {
        static HAS_FAILED: AtomicBool = AtomicBool::new(false);
        TimeoutFuture::new(700).await;
        if self.kind == Kind::Flaky && !HAS_FAILED.swap(true, Ordering::Relaxed)
        {
            return Err("No answer".to_owned());
        }
        Ok(self.children())
    }
}
