//! Methods, and the islands that run them.

use tsify::Ts;
use wasm_bindgen::prelude::*;

use super::{Result, give, take};
use crate::encode::{self, METHODS, Method, Report, Workings};
use crate::shape::space::Model;
use crate::{Settings, Target};

#[wasm_bindgen(js_namespace = internal)]
pub fn methods() -> Result<Vec<Ts<Method>>> {
    METHODS.iter().copied().map(give).collect()
}

#[wasm_bindgen(js_namespace = internal, js_name = freshSeed)]
pub fn fresh_seed() -> u32 {
    encode::fresh_seed() as u32
}

#[wasm_bindgen(js_namespace = internal, js_name = checkSettings)]
pub fn check_settings(settings: Ts<Settings>) -> Result<()> {
    Ok(take(settings)?.check().map(drop)?)
}

#[wasm_bindgen(js_namespace = internal, js_name = mergeReports)]
pub fn merge_reports(reports: Vec<Ts<Report>>) -> Result<Ts<Report>> {
    give(Report::merge(&reports.into_iter().map(take).collect::<Result<Vec<_>>>()?))
}

#[wasm_bindgen(js_namespace = internal)]
pub struct Island(encode::Island);

#[wasm_bindgen(js_namespace = internal)]
impl Island {
    #[wasm_bindgen(constructor)]
    pub fn new(shape: Ts<Target>, settings: Ts<Settings>, index: usize) -> Result<Island> {
        Ok(Self(encode::Island::new(&take(shape)?, &take(settings)?, index)?))
    }

    #[wasm_bindgen(js_name = inSpace)]
    pub fn in_space(model: Ts<Model>, settings: Ts<Settings>, index: usize) -> Result<Island> {
        Ok(Self(encode::Island::in_space(&take(model)?, &take(settings)?, index)?))
    }

    pub fn advance(&mut self, generations: u32, previous: Vec<Ts<Report>>) -> Result<Ts<Report>> {
        give(self.0.advance(generations.into(), &previous.into_iter().map(take).collect::<Result<Vec<_>>>()?))
    }

    pub fn workings(&self) -> Result<Option<Ts<Workings>>> {
        self.0.workings().map(give).transpose()
    }

    pub fn population(&self) -> Option<String> {
        self.0.population()
    }
}
