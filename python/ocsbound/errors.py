"""Why there is no answer. No error stands for "unreachable" or "holds".

A file that cannot be read or written raises `OSError`.
"""


class Error(Exception):
    """The base of this package's errors."""


class InputError(Error, ValueError):
    """Bad input. The message names the place and the cause."""


class LimitError(Error):
    """The work gave up at a limit of size or at the memory budget. The answer is unknown."""


class InvalidCertificate(Error):
    """The checker rejects a certificate. The message names the first rule that it breaks."""


class InternalError(Error):
    """Two of ocsbound's own algorithms disagree, which is a bug in it."""


class ReaderWarning(UserWarning):
    """A file was read, but something in it had to be guessed."""
