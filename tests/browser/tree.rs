//! Trees.

mod access;
mod harness;
mod loading;
mod place;
mod random;
