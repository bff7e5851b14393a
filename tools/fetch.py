"""Download the named data sets, or all that have an address."""

import sys

import hubauth as ha

if __name__ == "__main__":
    try:
        ha.datasets.fetch(sys.argv[1:] or None)
    except ha.InputError as error:
        sys.exit(str(error))
