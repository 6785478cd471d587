"""The sentences for the codes of refusals and notes."""
