"""Measure the checkout, and print the tables of docs/performance.md.

python benchmarks/run.py [inverse] [questions] [growth] [effort] [budgets]
"""

import os
import shutil
import subprocess
import sys
import venv
from pathlib import Path

HERE = Path(__file__).resolve().parent
ENVIRONMENT = HERE / ".venv"
PYTHON = ENVIRONMENT / "bin" / "python"
NESTED = "--install-strategy=nested"  # the npm peer imports its dependencies by relative paths


def pip(*arguments: str | Path) -> bool:
    done = subprocess.run([PYTHON, "-m", "pip", *arguments], capture_output=True, text=True)
    if done.returncode:
        print(done.stderr, file=sys.stderr)
    return not done.returncode


def prepare() -> None:
    """The project is installed as a user would install it, so that its bytecode is cached like the peers'."""
    print(f"Installing into {ENVIRONMENT}", file=sys.stderr)
    if not PYTHON.exists():
        venv.create(ENVIRONMENT, with_pip=True, symlinks=True)
    for line in (HERE / "requirements.txt").read_text(encoding="utf-8").splitlines():
        if line and not line.startswith("#"):
            pip("install", line)  # a peer that is missing gets no figure, and the rest goes on
    if npm := shutil.which("npm"):
        subprocess.run(
            [npm, "install", "--silent", "--no-package-lock", "--ignore-scripts", NESTED], cwd=HERE, check=False
        )
    if not (pip("uninstall", "--yes", "gauss-tutor") and pip("install", f"{HERE.parent}[pdf]")):
        sys.exit("The project could not be installed.")


def main() -> None:
    if os.name != "posix":
        sys.exit("Peak memory is read with wait4, which needs Linux or macOS.")
    for name in [name for name in os.environ if name.startswith(("PYTHON", "GAUSS_TUTOR_")) or "COLOR" in name]:
        del os.environ[name]
    os.environ.update(COLUMNS="80", PYTHONUTF8="1", GAUSS_TUTOR_LANG="en")
    prepare()
    os.execv(PYTHON, [PYTHON, HERE / "report.py", *sys.argv[1:]])


if __name__ == "__main__":
    main()
