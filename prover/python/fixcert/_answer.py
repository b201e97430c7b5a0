"""What the checker accepted, and the ways to keep it and to show it."""

from __future__ import annotations

import html
import os
import secrets
import shutil
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import groupby
from pathlib import Path
from typing import Any

from ._commands import Error, InputError, effort_option, run_on, verify
from ._words import LETTERS, Word, spelt, tietze

_MAGIC = b"\x89FIXCERT"
#: A notebook shows no more of a statement, and waits no longer for a proof.
_SHOWN_CHARACTERS = 20_000
_DISPLAY_SECONDS = 60


@dataclass(frozen=True)
class Answer:
    """What the checker accepted. A claim that was not made is None.

    Words are in a, b, c, …, whatever the caller's names for the generators are.
    """

    #: The reduced images of a, b, c, ….
    map: tuple[str, ...]
    #: "automorphism", "proper-injective" or "non-injective".
    kind: str
    #: A free basis of the fixed subgroup.
    fix: tuple[str, ...] | None
    #: A free basis of the stable image.
    stable_image: tuple[str, ...] | None
    #: A word for each maximal outer fixed point, up to inversion.
    outer_fixed: tuple[str, ...] | None
    #: The checker's object: "hyperbolic", with an identity or with bounds.
    mapping_torus: Mapping[str, Any] | None
    #: The SHA-256 of the certificate.
    sha256: str
    #: The certificate file.
    certificate: bytes = field(repr=False)
    #: The checker's object: "left", "right" and "solution".
    twisted: Mapping[str, Any] | None = None
    #: The checker's object: "number", "lefschetz" and "classes".
    nielsen: Mapping[str, Any] | None = None
    #: The default claims that passed a limit, and were left out.
    omitted: tuple[str, ...] = field(default=(), compare=False)
    #: What the caller's group or text calls a, b, c, ….
    names: tuple[str, ...] = field(default=(), compare=False)
    _generators: tuple[Any, ...] = field(default=(), repr=False, compare=False)
    _effort: int = field(default=1, repr=False, compare=False)

    def element(self, word: Word) -> Any:
        """A word of this answer as an element of the caller's group, or else in its names."""
        letters = tietze(spelt(word, len(self.map)))
        runs = [
            (abs(n) - 1, len(list(run)) * (n // abs(n))) for n, run in groupby(letters)
        ]
        if not self._generators:
            names = self.names or LETTERS
            powers = (names[i] if k == 1 else f"{names[i]}^{k}" for i, k in runs)
            return "*".join(powers) or "1"
        factors = [self._generators[i] ** k for i, k in runs or [(0, 0)]]
        while len(factors) > 1:
            # Multiplying in pairs keeps a long word from taking quadratic time.
            pairs = zip(factors[::2], factors[1::2])
            factors = [x * y for x, y in pairs] + factors[len(factors) // 2 * 2 :]
        return factors[0]

    def save(self, path: str | os.PathLike[str], *, force: bool = False) -> None:
        """Writes the certificate, whole or not at all.

        A file that is not a certificate is replaced only with ``force``.
        """
        target = Path(os.path.realpath(Path(path).expanduser()))
        if os.path.lexists(target):
            if not target.is_file():
                raise FileExistsError(f"{path} is not a regular file")
            with target.open("rb") as old:
                if old.read(len(_MAGIC)) not in (_MAGIC, b"") and not force:
                    advice = "pass force=True to replace it"
                    raise FileExistsError(f"{path} is not a certificate; {advice}")
        if not target.parent.is_dir():
            raise FileNotFoundError(f"cannot write {path}: its folder does not exist")
        staged = target.with_name(f".fixcert-{secrets.token_hex(8)}.tmp")
        try:
            with staged.open("xb") as file:
                if target.exists():
                    shutil.copymode(target, staged)
                file.write(self.certificate)
                file.flush()
                os.fsync(file.fileno())
            staged.replace(target)
        finally:
            staged.unlink(missing_ok=True)

    def explain(self, format: str = "text", *, timeout: float | None = None) -> str:
        """The proof, as ``prover explain`` tells it in one of its formats.

        It uses the caller's names for the generators, if the format can set them.
        """
        arguments = ["explain", f"--format={format}", *effort_option(self._effort)]
        if self.names != LETTERS[: len(self.names)]:
            with suppress(InputError):
                named = [*arguments, f"--names={','.join(self.names)}"]
                return run_on(self.certificate, "prover", named, timeout)
        return run_on(self.certificate, "prover", arguments, timeout)

    def _repr_html_(self) -> str:
        """For a notebook: the checker's statement, and the proof with its pictures."""
        verify = ["verify", *effort_option(self._effort)]
        printed = run_on(self.certificate, "checker", verify, _DISPLAY_SECONDS)
        statement = printed.partition("\n")[2]
        if len(statement) > _SHOWN_CHARACTERS:
            statement = statement[:_SHOWN_CHARACTERS] + "…"
        shown = f"<pre>{html.escape(statement)}</pre>"
        try:
            page = self.explain("html", timeout=_DISPLAY_SECONDS)
        except Error as error:
            return f"{shown}<p>The proof is not shown: {html.escape(str(error))}</p>"
        # The frame keeps the page's styles in, and lets no script of the prover's run.
        source = page.replace("&", "&amp;").replace('"', "&quot;")
        style = "width: 100%; height: 36em; border: 1px solid #ccc; resize: vertical"
        frame = f'<iframe sandbox title="The proof" style="{style}" srcdoc="{source}">'
        return f"{shown}{frame}</iframe>"


def checked(certificate: bytes, effort: int, timeout: float | None) -> Answer:
    """The answer that the checker finds in these bytes."""
    verdict = verify(certificate, effort, timeout)

    def words(key: str) -> tuple[str, ...] | None:
        return tuple(verdict[key]) if key in verdict else None

    return Answer(
        map=tuple(verdict["map"].values()),
        kind=verdict["kind"],
        fix=words("fix"),
        stable_image=words("stable_image"),
        outer_fixed=words("outer_fixed"),
        mapping_torus=verdict.get("mapping_torus"),
        sha256=verdict["sha256"],
        certificate=certificate,
        twisted=verdict.get("twisted"),
        nielsen=verdict.get("nielsen"),
        names=LETTERS[: len(verdict["map"])],
        _effort=effort,
    )


def load(
    path: str | os.PathLike[str], *, effort: int = 1, timeout: float | None = None
) -> Answer:
    """Checks a certificate file, and returns what it proves. No prover is needed."""
    return checked(Path(path).expanduser().read_bytes(), effort, timeout)
