"""Print the hardware and the tables. run.py starts this in the benchmarks' own environment."""

import os
import platform
import re
import sys
import tempfile
from importlib import metadata
from pathlib import Path

import budgets
import comparisons
import routes
from tables import table

SECTIONS = {
    "inverse": ("A worked 4×4 inverse", comparisons.inverse),
    "questions": ("Other questions", comparisons.questions),
    "growth": ("Growth", comparisons.growth),
    "effort": ("Hand effort", routes.hand_effort),
    "budgets": ("Budgets", budgets.all_budgets),
}
PACKAGES = ("gauss-tutor", "click", "rich", "sympy", "gmpy2", "ma1522-linear-algebra", "mathsteps")


def version(package: str) -> str:
    try:
        return f"{package} {metadata.version(package)}"
    except metadata.PackageNotFoundError:
        return f"no {package}"


def processor() -> str:
    path = Path("/proc/cpuinfo")
    found = re.search(r"model name\s*: (.*)", path.read_text()) if path.exists() else None
    return found[1] if found else platform.machine()


def machine() -> str:
    memory = os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES") / 2**30
    rows = [
        ["Hardware", f"{processor()}, {os.cpu_count()} cores, {memory:.0f} GiB"],
        ["System", f"{platform.system()} {platform.machine()}, Python {platform.python_version()}"],
        ["Packages", ", ".join(map(version, PACKAGES))],
        ["Load average at the start", f"{os.getloadavg()[0]:.1f}"],
    ]
    return table(["What", "Value"], rows)


def main(names: list[str]) -> None:
    if not set(names) <= set(SECTIONS):
        sys.exit(f"The sections are: {', '.join(SECTIONS)}.")
    print(f"### Machine\n\n{machine()}", flush=True)
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        for title, measure in (SECTIONS[name] for name in names or SECTIONS):
            print(f"\n### {title}\n\n{measure()}", flush=True)


if __name__ == "__main__":
    main(sys.argv[1:])
