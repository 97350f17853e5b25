import pytest

_LINES = []


@pytest.fixture
def report(benchmark):
    """Keeps figures other than the time, in `--benchmark-json` and at the end of the output."""

    def keep(**figures):
        benchmark.extra_info.update(figures)
        shown = (f"{k}={v:.4g}" if isinstance(v, float) else f"{k}={v}" for k, v in figures.items())
        _LINES.append(f"{benchmark.name}: {', '.join(shown)}")

    return keep


def pytest_terminal_summary(terminalreporter):
    for line in _LINES:
        terminalreporter.write_line(line)
