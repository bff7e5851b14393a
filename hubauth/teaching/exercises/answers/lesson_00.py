"""The answers for lesson 0."""

from hubauth.teaching.exercises.marking import Exercise

EXERCISES = {
    "importers of symbol": Exercise(
        210, {"That is how many modules it imports. Count the arrows that come in.": 16}
    ),
}
