"""A file for each format. Its reader takes text or bytes, and the options, and gives `Edges`."""
