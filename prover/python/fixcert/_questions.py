"""Asking the prover, and confirming that the checker's answer is to what was asked."""

from __future__ import annotations

import re
import warnings
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from typing import Any, Union

from ._answer import Answer, checked
from ._commands import Error, effort_option, run, scratch
from ._maps import Given, Map, given, require_in_group
from ._words import LETTERS, Word, group_of, spelt

_DEFAULTS = ("fix", "stable-image", "outer-fixed", "mapping-torus")
_CLAIMS = (*_DEFAULTS, "twisted", "nielsen")

_Argument = Union[Word, Map, None]


def _images(a: object, b: object, others: Sequence[object]) -> list[Any]:
    if a is None or (b is None and others):
        raise TypeError("give a map, or the images of a, b, c, … in order")
    return [a] if b is None else [a, b, *others]


def _are_images(words: list[Any]) -> bool:
    try:
        given(words)
    except (TypeError, ValueError):
        return False
    return True


def _split_claims(arguments: list[Any]) -> tuple[list[Any], Iterable[str]]:
    """Takes off the claims that may follow a whole map, or two images."""
    *images, last = arguments
    if len(images) not in (1, 2) or group_of(last) is not None:
        return arguments, ()
    if isinstance(last, str) or not isinstance(last, Iterable):
        return (images, last) if last in _CLAIMS else (arguments, ())
    items = list(last)
    if items and all(isinstance(item, str) for item in items):
        return images, items
    if not items:
        # An empty list is the identity only as the second image, or if the others use c.
        images = [list(x) if isinstance(x, Iterator) else x for x in images]
        is_pair = len(images) == 2
        if _are_images(images) if is_pair else not _are_images([*images, items]):
            return images, ()
    return [*images, items], ()


def _side(word: Word, source: Given) -> str:
    """One side of a twisted equation, as the prover is to read it."""
    if source.images is None:
        if not isinstance(word, str):
            raise TypeError("with a map in this notation, give both sides as strings")
        return word or "1"
    names = [str(x) for x in source.generators] or source.names
    require_in_group(word, names or LETTERS[: len(source.images)])
    return spelt(word, len(source.images), source.names) or "1"


def _emit(text: str, options: list[str], timeout: float | None) -> tuple[bytes, str]:
    """The prover's certificate, and what it printed."""
    with scratch() as folder:
        source, target = folder / "map.txt", folder / "cert.bin"
        source.write_bytes(text.encode())
        emit = ["emit", "--file", str(source), "-o", str(target), *options]
        printed = run("prover", emit, timeout)
        if not target.is_file():
            raise Error("the prover wrote no certificate")
        return target.read_bytes(), printed


def _missing(answer: Answer, asked: Sequence[str], is_general: bool) -> tuple[str, ...]:
    """The default claims that were left out. Any other that is missing is an error."""
    has_outer = not is_general and answer.kind != "automorphism"
    expected = asked or [x for x in _DEFAULTS if has_outer or x != "outer-fixed"]
    missing = [x for x in expected if getattr(answer, x.replace("-", "_")) is None]
    if missing and (asked or not is_general or missing == expected):
        raise Error(f"the certificate does not make the claim {missing[0]}")
    return tuple(missing)


