use proptest::prelude::*;

use super::*;
use crate::local_search::start;
use crate::testing::{Case, any_case, config};
use crate::{Time, makespan};

const NAMES: [&str; 5] = ["gls", "abc", "mabc", "habc", "eabc"];

fn run(case: &Case, task: Subproblem, name: &str, limit: u64, iterations: u64) -> (Answer, Tally) {
    let recipe = Recipe::named(name).unwrap();
    let settings = Settings {
        recipe,
        sources: 10,
        limit,
        iterations,
    };
    solve(&case.problem, &[task], settings, 1, &Stop::default()).remove(0)
}

fn busy_case() -> Case {
    let is_busy = |case: &Case| {
        let spread = case.ready.times().iter().max()
            > case.ready.times().iter().min().map(|t| t + 200).as_ref();
        spread && !case.problem.ordered && case.problem.classes == 4 && case.problem.shortest >= 10
    };
    (0..)
        .map(|seed| Case::new(24, 2, seed))
        .find(is_busy)
        .unwrap()
}

proptest! {
    #![proptest_config(config(150))]

    #[test]
    fn every_recipe_gives_a_valid_plan_and_its_makespan(case in any_case(12), which in 0..5_usize) {
        let (answer, _) = run(&case, case.subproblem(), NAMES[which], 10, 60);
        prop_assert!(case.is_valid(&answer.plan));
        prop_assert_eq!(answer.makespan, case.makespan(&answer.plan));
    }
}

#[test]
fn each_recipe_uses_its_own_parts_and_no_others() {
    let case = busy_case();
    let parts = NAMES.map(|name| {
        let (_, t) = run(&case, case.subproblem(), name, 100, 2000);
        assert_eq!(t.moves, 2 * 10 * 2000);
        [t.onlookers, t.children, t.new_plans, t.remembered, t.shaken]
            .map(|count| u8::from(count > 0))
    });
    let expected = [
        [0, 1, 0, 0, 0],
        [1, 0, 1, 0, 0],
        [1, 0, 1, 0, 0],
        [1, 1, 1, 0, 0],
        [1, 0, 0, 1, 1],
    ];
    assert_eq!(parts, expected);
}

#[test]
fn constructive_starts_are_better_than_random_ones() {
    let case = busy_case();
    let [gls, abc, mabc, habc, eabc] =
        NAMES.map(|name| run(&case, case.subproblem(), name, 0, 0).0.makespan);
    assert!(mabc.max(habc).max(eabc) < gls.min(abc));
}

#[test]
fn the_remembered_plan_enters_through_the_scouts_alone() {
    let case = busy_case();
    let settings = makespan::Settings {
        budget: u64::MAX / 8,
        anneal: true,
        seed: 0,
    };
    let best = makespan::solve(
        &case.problem,
        &makespan::Tables::new(&case.problem),
        &[case.subproblem()],
        settings,
        &Stop::default(),
    )
    .remove(0);
    let makespan = |name, limit| -> Time {
        let task = Subproblem {
            start: best.plan.clone(),
            ..case.subproblem()
        };
        run(&case, task, name, limit, 5).0.makespan
    };
    assert_eq!(makespan("eabc", 1), best.makespan);
    assert!(makespan("eabc", 1000) > best.makespan);
    assert!(makespan("mabc", 1) > best.makespan);
}

#[test]
fn a_constructive_start_avoids_waiting_where_it_can() {
    let precedence = vec![crate::Precedence::default(); 4];
    let problem = Problem::new(vec![0; 4], vec![60], precedence, 2);
    let ready = crate::Ready::new(vec![0, 0, 30, 30, 60, 60, 90, 90], 2);
    for seed in 0..20 {
        let plan = start::constructive(&problem, &ready, &mut random::stream(seed, 0));
        assert_eq!(
            crate::timing::times(&problem, &plan, &ready),
            [0, 30, 60, 90]
        );
    }
}
