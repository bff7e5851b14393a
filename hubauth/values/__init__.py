"""The bottom layer: graphs, results and errors. It imports from no other layer."""
