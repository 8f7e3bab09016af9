//! The methods of the thesis and of the two papers on genetic programming, as they were published.

pub mod boundary;
pub mod ga;
pub mod mixed;
pub mod polar;
pub mod trees;
