//! What the fuzz targets share.

#[cfg(feature = "generator")]
pub mod generator;
pub mod languages;
pub mod reference;
