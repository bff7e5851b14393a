"""The rankings and their numerics, in NumPy and SciPy. It imports from `values` alone."""
