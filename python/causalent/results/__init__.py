"""The results, and their parts. Attributes are named as in the command's JSON, but `class` is `class_`."""
