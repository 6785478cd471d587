"""What a number is. The other number systems are imported where they are first needed."""

from gauss_tutor.fields.base import Field
from gauss_tutor.fields.rationals import RATIONALS

__all__ = ["RATIONALS", "Field"]
