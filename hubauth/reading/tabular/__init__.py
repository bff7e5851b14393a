"""Tables, in text or from a workbook. `steps.py` takes one through the other files, in order."""
