"""Checking certificates."""

import json
import os
from contextlib import closing
from dataclasses import dataclass
from typing import SupportsFloat

from . import _native
from ._answer import Answer
from ._numbers import Integer, WrongType, describe
from ._progress import Progress
from ._running import follow, options


class Rejected(ValueError):
    """A certificate does not prove what it claims, or is none."""


@dataclass(frozen=True, repr=False)
class Verdict:
    """What a certificate was found to prove. It is true if no statement is incomplete."""

    #: Each claim, in the checker's own words.
    statements: list[str]
    #: How many have each status.
    proved: int
    infinite: int
    incomplete: int
    #: The published theorems that they rest on.
    theorems: list[str]
    summary: str

    def __bool__(self) -> bool:
        return self.incomplete == 0

    def __repr__(self) -> str:
        return "\n".join([*self.statements, self.summary])


def verify(
    certificate: Answer | str | bytes | os.PathLike[str],
    *,
    timeout: SupportsFloat | None = None,
    threads: Integer | None = None,
    progress: Progress = None,
) -> Verdict:
    """Checks a certificate, with code that shares nothing with the solver.

    It takes the certificate's text, the path of its file, or an answer that holds it. It checks
    `threads` statements at once, by default one for each core. That changes no result.

    >>> import lrn
    >>> proof = lrn.solve(2, 1).certificate
    >>> lrn.verify(proof).proved
    1
    >>> try:
    ...     lrn.verify(proof.replace('"c2":"1"', '"c2":"3"'))
    ... except lrn.Rejected:
    ...     print("rejected")
    rejected

    Raises:
        Rejected: If it does not prove its claims.
        TimeoutError: If `timeout` seconds did not suffice, which says nothing of the certificate.
    """
    texts = json.dumps(options(timeout=timeout, threads=threads))
    with closing(follow(_native.verify(_source(certificate), texts), progress)) as events:
        (event,) = events
    if "rejected" in event:
        raise Rejected(event["rejected"])
    if "undecided" in event:
        raise TimeoutError(f"{event['undecided']}; there is no verdict")
    return Verdict(**event)


def _source(certificate: object) -> bytes | str:
    """The bytes of a certificate, or the name of its file."""
    if isinstance(certificate, Answer):
        if certificate.certificate is None:
            raise ValueError("; ".join(["this answer has no certificate", *certificate.notes]))
        certificate = certificate.certificate
    if isinstance(certificate, bytes):
        return certificate
    if isinstance(certificate, str) and certificate.lstrip("\ufeff \t\r\n").startswith("{"):
        return certificate.encode()
    if isinstance(certificate, str | os.PathLike):
        if os.path.isdir(certificate):
            raise ValueError(f"cannot read {certificate}: it is a folder")
        return os.fsdecode(certificate)
    raise WrongType(f"expected a certificate, and found {describe(certificate)}")
