"""File readers and the data set catalogue."""
