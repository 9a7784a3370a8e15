//! Example scanners.
