"""Runs Flowfront and its peers one after the other, checks that they agree, and prints Markdown tables.

usage: compare.py BIN_FOLDER [SECTION...]
"""
import json
import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

HERE = Path(__file__).resolve().parent
DATA = HERE.parent / "data"
BIN = Path(sys.argv[1]).resolve()
SCRATCH = tempfile.TemporaryDirectory()
# Real-sized networks, each with the preset that stands in for it where it is absent.
CASES = Path(os.environ.get("FLOWFRONT_CASES", HERE.parents[2] / "shared"))
REAL = {"freight-small": ("cases/real", "freight-small"), "pallets": ("cases/real", "freight-small"),
        "freight-medium": ("cases/real", "freight-medium"), "freight-large": ("cases/real", "freight-large"),
        "sioux-falls": ("public/evacuation", "village"), "anaheim": ("public/evacuation", "town"),
        "chicago": ("public/evacuation", "city")}
# Towns as Flowfront imports them. They take minutes with the peer, so they have a section of their own.
TOWNS = ("chicago-trips", "paradise")
HIGHS_SECONDS = 30

# By class: mean points and mean seconds, as published.
RAITH_EHRGOTT = {f"{family}{number:02}": published for family, rows in {
    "N": [(168, 0.40), (271, 0.76), (375, 1.40), (455, 7.09), (661, 11.84), (948, 22.58),
          (868, 42.21), (1510, 90.88), (1553, 112.62), (1139, 125.42), (2036, 289.05), (2481, 397.94)],
    "F": [(181, 0.52), (261, 0.99), (354, 1.54), (214, 2.44), (354, 5.19), (479, 9.20),
          (204, 7.17), (343, 13.48), (454, 21.35), (146, 8.80), (278, 19.64), (415, 34.03)],
    "G": [(74, 0.11), (211, 1.99), (256, 8.72), (354, 21.20), (320, 8.90), (421, 12.17),
          (195, 6.78), (235, 8.00), (477, 34.38), (398, 21.54), (266, 23.61), (327, 21.27)]}.items()
    for number, published in enumerate(rows, 1)}
# The seconds of the basic version, then of the improved one.
EUSEBIO_FIGUEIRA_EHRGOTT = {"P150": (8, 0.10, 0.02), "P250": (30, 0.65, 0.14), "P350": (86, 7.08, 1.02),
                            "P450": (127, 28.40, 4.18), "P550": (105, 139.23, 18.27), "P650": (164, 317.17, 50.35)}
CLASS_SEEDS = range(1, 6)
METHOD_SECONDS = 10


def with_memory(*command, check=True):
    """What the program prints, and its peak resident memory."""
    run = subprocess.run(["/usr/bin/time", "-f", "%M", *map(str, command)], capture_output=True, text=True, check=check)
    return run.stdout, int(run.stderr.split()[-1]) / 1000


def measure(*command):
    """The program's own report, with its memory."""
    output, megabytes = with_memory(*command)
    return {**json.loads(output.splitlines()[-1]), "megabytes": megabytes}


