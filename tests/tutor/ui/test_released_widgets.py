"""Released widgets that no page calls by these names."""

from streamlit.testing.v1 import AppTest


def test_a_conclusion_gives_the_answers():
    def page():
        import problem_bank
        from tutor.ui import widgets

        widgets.conclusion(problem_bank.load("nc-footing-1u-7"))

    app = AppTest.from_function(page, default_timeout=60).run()
    assert not app.exception
    assert any("2.13" in each.proto.body for each in app.get("html"))


def test_the_formula_sheet_is_at_its_released_address():
    from tutor.ui import formula_sheet, formulas

    assert (formula_sheet.formula_sheet, formula_sheet.show_entry) == (formulas.formula_sheet, formulas.show_entry)
