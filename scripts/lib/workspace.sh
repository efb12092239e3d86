# shellcheck shell=bash
# Where the workspace builds to, and what its members are called.

export CARGO_TARGET_DIR=${CARGO_TARGET_DIR:-$PWD/target}

# Usage: manifest_value DIR KEY. Prints the first string given for KEY, or nothing.
manifest_value() { sed -n "/^$2 *= *\"/{s/^[^\"]*\"\([^\"]*\)\".*/\1/p;q;}" "$1/Cargo.toml"; }

package_in() { manifest_value "$1" name; }
