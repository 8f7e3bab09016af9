//! Estimates of what each kernel costs, in about nanoseconds on a desktop core.
//!
//! They stand in for the clock, so they decide how long a generation is and how the strands share it. Each follows
//! its kernel's loops. A name with `PER_UNIT` is how many items take one unit. Changing one changes what a seed finds.

// Evaluation

/// Storing a point and finding its cell, besides one unit for each map applied to it.
pub const POINT: usize = 6;
/// Clearing and sweeping the grid, in vectors.
pub const GRID_CELLS_PER_UNIT: usize = 3;
/// A wrong cell's distance, roots and pull.
pub const WRONG_CELL: usize = 12;
/// A step outwards in the search for a missed cell's nearest point.
pub const COLUMN: usize = 2;
/// Setting up an evaluation.
pub const EVALUATION: usize = 300;
/// A point in the reverse sweep. Most have no pull, and are skipped.
pub const REVERSE_POINT: usize = 2;

// Hunting

/// One vector of points in a step of a fit.
pub const FIT_FOUR_POINTS: usize = 11;
/// Solving for that step, and clamping the map.
pub const FIT_STEP: usize = 90;
/// Testing two probes against a copy.
pub const COVER_TWO_PROBES: usize = 3;
/// Joining covers, besides one unit for each probe that they leave.
pub const RESIDUAL: usize = 200;
/// Testing whether a probe is near the chosen part.
pub const NEAR_PROBE: usize = 2;
/// Clustering the sample to choose that part.
pub const CHOOSE_PART: usize = 4000;
/// A probe against one centre, over all the rounds that cut the shape for a new code.
pub const CLUSTER_POINT: usize = 4;

// Annealing

/// Storing and grading a point, besides one unit for each time that it is moved.
pub const GRADED_POINT: usize = 4;
/// Moving the cells near the outline by each map.
pub const BAND_IMAGES_PER_UNIT: usize = 2;
/// The slope and the new value of one such cell.
pub const BAND_CELL: usize = 12;
/// Finding those cells, eight to a byte.
pub const BAND_GRID_CELLS_PER_UNIT: usize = 8;
/// Joining sets of cells, in vectors.
pub const UNION_BYTES_PER_UNIT: usize = 32;
/// Scanning a set for its cells.
pub const SCAN_BYTES_PER_UNIT: usize = 2;
/// Testing whether the other maps cover a probe.
pub const UNCOVERED_PROBE: usize = 2;
/// Testing whether a point is on the rim, before a walk.
pub const WATCH_POINT: usize = 2;
/// Finding the cells to watch, eight to a byte.
pub const WATCH_CELLS_PER_UNIT: usize = 6;
/// Copying the values of a run of eight cells.
pub const WATCH_RUN: usize = 8;
/// Moving three of the rim's points, in a step of a walk.
pub const STEP_THREE_POINTS: usize = 2;
/// Summing the watched runs, a vector each.
pub const STEP_RUNS_PER_UNIT: usize = 2;
/// Drawing a step, and accepting or refusing it.
pub const STEP: usize = 60;

// Densities

/// Moving a mass by one map, forwards or in the reverse sweep.
pub const MASS_IMAGE: usize = 3;
/// Gathering a mass from its cell, or spreading it over four.
pub const MASS: usize = 5;
/// Scanning the grid for masses.
pub const SCAN_CELLS_PER_UNIT: usize = 2;
/// A cell's saturation, roots and sums, in passes of a blur.
pub const TONE_PASSES: usize = 6;
/// One pass of a blur.
pub const PASS_CELLS_PER_UNIT: usize = 3;
/// Adam's step for one map.
pub const MAP_STEP: usize = 100;
/// Clustering the unexplained ink, and trying the turns or the strokes for one new map.
pub const SEED: usize = 10_000;
/// Moving a point and looking up its distance from the shape.
pub const DISTANCE: usize = 5;
/// Looking up the detail where a landmark lands, and adding its pull.
pub const LANDMARK: usize = 6;
