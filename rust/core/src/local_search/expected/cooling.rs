//! How the temperature falls and the penalty on overrun rises in the course of a run.

/// The temperature and the penalty change this many times.
pub const STAGES: u32 = 24;
/// In places.
const LAST_TEMPERATURE: f64 = 0.015;

/// A run's course, in terms that suit any problem.
#[derive(Clone, Copy, Debug)]
pub struct Recipe {
    /// The first temperature, in steps.
    heat: f64,
    /// The first and the last cost of a gap of overrun, in steps.
    penalty: (f64, f64),
}

/// Hardly ever goes past the limit.
pub const STRICT: Recipe = Recipe {
    heat: 0.6,
    penalty: (1000.0, 1000.0),
};
/// Starts past the limit, and is drawn towards it.
pub const LENIENT: Recipe = Recipe {
    heat: 0.25,
    penalty: (0.5, 200.0),
};
/// Keeps most of a good plan.
pub const WARM: Recipe = Recipe {
    heat: 0.15,
    penalty: (5.0, 200.0),
};

/// What is typical of a problem.
#[derive(Clone, Copy)]
pub struct Scales {
    /// A separation.
    pub gap: f64,
    /// What it costs a flight to wait for one more.
    pub place: f64,
    /// What a move costs or saves: a place, or else a change to the previous plan.
    pub step: f64,
}

/// What a move may cost.
#[derive(Clone, Copy)]
pub struct Cutoff {
    pub tolerance: f64,
    /// The cost of a second of overrun.
    pub penalty: f64,
    /// Few moves save more than this.
    pub usual_gain: f64,
}

/// Each pair is a first and a last value, between which a run moves by equal factors.
pub struct Cooling {
    temperature: (f64, f64),
    penalty: (f64, f64),
    usual_gain: f64,
}

impl Cooling {
    pub fn new(Recipe { heat, penalty }: Recipe, Scales { gap, place, step }: Scales) -> Self {
        Self {
            temperature: (heat * step, LAST_TEMPERATURE * place),
            penalty: (penalty.0 * step / gap, penalty.1 * step / gap),
            usual_gain: step,
        }
    }

    /// The cutoff at a stage, with the mean of its tolerances: the temperature.
    pub fn at(&self, stage: u32) -> Cutoff {
        let progress = f64::from(stage) / f64::from(STAGES - 1);
        let now = |(first, last): (f64, f64)| first * (last / first).powf(progress);
        Cutoff {
            tolerance: now(self.temperature),
            penalty: now(self.penalty),
            usual_gain: self.usual_gain,
        }
    }
}
