"""The page: the time to save it, and the browser's work for one step of the reader's."""

import pytest

import rassp
from tests.reporting.page.browser import new_tab
from tests.reporting.page.reader import Reader
from tests.sample_plans import dealt, instance_of

STEPS = 60
ACTIONS = {
    "scroll": "ladder.scrollTop += step % 20 < 10 ? 40 : -40",
    "zoom": "document.getElementById(step % 20 < 10 ? 'zoom-out' : 'zoom-in').click()",
    "delay": "slider.value = 30 * (step + 1); slider.dispatchEvent(new Event('input'))",
}


@pytest.mark.parametrize("count", [1_100, 10_000])
def test_page(benchmark, report, tmp_path, count):
    plan = dealt(instance_of([f"AB{n}" for n in range(count)], gap=60), time_limit=0)
    path = tmp_path / "plan.html"
    benchmark.pedantic(rassp.save, (plan, path), rounds=3)
    with new_tab(viewport={"width": 1300, "height": 1000}) as tab:
        tab.goto(path.as_uri())
        reader, session = Reader(tab), tab.context.new_cdp_session(tab)
        reader.find(f"AB{count // 2}")
        tab.locator("#ladder").scroll_into_view_if_needed()
        session.send("Performance.enable", {"timeDomain": "threadTicks"})

        def worked():
            metrics = session.send("Performance.getMetrics")["metrics"]
            return next(each["value"] for each in metrics if each["name"] == "TaskDuration")

        figures = {}
        for name, action in ACTIONS.items():
            before = worked()
            tab.evaluate(
                f"async () => {{ for (let step = 0; step < {STEPS}; step++) {{"
                f"{action}; await new Promise(requestAnimationFrame) }} }}"
            )
            figures[f"{name}_ms"] = 1000 * (worked() - before) / STEPS
        assert f"AB{count // 2 + 2}" in reader.rows("#moved")
    report(kilobytes=path.stat().st_size // 1000, **figures)
