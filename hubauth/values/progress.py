"""The one style of progress bar."""

from tqdm import tqdm


def progress(total: int, description: str, unit: str = "node") -> tqdm:
    """A bar that appears only once work has lasted two seconds. TQDM_DISABLE=1 hides it."""
    return tqdm(total=total, desc=description, unit=unit, delay=2, leave=False)
