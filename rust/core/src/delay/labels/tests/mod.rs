pub mod cases;

use proptest::prelude::*;

use self::cases::{Case, FEATURES};
use super::*;
use crate::testing::config;
use crate::timing;

/// Each kind of cost and rule alone, and any of them together.
pub fn any_case(flights: std::ops::RangeInclusive<usize>) -> impl Strategy<Value = Case> {
    let alone = (0..=FEATURES).prop_map(|bit| 1 << bit);
    let few = any::<(u32, u32)>().prop_map(|(a, b)| a & b);
    let features = prop_oneof![alone, few, any::<u32>()];
    (flights, 1..=3_usize, features, any::<u64>())
        .prop_map(|(flights, runways, features, seed)| Case::new(flights, runways, features, seed))
}

/// The cost of the outcome's plan, which must be what it says, and its bound.
fn checked(case: &Case, outcome: &Outcome) -> (crate::Cost, crate::Cost) {
    let upper = outcome.best.as_ref().map_or(INFEASIBLE, |best| {
        assert_eq!(case.times(&best.plan).as_ref(), Some(&best.times));
        assert_eq!(case.cost(&best.plan), best.cost);
        best.cost
    });
    (outcome.lower_bound, upper)
}

proptest! {
    #![proptest_config(config(3000))]

    #[test]
    fn plans_are_timed_as_defined(case in any_case(1..=12)) {
        let times = timing::times(&case.problem, &case.start, &case.ready);
        prop_assert_eq!(case.times(&case.start), Some(times));
    }

    #[test]
    fn the_least_cost_is_found_and_proven(case in any_case(1..=7)) {
        let (progress, least) = (Progress::default(), case.least_cost());
        let outcome = solve(&case.task(u64::MAX), &progress, &Stop::default());
        prop_assert_eq!(checked(&case, &outcome), (least, least));
        prop_assert!(progress.bounds().0 <= least && least <= progress.bounds().1);
        if least < INFEASIBLE && case.cost(&case.start) == least {
            prop_assert_eq!(&outcome.best.unwrap().plan, &case.start);
        }
    }
}
