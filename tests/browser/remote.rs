//! Lists whose items come from a datasource.
