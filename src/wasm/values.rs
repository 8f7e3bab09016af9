//! Values on their way to and from JavaScript.

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use tsify::{Ts, Tsify};

use super::Result;

/// x and y.
#[derive(Serialize, Deserialize, Tsify)]
pub struct Point(pub [f64; 2]);

/// Left, bottom, right and top, in code space.
#[derive(Serialize, Deserialize, Tsify)]
pub struct Region(pub [f64; 4]);

/// A map's a to f.
#[derive(Serialize, Deserialize, Tsify)]
pub struct Six(pub [f64; 6]);

#[derive(Serialize, Deserialize, Tsify)]
pub struct Indices(pub Vec<usize>);

impl Point {
    pub fn new(point: kurbo::Point) -> Self {
        Self([point.x, point.y])
    }

    pub fn place(self) -> kurbo::Point {
        kurbo::Point::new(self.0[0], self.0[1])
    }
}

impl Region {
    pub fn rect(self) -> kurbo::Rect {
        kurbo::Rect::new(self.0[0], self.0[1], self.0[2], self.0[3])
    }
}

/// Why JSON could not be read, without a line and a column, which would mean nothing to the user.
pub fn cause(error: serde_json::Error) -> String {
    error.to_string().split(" at line ").next().unwrap_or_default().into()
}

pub fn take<T: Tsify + DeserializeOwned>(value: Ts<T>) -> Result<T> {
    T::from_js(value.js_value()).map_err(|error| cause(error).as_str().into())
}

pub fn give<T: Tsify + Serialize>(value: T) -> Result<Ts<T>> {
    value.into_ts().map_err(|error| error.to_string().as_str().into())
}
