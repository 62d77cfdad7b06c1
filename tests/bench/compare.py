"""Runs Flowfront and its peers one after the other, checks that they agree, and prints Markdown tables.

usage: compare.py BIN_FOLDER [SECTION...]
"""
import json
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

# By class: mean points and mean seconds, as published.
RAITH_EHRGOTT = {"N01": (168, 0.40), "N06": (948, 22.58), "N12": (2481, 397.94), "F01": (181, 0.52),
                 "F12": (415, 34.03), "G01": (74, 0.11), "G09": (477, 34.38)}
EUSEBIO_FIGUEIRA_EHRGOTT = {"P150": (8, 0.02), "P350": (86, 1.02), "P650": (164, 50.35)}


def measure(*command):
    """The program's own report, with its peak resident memory."""
    run = subprocess.run(["/usr/bin/time", "-f", "%M", *map(str, command)], capture_output=True, text=True, check=True)
    return {**json.loads(run.stdout.splitlines()[-1]), "megabytes": int(run.stderr.split()[-1]) / 1000}


def flowfront(path, points, threads=2, algorithm="auto", repeats=5):
    runs = [measure(BIN / "solver-bench", path, algorithm, points, threads) for _ in range(repeats)]
    return sorted(runs, key=lambda run: run["seconds"])[repeats // 2]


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
    table("The papers' classes", "class", "points", "Flowfront", "the paper's points", "the paper's time, on other hardware")
    for published, points in [(RAITH_EHRGOTT, "all"), (EUSEBIO_FIGUEIRA_EHRGOTT, "extreme")]:
        for name, (their_points, their_seconds) in published.items():
            runs = [flowfront(made("class.json", "generate", name, "--seed", seed, "-o"), points, repeats=1) for seed in range(1, 31)]
            row(f"{name}, {points}", f"{statistics.mean(len(run['points']) for run in runs):,.0f}",
                duration(statistics.mean(run["seconds"] for run in runs)), f"{their_points:,}", duration(their_seconds))


def steady():
    table("Streets with steady costs", "grid", "complete within 5 s, of 10 seeds", "median time", "with a floating-point proof")
    for size in (4, 5, 6, 7, 8):
        runs = [flowfront_within(made("steady.json", "generate", "steady", "--size", size, "--seed", seed, "-o"), 5) for seed in range(1, 11)]
        complete = [run for run in runs if run["status"] == "complete"]
        row(f"{size}×{size}", len(complete), duration(statistics.median(run["seconds"] for run in runs)),
            sum("floating_point_proof" in run for run in complete))


def flowfront_within(path, seconds):
    """Through the command line, so the time includes starting it."""
    start = time.perf_counter()
    run = subprocess.run([BIN / "flowfront-cli", "solve", path, "--points", "all", "--threads", "2", "--format", "json",
                          "--time-limit", str(seconds)], capture_output=True, text=True, check=False)
    return {"seconds": time.perf_counter() - start, **json.loads(run.stdout)}


def window():
    table("The window", "action", "median", "95th percentile", "target")
    subprocess.run([BIN / "window-bench"], check=True, stderr=subprocess.DEVNULL)


SECTIONS = {section.__name__: section for section in (extreme, integer, scale, growth, classes, steady, window)}
if unknown := set(sys.argv[2:]) - set(SECTIONS):
    sys.exit(f"{', '.join(unknown)}: the sections are {', '.join(SECTIONS)}")
for chosen in sys.argv[2:] or SECTIONS:
    SECTIONS[chosen]()
