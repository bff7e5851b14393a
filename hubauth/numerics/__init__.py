"""How the methods are made fast and accurate. Nothing here is needed to see what they are."""