def prove(
    a: _Argument,
    b: _Argument | Iterable[str] = None,
    *others: Word | Iterable[str],
    claims: Iterable[str] | None = None,
    left: Word | None = None,
    right: Word | None = None,
    rules: str = "auto",
    effort: int = 1,
    timeout: float | None = None,
) -> Answer:
    """Prove and check claims about a map, or about the map with these images.

    The claims are "fix", "stable-image", "outer-fixed", "mapping-torus", "nielsen" and
    "twisted", which is about ``left`` = ψ(W)·``right``·W⁻¹. With none, each of the
    first four that applies is proved. ``rules`` and ``effort`` are the prover's
    options. ``timeout`` is in seconds, for each of the commands.

    >>> answer = prove("ab", "1")
    >>> answer.kind, answer.fix
    ('non-injective', ('ab',))
    """
    arguments = _images(a, b, others)
    if claims is None:
        arguments, claims = _split_claims(arguments)
    asked = [claims] if isinstance(claims, str) else list(claims)
    for claim in asked:
        if claim not in _CLAIMS:
            raise ValueError(f"{claim!r} is not one of the claims {', '.join(_CLAIMS)}")
    if left is not None and "twisted" not in asked:
        asked.append("twisted")
    if left is None and ("twisted" in asked or right is not None):
        raise ValueError("the claim twisted needs the word U, as left=U")
    source = given(arguments)
    both = (("left", left), ("right", right))
    sides = {key: _side(word, source) for key, word in both if word is not None}
    options = [f"--claim={claim}" for claim in asked] + effort_option(effort)
    options += [f"--{key}={word}" for key, word in sides.items()]
    options += [] if rules == "auto" else [f"--rules={rules}"]

    certificate, printed = _emit(source.text, options, timeout)
    answer = checked(certificate, effort, timeout)
    if source.images not in (None, answer.map):
        raise Error("the certificate is for another map")
    omitted = _missing(answer, asked, len(answer.map) != 2 or rules != "auto")
    if sides and source.images and answer.twisted:
        stated = {
            x: answer.twisted[x] or "1"
            for x, _ in both
            if answer.twisted[x] is not None
        }
        if stated != sides:
            raise Error("the certificate is for another equation")
    if omitted:
        advice = "ask for it by name to see the limit, or raise effort"
        warnings.warn(f"{', '.join(omitted)} is left out; {advice}", stacklevel=2)
    declared = None if source.images else re.search(r"F = F\((.*)\) given", printed)
    names = tuple(declared[1].split(", ")) if declared else source.names
    return replace(
        answer,
        omitted=omitted,
        names=names if len(names) == len(answer.map) else answer.names,
        _generators=source.generators,
    )


def fixed_subgroup(
    a: _Argument, b: Word | None = None, *others: Word, **options: Any
) -> tuple[str, ...]:
    """A free basis of the subgroup that the map fixes. The options are those of `prove`."""
    basis = prove(a, b, *others, claims="fix", **options).fix
    assert basis is not None
    return basis


def stable_image(
    a: _Argument, b: Word | None = None, *others: Word, **options: Any
) -> tuple[str, ...]:
    """A free basis of the intersection of the images of all powers of the map."""
    basis = prove(a, b, *others, claims="stable-image", **options).stable_image
    assert basis is not None
    return basis


def is_hyperbolic_mapping_torus(
    a: _Argument, b: Word | None = None, *others: Word, **options: Any
) -> bool:
    """Whether the mapping torus of the map is a word-hyperbolic group."""
    torus = prove(a, b, *others, claims="mapping-torus", **options).mapping_torus
    assert torus is not None
    return bool(torus["hyperbolic"])


def nielsen_number(
    a: _Argument, b: Word | None = None, *others: Word, **options: Any
) -> int:
    """The number of Nielsen classes of non-zero index."""
    nielsen = prove(a, b, *others, claims="nielsen", **options).nielsen
    assert nielsen is not None
    return int(nielsen["number"])


def twisted_conjugator(
    a: _Argument,
    b: Word | None = None,
    *others: Word,
    left: Word,
    right: Word,
    **options: Any,
) -> str | None:
    """A word W with ``left`` = ψ(W)·``right``·W⁻¹, or None. The identity is "".

    >>> twisted_conjugator("aa", "bb", "cc", left="c", right="1")
    'c'
    """
    if right is None:
        raise TypeError('give the word V as right=V; the identity is "1"')
    twisted = prove(a, b, *others, claims=(), left=left, right=right, **options).twisted
    assert twisted is not None
    return None if twisted["solution"] is None else str(twisted["solution"]["W"])
