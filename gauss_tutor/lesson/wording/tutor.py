"""What is wrong with a work file, a typed operation or a request for exercises."""

REFUSALS: dict[str, str | tuple[str, str]] = {}
NOTES: dict[str, str | tuple[str, str]] = {}
