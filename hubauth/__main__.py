"""`python -m hubauth` is the `hubauth` command."""

import sys

from hubauth.cli import main

if __name__ == "__main__":
    sys.exit(main())