def median_of(runs):
    return sorted(runs, key=lambda run: run["seconds"])[len(runs) // 2]


def whole_command(path, *options, command="solve", threads=2, repeats=5):
    """flowfront-cli, from its start to its end."""
    options += ("--threads", threads) if command == "solve" else ()
    runs = []
    for _ in range(repeats):
        start = time.perf_counter()
        output, megabytes = with_memory(BIN / "flowfront-cli", command, path, "--format", "json", *options, check=False)
        runs.append({"seconds": time.perf_counter() - start, "megabytes": megabytes, **json.loads(output)})
    return median_of(runs)


def real(name):
    """A name for the table, and a file."""
    folder, preset = REAL[name]
    for path in (CASES / folder / f"{name}.json", DATA / "real" / f"{name}.json"):
        if path.exists():
            return name, path
    return f"generated {preset}", made(f"{preset}.json", "generate", preset, "--seed", 11, "-o")


def flowfront(path, points, threads=2, algorithm="auto", repeats=5):
    return median_of([measure(BIN / "solver-bench", path, algorithm, points, threads) for _ in range(repeats)])


def made(name, *arguments):
    path = Path(SCRATCH.name) / name
    subprocess.run([BIN / "flowfront-cli", *map(str, arguments), path], check=True, stderr=subprocess.DEVNULL)
    return path


def agree(name, *runs):
    if any(run["points"] != runs[0]["points"] for run in runs):
        sys.exit(f"{name}: the answers differ")


def row(*cells):
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def table(title, *headers):
    print(f"\n## {title}\n")
    row(*headers)
    row(*["---"] * len(headers))


def duration(seconds):
    return f"{1000 * seconds:.3g} ms" if seconds < 0.9995 else f"{seconds:.3g} s" if seconds < 999 else f"{seconds:,.0f} s"


def cost(run):
    return f"{duration(run['seconds'])}, {run['megabytes']:.0f} MB"


def verdict(met, target):
    return f"{target}: {'met' if met else 'missed'}"


def one_solve(path):
    """The least cost1 by the quicker of LEMON's methods. The simplex is ended once it has lost."""
    scaling = measure(BIN / "solver-bench", path, "single", "scaling")
    try:
        patience = scaling["seconds"] + (10 if scaling["seconds"] < 2 else 1)
        simplex = json.loads(subprocess.run([BIN / "solver-bench", path, "single", "simplex"], capture_output=True, check=True, timeout=patience).stdout)
    except subprocess.TimeoutExpired:
        return scaling
    if simplex["least"] != scaling["least"]:
        sys.exit(f"{path}: LEMON's methods differ")
    return min(scaling, simplex, key=lambda run: run["seconds"])


def single():
    table("The whole frontier against one solve", "case", "points", "Flowfront", "one solve", "in single solves", "target")
    cases = [(*real("anaheim"), 1), (*real("chicago"), 1), (*real("freight-large"), 3)]
    cases += [(f"generated {preset}", made(f"{preset}-12.json", "generate", preset, "--seed", 12, "-o"), None) for preset in ("town", "city", "freight-large")]
    for name, path, most in cases:
        ours, peer = whole_command(path), one_solve(path)
        if ours["points"][0]["cost1"] != peer["least"]:
            sys.exit(f"{name}: the answers differ")
        solves = ours["seconds"] / peer["seconds"]
        row(name, f"{len(ours['points']):,}", cost(ours), duration(peer["seconds"]), f"{solves:.2f}", verdict(solves <= most, most) if most else "")


def towns():
    table("Towns with many sources", "case", "work", "Flowfront", "in single solves", "target")
    cases = [(name, CASES / "public/evacuation" / f"{name}.json") for name in TOWNS]
    cases.append(("generated suburb", made("suburb.json", "generate", "suburb", "--size", 36, "--zones", 1200, "--amount", 20000, "--seed", 12, "-o")))
    targets = {"chicago-trips": {"extreme points": 1},
               "paradise": {"extreme points": 0.15, "to 1%": 0.06, "a first plan in the window": 0.03, "`quickest`": 0.02}}
    for name, path in (case for case in cases if case[1].exists()):
        peer, whole = one_solve(path), whole_command(path, repeats=3)
        if whole["points"][0]["cost1"] != peer["least"]:
            sys.exit(f"{name}: the answers differ")
        row(name, "one solve by LEMON", duration(peer["seconds"]), 1, "")
        for work, run in {"extreme points": whole, "to 1%": whole_command(path, "--tolerance", "1%", repeats=3),
                          "a first plan in the window": median_of([measure(BIN / "window-bench", path, "first") for _ in range(3)]),
                          "`quickest`": whole_command(path, command="quickest", repeats=3)}.items():
            solves, most = run["seconds"] / peer["seconds"], targets.get(name, {}).get(work)
            points = f", {len(run['points']):,} points" if "status" in run else ""
            row(name, work + points, cost(run), f"{solves:.2f}", verdict(solves <= most, most) if most else "")
        alone = whole_command(path, threads=1, repeats=1)
        agree(name, alone, whole)
        gain = alone["seconds"] / whole["seconds"]
        row(name, "extreme points on one thread", f"{cost(alone)}: {gain:.2f}× as long", "", verdict(gain >= 1.7, "1.7×"))


def edits():
    table("After one edit", "case", "edits", "from nothing", "warm start", "median ratio", "worst ratio", "target")
    slow = [(name, CASES / "public/evacuation" / f"{name}.json", 2) for name in TOWNS]
    for name, path, count in [(*real("anaheim"), 24), (*real("chicago"), 24), (*real("freight-large"), 4), *(case for case in slow if case[1].exists())]:
        run = measure(BIN / "solver-bench", path, "edits", count)
        ratios = [fresh / again for fresh, again in zip(run["fresh"], run["warm"])]
        row(name, len(ratios), duration(statistics.median(run["fresh"])), duration(statistics.median(run["warm"])),
            f"{statistics.median(ratios):.1f}×", f"{min(ratios):.1f}×",
            verdict(statistics.median(ratios) >= 5 and min(ratios) >= 1 / 1.5, "5×, never 1.5× slower"))


def part():
    table("Part of a front", "case", "extreme points", "asked for", "points", "time and memory", "target")
    for key in REAL:
        name, path = real(key)
        corners, few = whole_command(path), whole_command(path, "--points", "all", "--tolerance", "0.1%")
        before = name, f"{len(corners['points']):,} in {duration(corners['seconds'])}"
        row(*before, "all, to 0.1%", f"{len(few['points']):,}", cost(few),
            verdict(few["status"] != "partial" and few["seconds"] <= 2 * corners["seconds"] + 0.1, "twice, plus 0.1 s"))
        if key in ("anaheim", "freight-medium"):
            run = whole_command(path, "--points", "supported", "--time-limit", 60)
            row(*before, "supported", f"{len(run['points']):,}", cost(run),
                verdict(run["seconds"] <= 2 * corners["seconds"], "twice") if key == "anaheim" else verdict(run["megabytes"] <= 50, "50 MB"))


def best():
    table("The best plan within a budget", "case", "budget", "Flowfront", "HiGHS", "ratio", "target")
    for name, path in map(real, REAL):
        corners = whole_command(path, repeats=1)["points"]
        budget = round(0.6 * corners[-1]["cost2"] + 0.4 * corners[0]["cost2"])
        ours = median_of([measure(BIN / "solver-bench", path, "best", budget) for _ in range(3)])
        command = [sys.executable, HERE / "highs_peer.py", made("peer.min", "convert", path), str(budget)]
        try:
            peer = json.loads(subprocess.run(command, capture_output=True, check=True, timeout=HIGHS_SECONDS + 10).stdout)
        except subprocess.TimeoutExpired:  # The ten seconds are for reading the file.
            peer = {"seconds": HIGHS_SECONDS}
        if "points" in peer and peer["points"][0][0] != ours["points"][0][0]:
            sys.exit(f"{name}: the answers differ")
        over, faster = "" if "points" in peer else "over ", peer["seconds"] / ours["seconds"]
        row(name, f"{budget:,}", duration(ours["seconds"]), over + duration(peer["seconds"]), f"{over}{faster:,.0f}×", verdict(faster >= 10, "10×"))


def tenfold():
    def changed(path, change):
        network = json.loads(path.read_text())
        change(network)
        path.with_name("changed.json").write_text(json.dumps(network))
        return path.with_name("changed.json")

    def amounts(network):
        for node in network["nodes"]:
            node["supply"] = 10 * supply if isinstance(supply := node.get("supply", []), int) else [{**term, "amount": 10 * term["amount"]} for term in supply]
        for arc in network["arcs"]:
            arc["capacity"] = arc.get("capacity") and 10 * arc["capacity"]

    table("Ten times one thing", "family", "at first", "horizon", "network", "amounts")
    for family, base, longer, larger in [
            ("evacuation, 10×10 crossings", ["evacuation", "--size", 10, "--amount", 6000, "--horizon", 200], ["--horizon", 2000], ["--size", 32]),
            ("freight, 100 customers", ["freight", "--customers", 100, "--horizon", 14], ["--horizon", 140], ["--customers", 1000])]:
        def network(option=None, value=None):
            arguments = [value if before == option else word for before, word in zip([""] + base, base)]
            return made("tenfold.json", "generate", *arguments, "--seed", 11, "-o")
        first = flowfront(network(), "extreme")
        runs = [flowfront(network(*change), "extreme", repeats=3) for change in (longer, larger)] + [flowfront(changed(network(), amounts), "extreme")]
        row(family, f"{len(first['points']):,} points, {duration(first['seconds'])}",
            *(f"{len(run['points']):,} points, {run['seconds'] / first['seconds']:.1f}×" for run in runs))

    def suburb(size=16, zones=24, horizon=120):
        path = made("tenfold.json", "generate", "suburb", "--size", size, "--zones", zones, "--amount", 9000, "--horizon", horizon, "--seed", 11, "-o")
        return flowfront(path, "extreme", repeats=1)
    table("Ten times one thing in a suburb", "at first", "sources", "horizon", "streets")
    first = suburb()
    row(f"{len(first['points']):,} points, {cost(first)}",
        *(f"{len(run['points']):,} points, {run['seconds'] / first['seconds']:.1f}×, {run['megabytes']:.0f} MB" for run in (suburb(zones=240), suburb(horizon=1200), suburb(size=51))))


def extreme():
    table("Extreme points against LEMON", "case", "points", "Flowfront", "LEMON search", "ratio", "in single LEMON solves", "target")
    for name, ratio, solves in [("rush-10.json", 300, 3), ("varying-10.json", 300, 3), ("netgen-2000.min", 100, None)]:
        ours, peer = flowfront(DATA / "large" / name, "extreme"), measure(BIN / "solver-bench", DATA / "large" / name, "lemon")
        agree(name, ours, peer)
        faster = peer["seconds"] / ours["seconds"]
        single = peer["solves"] / faster
        row(Path(name).stem, f"{len(ours['points']):,}", cost(ours), cost(peer), f"{faster:,.0f}×", f"{single:.1f}",
            verdict(faster >= ratio and single <= (solves or single), f"{ratio}×" + (f", {solves} solves" if solves else "")))


def integer():
    table("The integer front against HiGHS", "case", "points", "Flowfront", "HiGHS", "ratio", "target")
    for name, ratio in [("netgen/N06-1.min", 3000), ("netgen/N12-1.min", 3000), ("over-time/steady-4.json", 50), ("over-time/steady-5.json", 50)]:
        ours = flowfront(DATA / name, "all")
        peer = measure(sys.executable, HERE / "highs_peer.py", made("peer.min", "convert", DATA / name))
        agree(name, ours, peer)
        faster = peer["seconds"] / ours["seconds"]
        row(Path(name).stem, f"{len(ours['points']):,}", cost(ours), cost(peer), f"{faster:,.0f}×", verdict(faster >= ratio, f"{ratio:,}×"))


def scale():
    table("Memory, threads and interval skipping", "work", "result", "target")
    large = measure(BIN / "solver-bench", DATA / "large/rush-20.json", "auto", "extreme", 2, "flows")
    row("rush-20, every extreme point's flow read back", f"{len(large['points']):,} points, {cost(large)}",
        verdict(large["megabytes"] < 300 and large["flows"] == len(large["points"]), "300 MB"))
    path = made("n500.json", "generate", "netgen", "--nodes", 500, "--arcs", 2500, "--seed", 1, "-o")
    one, two = flowfront(path, "all", 1), flowfront(path, "all", 2)
    agree("threads", one, two)
    row("two threads against one, NETGEN of 500 nodes and 2,500 arcs",
        f"{len(two['points']):,} points, {duration(two['seconds'])} against {duration(one['seconds'])}: {one['seconds'] / two['seconds']:.2f}×",
        verdict(one["seconds"] >= 1.7 * two["seconds"], "1.7×"))
    skipping, basic = (flowfront(DATA / "large/P650-1.min", "extreme", 1, name, 1) for name in ["primal-dual", "primal-dual-basic"])
    agree("P650-1", skipping, basic)
    row("primal-dual against its basic version, P650-1",
        f"{duration(skipping['seconds'])} against {duration(basic['seconds'])}: {basic['seconds'] / skipping['seconds']:.1f}×", "the paper has 6 to 7×")


def growth():
    table("At ten times the size", "family", "small", "ten times the arcs", "time grows")
    for family, points, small, large in [
            ("NETGEN, 1,000 arcs, extreme points", "extreme", ["netgen", "--nodes", 200], ["netgen", "--nodes", 2000]),
            ("NETGEN, 250 arcs, all points", "all", ["netgen", "--nodes", 50], ["netgen", "--nodes", 500]),
            ("rush-hour streets, 8×8, horizon 80 and amount 60, extreme points", "extreme",
             ["rush", "--size", 8, "--horizon", 80, "--amount", 60], ["rush", "--size", 8, "--horizon", 800, "--amount", 600])]:
        runs = [flowfront(made("growth.json", "generate", *size, "--seed", 1, "-o"), points, repeats=3) for size in (small, large)]
        row(family, *(f"{len(run['points']):,} points, {cost(run)}" for run in runs), f"{runs[1]['seconds'] / runs[0]['seconds']:,.0f}×")


def classes():
    def compared(name, points, algorithms):
        """The mean points, the engine's time, and each method's time with its ratio to the engine's."""
        runs = {algorithm: [] for algorithm in ["auto", *algorithms]}
        for seed in CLASS_SEEDS:
            path = made("class.json", "generate", name, "--seed", seed, "-o")
            for algorithm, own in runs.items():
                own.append(measure(BIN / "solver-bench", path, algorithm, points, 1, METHOD_SECONDS))
            agree(name, *(own[-1] for own in runs.values() if own[-1]["complete"]))
        seconds = {algorithm: statistics.mean(run["seconds"] for run in own) for algorithm, own in runs.items()}
        cells = [name, f"{statistics.mean(len(run['points']) for run in runs['auto']):,.0f}", duration(seconds["auto"])]
        for algorithm in algorithms:
            stopped = sum(not run["complete"] for run in runs[algorithm])
            cells.append(f"{'over ' if stopped else ''}{duration(seconds[algorithm])}, {seconds[algorithm] / seconds['auto']:,.0f}×"
                         + (f" ({stopped} stopped)" if stopped else ""))
        return cells

    table("The two-phase paper's classes", "class", "points", "auto", "two-phase", "the paper's points", "the paper's time")
    for name, (their_points, their_seconds) in RAITH_EHRGOTT.items():
        row(*compared(name, "all", ["two-phase"]), f"{their_points:,}", duration(their_seconds))
    table("The primal-dual paper's classes", "class", "points", "auto", "primal-dual-basic", "primal-dual", "the paper's points", "the paper's two times")
    for name, (their_points, *their_seconds) in EUSEBIO_FIGUEIRA_EHRGOTT.items():
        row(*compared(name, "extreme", ["primal-dual-basic", "primal-dual"]), their_points, " and ".join(map(duration, their_seconds)))


def steady():
    table("Streets with steady costs", "grid", "time allowed", "complete", "median time", "target")
    # The shares of the strategies were chosen on the seeds up to 20.
    for size, seconds, count, least in [(4, 5, 10, 10), (5, 5, 10, 10), (6, 5, 10, 10), (7, 5, 10, 8), (8, 5, 20, 18), (10, 60, 10, 5)]:
        runs = [whole_command(made("steady.json", "generate", "steady", "--size", size, "--seed", seed, "-o"),
                              "--points", "all", "--time-limit", seconds, repeats=1) for seed in range(21, 21 + count)]
        complete = sum(run["status"] == "complete" for run in runs)
        row(f"{size}×{size}", f"{seconds} s", f"{complete} of {count}", duration(median_of(runs)["seconds"]), verdict(complete >= least, least))


def ablation():
    seconds, strategies = 3, ("plain", "branching", "merged", "sampler", "program")
    table(f"The complete front without one strategy, in {seconds} s at most", "networks", "with all", *strategies)
    families = {"NETGEN": [("netgen", name) for name in ("N03", "N05", "F05", "F08")],
                "grids": [("grid", name) for name in ("G03", "G05")],
                "steady streets": [("street", "steady", "--size", 8)] * 24,
                "changing streets": [("street", kind, "--size", 8) for kind in ("rush", "varying")],
                "freight": [("freight", "small")] * 2, "evacuations": [("evacuation", "village")] * 2}
    for family, members in families.items():
        paths = [made(f"ablation-{seed}.json", "generate", *member, "--seed", seed, "-o") for seed, member in enumerate(members, 41)]
        cells, known = [], {}
        for strategy in ("nothing", *strategies):
            runs = [measure(BIN / "solver-bench", path, "without", strategy, seconds) for path in paths]
            for path, run in zip(paths, runs):
                if run["complete"]:
                    agree(family, known.setdefault(path, run), run)
            unfinished = sum(not run["complete"] for run in runs)
            cells.append(duration(sum(run["seconds"] for run in runs)) + (f", {unfinished} unfinished" if unfinished else ""))
        row(f"{family} ({len(paths)})", *cells)


def opening():
    table("The window on real networks", "case", "points", "at rest after", "a budget's plan after", "longest hold-up", "memory", "target")
    for key, choice in [("pallets", "automatic"), ("freight-medium", "automatic"), ("anaheim", "automatic"), ("freight-large", "automatic"),
                        ("chicago", "automatic"), ("pallets", "all")]:
        name, path = real(key)
        run = measure(BIN / "window-bench", path, choice)
        rests = choice == "automatic" and key in ("pallets", "freight-medium", "anaheim")
        row(f"{name}, {choice}", f"{run['points']:,}", duration(run["seconds"]), duration(run["budget"]), duration(run["held"]), f"{run['megabytes']:.0f} MB",
            verdict(run["held"] < 0.1 and (not rests or (run["seconds"] < 5 and run["megabytes"] < 500)), "100 ms" + (", 5 s, 500 MB" if rests else "")))


def window():
    table("The window", "action", "median", "95th percentile", "target")
    subprocess.run([BIN / "window-bench", real("chicago")[1]], check=True, stderr=subprocess.DEVNULL)


SECTIONS = {section.__name__: section for section in (single, towns, edits, part, best, tenfold, extreme, integer, scale, growth, classes, steady, ablation, opening, window)}
if unknown := set(sys.argv[2:]) - set(SECTIONS):
    sys.exit(f"{', '.join(unknown)}: the sections are {', '.join(SECTIONS)}")
for chosen in sys.argv[2:] or SECTIONS:
    SECTIONS[chosen]()
