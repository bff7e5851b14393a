"""What each method is: one file for each function that a user calls, named after it."""
