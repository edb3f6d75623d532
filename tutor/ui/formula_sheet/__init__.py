"""The released home of two names of `tutor.ui.formulas`."""

from tutor.ui.formulas import formula_sheet, show_entry

__all__ = ["formula_sheet", "show_entry"]
