//! Keyboard, focus, screen readers and search.
