"""The ways in which computing a value can fail."""


class Fault(Exception):
    """An operation has no value. `code` is the diagnostic's; `complaint` follows its subject."""

    def __init__(self, code: str, complaint: str, operand: int | None = None) -> None:
        self.code = code
        self.complaint = complaint
        # The index of the operand that is the subject, if that is not the whole operation.
        self.operand = operand
        # Where it arose, if that is inside a formula that the operation was trying out.
        self.place: object = None

    def sentence(self, subject: str) -> str:
        return f"{subject} {self.complaint}."


class DomainError(Fault):
    """Its subject is the function or operator, and its complaint names the offending value."""

    def __init__(self, complaint: str) -> None:
        super().__init__("domain-error", complaint)


class Undecided(Fault):
    """The balls are too wide to answer. More precision may help."""

    def __init__(self) -> None:
        super().__init__("precision-lost", "cannot be pinned down with 5,000 digits of precision")


class MetTolerance(Exception):
    """The formula of a call such as `solve` has met a value with a tolerance."""


def out_of_range(is_tiny: bool = False) -> Fault:
    if is_tiny:
        return Fault("too-large", "is too close to zero: the limit of magnitude is 1e-10^17")
    return Fault("too-large", "is too large: the limit of magnitude is 1e+10^17")
