"""Their messages are those of the command."""


class Error(Exception):
    """The base of quaysim's exceptions."""


class InputError(Error, ValueError):
    """Bad input. The message has a line for each mistake, with its file, line and remedy."""


class PolicyError(Error):
    """A Python policy raised or gave a bad answer. The message has the run, the time and the traceback."""


class RunError(Error):
    """A run could not finish. The message says who waits for what."""


class InputWarning(UserWarning):
    """A doubt about the input, or about the answer."""
