"""What the benchmark's rows show: proofs against time, and the speed ratio."""

from statistics import geometric_mean

from rassp._reporting.plots.canvas import BLUE, GREEN, ORANGE, picture

STYLES = {"auto": (BLUE, "-"), "cpsat": (ORANGE, "--"), "highs": (GREEN, ":")}


def proof_times(rows, solver):
    proven = (row for row in rows if row["solver"] == solver and row["status"] == "optimal")
    return {row["instance"]: row["seconds"] for row in proven}


def tried(rows, solver):
    return {row["instance"] for row in rows if row["solver"] == solver}


def check_agreement(rows):
    for name in {row["instance"] for row in rows}:
        same = [row for row in rows if row["instance"] == name]
        if max(row["lower_bound"] for row in same) > min(row["regret"] for row in same):
            raise SystemExit(f"the solvers contradict each other on {name}: {same}")


def summary(rows):
    for solver in STYLES:
        if count := len(tried(rows, solver)):
            yield f"{solver}: {len(proof_times(rows, solver))} of {count} proven"
    ours = proof_times(rows, "auto")
    for peer in ("cpsat", "highs"):
        theirs = proof_times(rows, peer)
        if ratios := [theirs[name] / ours[name] for name in theirs.keys() & ours.keys()]:
            yield (
                f"auto is {geometric_mean(ratios):.1f} times as fast as {peer} "
                f"(geometric mean over the {len(ratios)} instances that both prove)"
            )
        if lost := (theirs.keys() & tried(rows, "auto")) - ours.keys():
            yield f"proven by {peer} but not by auto: {', '.join(sorted(lost))}"


def draw(rows, time_limit, path):
    first = min(row["seconds"] for row in rows) / 2
    with picture(path, 6.4, 3.8) as figure:
        axes = figure.subplots()
        for solver, (colour, line) in STYLES.items():
            if count := len(tried(rows, solver)):
                times = sorted(proof_times(rows, solver).values())
                x = [first, *times, max([time_limit, *times])]
                label = f"{solver}: {len(times)} of {count}"
                y = [*range(len(times) + 1), len(times)]
                axes.step(x, y, where="post", color=colour, linestyle=line, label=label)
        axes.set(xscale="log", xlabel="seconds for one instance", ylabel="instances proven")
        axes.xaxis.set_major_formatter("{x:g}")
        axes.tick_params(which="minor", labelbottom=False)
        axes.yaxis.get_major_locator().set_params(integer=True)
        axes.set_title(f"Least regret proven within {time_limit:g} s, in the same relaxation")
        figure.legend(loc="outside lower center", ncols=len(STYLES))
