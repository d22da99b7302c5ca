"""The two neural networks: one finds lines of text, and one reads a line.

They are the files in the `rapidocr` wheel. Its code is never imported, since it would download what it lacks.
"""

import os
import unicodedata
from functools import cache
from importlib.metadata import distribution
from typing import NamedTuple

import cv2
import numpy as np
import onnxruntime
from numpy.typing import NDArray

Grey = NDArray[np.uint8]
Floats = NDArray[np.float64]

_CORES = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
THREADS = 2 if _CORES > 2 else 1  # a core is left to the comparisons
STRIP_HEIGHT = 48  # pixels, as the reading network was trained
_STRIDE = 32  # pixels, of which the finding network's sides are multiples
_SIGNS = "àèéìòùÀÈÉÌÒÙ€°’“”«»–×αλΩω"  # beside ASCII; it also knows thousands that no Italian bill holds


class Letter(NamedTuple):
    sign: str
    x: float  # pixels from the strip's left edge
    confidence: float


@cache
def _session(name: str) -> onnxruntime.InferenceSession:
    onnxruntime.disable_telemetry_events()
    cv2.setNumThreads(1)
    options = onnxruntime.SessionOptions()
    options.intra_op_num_threads = THREADS
    options.enable_cpu_mem_arena = False  # it would keep the largest page's memory to the end
    options.add_session_config_entry("session.intra_op.allow_spinning", "0")
    path = distribution("rapidocr").locate_file(f"rapidocr/models/PP-OCRv6_{name}_small.onnx")
    return onnxruntime.InferenceSession(str(path), options, providers=["CPUExecutionProvider"])


def _run(name: str, picture: Grey) -> NDArray[np.float32]:
    session, scaled = _session(name), picture.astype(np.float32) / 127.5 - 1
    given = {session.get_inputs()[0].name: np.stack([scaled] * 3)[None]}
    return np.asarray(session.run(None, given)[0][0])


def text_map(picture: Grey) -> NDArray[np.float32]:
    """For each pixel, the chance that it lies on the middle of a line of text."""
    height, width = picture.shape
    padded = np.pad(picture, ((0, -height % _STRIDE), (0, -width % _STRIDE)), mode="edge")
    return _run("det", padded)[0:1, :height, :width].reshape(height, width)


@cache
def _alphabet() -> tuple[list[str], list[int]]:
    """The signs that a bill may hold, and their places in the network's answer. The first is "no sign"."""
    known = ["", *_session("rec").get_modelmeta().custom_metadata_map["character"].split("\n"), " "]
    if not known[-2]:  # the list ended with a line break
        del known[-2]
    plain = [unicodedata.normalize("NFKC", sign) for sign in known]
    places = [at for at, sign in enumerate(known) if sign.isascii() or sign in _SIGNS or plain[at] in "(),:;"]
    return [plain[at] for at in places], places


def letters_on(strip: Grey) -> list[Letter]:
    """What a strip that holds one line says."""
    signs, places = _alphabet()
    chances = _run("rec", strip)[:, places]
    # The two are alike in small print. What counts is that there is a mark, and its place then tells which.
    marks = np.array([signs.index(","), signs.index(".")])
    likelier, either = marks[chances[:, marks].argmax(axis=1)], chances[:, marks].sum(axis=1)
    chances[np.arange(len(chances)), likelier] = either
    step = strip.shape[1] / len(chances)
    letters: list[Letter] = []
    before = 0
    for at, best in enumerate(chances.argmax(axis=1)):
        confidence = float(chances[at, best])
        if best and best != before and not (best in marks and before in marks):
            letters.append(Letter(signs[best], (at + 0.5) * step, confidence))
        elif best and confidence > letters[-1].confidence:  # the same letter, seen in the next step too
            letters[-1] = letters[-1]._replace(confidence=confidence)
        before = best
    return letters
