"""Set up the course in .venv, then:

python3 run.py               open JupyterLab on the first lesson
python3 run.py test [ARGS]   run every test, or pass ARGS to pytest
python3 run.py data [NAMES]  download the data sets ahead of a class
python3 run.py export [DIR]  write the course as a web site, to site/ by default
python3 run.py refresh [NN]  run the lessons and store their outputs
"""

# This file avoids newer syntax, so that an old Python gets as far as the message in main.
import hashlib
import os
import signal
import subprocess
import sys
import sysconfig

ROOT = os.path.dirname(os.path.abspath(__file__))
VENV = os.path.join(ROOT, ".venv")
PYTHON = os.path.join(VENV, *(["Scripts", "python.exe"] if os.name == "nt" else ["bin", "python"]))
OLDEST, NEWEST = (3, 11), (3, 15)
# What each command runs, and the files of requirements/ that it needs.
COMMANDS = {
    "lab": (["hubauth", "course", "notebooks"], ["course"]),
    "test": (["pytest"], ["course", "site", "test"]),
    "data": (["tools.fetch"], ["course"]),
    "export": (["tools.export"], ["course", "site"]),
    "refresh": (["tools.refresh"], ["course", "test"]),
}
ANOTHER_PYTHON = "Get one from https://www.python.org/downloads/ and run this file with it."
INSTALL_FAILED = (
    "The installation failed: see pip's message above.\n"
    "If the network let you down, run this again.\n"
    "If pip found no matching distribution, a package has no ready-made build for this system.\n"
    "Try a standard build of Python 3.13. Or, if you have compilers, make an environment of your\n"
    "own and run: pip install -r requirements.txt"
)


def obstacle(version, platform, bits):
    # type: (tuple[int, int], str, int) -> str
    """Why the packages have no ready-made builds for such a Python, or nothing if they have."""
    this = "this is Python " + ".".join(map(str, version))
    if version < OLDEST:
        return "This course needs Python 3.11 or newer, and " + this
    if version > NEWEST:
        return "This course needs one of Python 3.11 to 3.15, and " + this
    if bits < 64:
        return "This course needs a 64-bit Python, and " + this + " for 32 bits"
    if platform == "win-arm64" and version < (3, 12):
        return "On Windows for ARM this course needs Python 3.12 or newer, and " + this
    return ""


def step(command, failure):
    # type: (list[str], str) -> None
    if subprocess.call(command, cwd=ROOT):
        sys.exit(failure)


def stamp(part):
    # type: (str) -> str
    """The file that says that a part was installed from these same lists, in this same place."""
    digest = hashlib.sha256(os.fsencode(ROOT))
    for name in ("requirements/" + part + ".txt", "pyproject.toml"):
        with open(os.path.join(ROOT, name), "rb") as file:
            digest.update(file.read())
    return os.path.join(VENV, "ready-" + part + "-" + digest.hexdigest()[:16])


def make_environment():
    # type: () -> None
    """Make .venv. One that another Python made, or that has lost its Python, starts afresh."""
    same = [PYTHON, "-c", "import sys; sys.exit(sys.version != sys.argv[1])", sys.version]
    usable = os.path.exists(PYTHON) and subprocess.call(same) == 0
    step(
        [sys.executable, "-m", "venv", VENV] + ([] if usable else ["--clear"]),
        "Could not make .venv. On Debian or Ubuntu, install python3-venv and try again.",
    )


def set_up(parts):
    # type: (list[str]) -> None
    """Install whichever of the parts .venv lacks."""
    if os.path.exists(PYTHON) and all(os.path.exists(stamp(part)) for part in parts):
        return
    sys.stderr.write("Setting up .venv. This takes a few minutes, and only happens once.\n")
    if not (os.path.exists(PYTHON) and os.path.exists(stamp("course"))):
        make_environment()
    install = [PYTHON, "-m", "pip", "install", "--only-binary", ":all:"]
    for part in parts:
        install += ["-r", "requirements/" + part + ".txt"]
        for name in os.listdir(VENV):
            if name.startswith("ready-" + part) and os.path.join(VENV, name) != stamp(part):
                os.remove(os.path.join(VENV, name))
    step(install, INSTALL_FAILED)
    for part in parts:
        open(stamp(part), "w").close()


def main(arguments):
    # type: (list[str]) -> int
    bits = 64 if sys.maxsize > 2**32 else 32
    trouble = obstacle(sys.version_info[:2], sysconfig.get_platform(), bits)
    if trouble:
        sys.exit(trouble + ".\n" + ANOTHER_PYTHON)
    name = arguments[0] if arguments else "lab"
    if name not in COMMANDS:
        print(__doc__)
        return 0 if name in ("-h", "--help") else 2
    if name == "export":  # DIR is relative to where the user stands.
        arguments[1:] = map(os.path.abspath, arguments[1:])
    module, parts = COMMANDS[name]
    set_up(parts)
    child = subprocess.Popen([PYTHON, "-m"] + module + arguments[1:], cwd=ROOT)
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is the child's to answer.
    return child.wait()


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
