mod brute_force;

use proptest::prelude::*;

use self::brute_force::{checked_cost, holding_case, least_cost, least_cost_of_start};
use super::*;
use crate::Cost;
use crate::delay::labels::tests::cases::Case;
use crate::testing::config;

/// The bound and the cost that a search with `budget` ends with.
fn bounds(case: &Case, budget: u64) -> (Cost, Cost) {
    let progress = Progress::default();
    let outcome = solve(&case.task(budget), &progress, &Stop::default());
    let cost = outcome
        .best
        .map_or(INFEASIBLE, |best| checked_cost(case, &best));
    assert!(progress.bounds().0 <= outcome.lower_bound && progress.bounds().1 >= cost);
    (outcome.lower_bound, cost)
}

fn cost_of_start(case: &Case) -> Cost {
    let start = schedule(&case.problem, &case.costs, &case.ready, &case.start);
    start.map_or(INFEASIBLE, |start| checked_cost(case, &start))
}

proptest! {
    #![proptest_config(config(2000))]

    #[test]
    fn a_plan_gets_its_cheapest_times(case in holding_case(1..=5)) {
        prop_assert_eq!(cost_of_start(&case), least_cost_of_start(&case));
    }

    #[test]
    fn the_least_cost_is_found_and_proven(case in holding_case(1..=6)) {
        let least = least_cost(&case);
        prop_assert_eq!(bounds(&case, u64::MAX), (least, least));
    }
}
