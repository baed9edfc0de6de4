"""Checks the shape of the Rust crates: `PYTHONPATH=scripts python3 -m structure crates/*`."""
