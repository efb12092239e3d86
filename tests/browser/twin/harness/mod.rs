//! A random list, its plain twin, and the steps that both take.

mod edits;
mod plain;
mod run;

pub use run::Run;
