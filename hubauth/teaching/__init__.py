"""What the lessons use beside the mathematics: figures, explorers and exercise checks."""

from hubauth.teaching import draw, paper
from hubauth.teaching.controls import choice, log_slider, slider, upload
from hubauth.teaching.exercises import check
from hubauth.teaching.explorer import explore
from hubauth.teaching.lab import editor, lab
from hubauth.teaching.style import setup

__all__ = [
    "check",
    "choice",
    "draw",
    "editor",
    "explore",
    "lab",
    "log_slider",
    "paper",
    "setup",
    "slider",
    "upload",
]
