"""Set up the course in .venv, then:

python3 run.py               open JupyterLab on the first lesson
python3 run.py test [ARGS]   run every test, or pass ARGS to pytest
python3 run.py data [NAMES]  download the data sets ahead of a class
python3 run.py export [DIR]  write the HTML edition and the slide decks, to site/ by default
python3 run.py refresh [NN]  run the lessons and store their outputs
"""

# This file avoids newer syntax, so that an old Python gets as far as the message in main.
import hashlib
import os
import signal
import subprocess
import sys

ROOT = os.path.dirname(os.path.abspath(__file__))
VENV = os.path.join(ROOT, ".venv")
PYTHON = os.path.join(VENV, *(["Scripts", "python.exe"] if os.name == "nt" else ["bin", "python"]))
NEEDED = (3, 11)
COMMANDS = {
    "lab": ["hubauth", "course", "notebooks"],
    "test": ["pytest"],
    "data": ["tools.fetch"],
    "export": ["tools.export"],
    "refresh": ["tools.refresh"],
}


def step(command, failure):
    # type: (list[str], str) -> None
    if subprocess.call(command, cwd=ROOT):
        sys.exit(failure)


def set_up():
    # type: () -> None
    """Make the environment, unless it was made from these same files in this same place."""
    digest = hashlib.sha256(os.fsencode(ROOT))
    for name in ("requirements.txt", "pyproject.toml"):
        with open(os.path.join(ROOT, name), "rb") as file:
            digest.update(file.read())
    stamp = os.path.join(VENV, "ready-" + digest.hexdigest()[:16])
    if os.path.exists(stamp) and os.path.exists(PYTHON):
        return
    sys.stderr.write("Setting up .venv. This takes a few minutes, and only happens once.\n")
    step(
        [sys.executable, "-m", "venv", VENV],
        "Could not make .venv. On Debian or Ubuntu, install python3-venv and try again.",
    )
    for name in os.listdir(VENV):
        if name.startswith("ready-"):
            os.remove(os.path.join(VENV, name))
    step(
        [PYTHON, "-m", "pip", "install", "--quiet", "-r", "requirements.txt"],
        "The installation failed: see pip's message above. Run this again to retry.",
    )
    open(stamp, "w").close()


def main(arguments):
    # type: (list[str]) -> int
    if sys.version_info < NEEDED:
        sys.exit(
            "This course needs Python 3.11 or newer, and this is Python "
            + sys.version.split()[0]
            + ".\nGet one from https://www.python.org/downloads/ and run this file with it."
        )
    name = arguments[0] if arguments else "lab"
    if name not in COMMANDS:
        print(__doc__)
        return 0 if name in ("-h", "--help") else 2
    if name == "export":  # DIR is relative to where the user stands.
        arguments[1:] = map(os.path.abspath, arguments[1:])
    set_up()
    child = subprocess.Popen([PYTHON, "-m"] + COMMANDS[name] + arguments[1:], cwd=ROOT)
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is the child's to answer.
    return child.wait()


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
