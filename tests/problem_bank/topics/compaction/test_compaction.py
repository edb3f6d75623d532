"""Compaction curves, field tests and relative density."""

import re
from itertools import product

import numpy as np
import pytest

from problem_bank import load, solve
from tests.problem_bank.topics.earthwork.checks import check_refused, drawn, right
from tests.problem_bank.topics.worked import case

CONE = {"sand_density": "1500 kg/m^3", "cone_mass": "1.5 kg", "mass_before": "8 kg", "soil_mass": "4 kg"}
LIMITS = {"e_max": 0.9, "e_min": 0.4}


def curve(*points, **more):
    return case("compaction", readings=[{"w": f"{w} %", "gamma_d": f"{dry} kN/m^3"} for w, dry in points], **more)


@pytest.mark.parametrize(
    ("points", "fitted"),
    [
        ([(15.2, 17.3), (8, 16), (10.5, 17.1), (17, 16.4), (12.1, 17.6)], (0, 2, 4)),
        ([(8, 16), (10, 17.5), (12, 17.6)], (0, 1, 2)),
        # The three highest all lie on the wet side, and their parabola peaks outside them.
        ([(8, 16), (10, 18), (12, 17.8), (14, 17.55)], (0, 1, 2)),
    ],
)
def test_the_peak_is_that_of_a_parabola(points, fitted):
    parabola = np.polyfit(*np.array(points)[list(fitted)].T, 2)
    optimum, solution = -parabola[1] / (2 * parabola[0]), solve(curve(*points))
    assert solution.value("w_opt", "%") == pytest.approx(optimum)
    assert solution.value("gamma_d_max") == pytest.approx(np.polyval(parabola, optimum))


def test_a_peak_read_by_eye_passes():
    for problem in drawn("proctor-curve", 30):
        rows = problem.solution.stages[0].given.rows("readings")
        dry, w = max((row.value("gamma").number / (1 + row.value("w").si), row.value("w").number) for row in rows)
        for part, by_eye in zip(problem.parts, (dry, w), strict=True):
            assert abs(by_eye - part.answer) <= part.margin, problem.code


def test_a_peak_fitted_to_three_figures_passes():
    def dry(row):
        """With 1 + w, the quotient, both or neither rounded."""
        moist, wet = row.value("gamma").number, 1 + row.value("w").si
        return [float(f"{moist / each:.{figures}g}") for each in (wet, round(wet, 2)) for figures in (9, 3)]

    for problem in [load("proctor-curve-1u-85"), *drawn("proctor-curve", 30)]:
        highest, optimum = sorted(problem.solution.stages[0].given.rows("readings"), key=dry)[-3:], problem.parts[1]
        for weights in product(*map(dry, highest)):
            a, b, _ = np.polyfit([row.value("w").number for row in highest], weights, 2)
            assert abs(-b / (2 * a) - optimum.answer) <= optimum.margin, problem.code


def test_only_what_a_result_needs_is_demanded():
    # UFC 3-220-20, Equation 3-2, with S = 1: 62.4 / (0.2 + 1 / 2.7).
    assert solve(case("compaction", "US", w="20 %", Gs=2.7)).value("gamma_zav") == pytest.approx(109.4, abs=0.05)
    assert solve(case("compaction", w="25 %", sand_cone=CONE | {"mass_after": "3.5 kg"})).value(
        "gamma_d"
    ) == pytest.approx(1.6 * 9.81)
    assert solve(case("compaction", gamma_d_max="20 kN/m^3", RC="90 %", w="10 %")).value("gamma") == pytest.approx(19.8)


def test_relative_density_is_the_same_by_voids_and_by_weights_and_both_ways():
    weights = {f"gamma_d_{end}": f"{2.65 * 9.81 / (1 + e)} kN/m^3" for end, e in (("max", 0.4), ("min", 0.9))}
    for limits in (LIMITS, weights):
        assert solve(case("relative_density", **limits, Gs=2.65, e=0.55)).value("Dr") == pytest.approx(70)
        assert solve(case("relative_density", **limits, Gs=2.65, Dr="70 %")).value("e") == pytest.approx(0.55)


def test_a_sand_looser_than_its_limit_is_warned_of():
    solution = solve(case("relative_density", **LIMITS, e=1))
    assert (solution.value("Dr"), len(solution.warnings)) == (pytest.approx(-20), 1)


@pytest.mark.parametrize(
    ("worked", "field", "words"),
    [
        (curve((8, 16), (10, 17)), "readings", "at least three"),
        (curve((8, 16), (10, 17), (12, 17.9)), "readings", "do not rise to a peak"),
        (curve((8, 17), (10, 17), (12, 17)), "readings", "do not rise to a peak"),
        (curve((8, 16), (10, 17), (10, 16.9), (12, 16)), "readings", "same water content"),
        (curve((12, 18), (16, 19.5), (20, 17), Gs=2.65), "readings[2].gamma_d", "would not fit in the voids"),
        (case("compaction", gamma_d_max="18 kN/m^3", gamma="19 kN/m^3"), "gamma_d", "add the water content"),
        (case("compaction", w="9 %", sand_cone=CONE | {"mass_after": "7 kg"}), "sand_cone.mass_after", "No sand"),
        (case("compaction", sand_cone=CONE | {"mass_after": "3 kg"}), "gamma_d", "add the water content"),
        (case("compaction", gamma="19 kN/m^3", sand_cone=CONE | {"mass_after": "3 kg"}), "gamma", "Leave out"),
        (case("compaction", RC="95 %"), "gamma_d_max", "missing"),
        (case("relative_density", e=0.6), "e_max", "either as void ratios"),
        (case("relative_density", e_max=0.4, e_min=0.9, e=0.6), "e_min", "swapped"),
        (case("relative_density", **LIMITS, gamma_d="16 kN/m^3"), "e", "add the specific gravity"),
        (case("relative_density", **LIMITS, e=0.6, Dr="60 %"), "Dr", "Leave out"),
        (case("relative_density", **LIMITS, n=0.45, Dr="60 %"), "n", "contradicts"),
    ],
)
def test_refused(worked, field, words):
    check_refused(worked, field, words)


def test_concept_keys():
    for problem in drawn("does-the-lift-pass"):
        _, _, maximum, optimum, moist, w = map(float, re.findall(r"\d+\.?\d*", problem.text))
        dense, damp = moist / (1 + w / 100) >= 0.95 * maximum, abs(w - optimum) <= 2
        assert (("meets" if damp else "water") if dense else ("unit" if damp else "fails both")) in right(problem)[0]
    for problem in drawn("shifted-proctor-curve"):
        more = "with the modified" in problem.text or "heavier" in problem.text
        assert right(problem) == ["γ_dmax rises and w_opt falls" if more else "γ_dmax falls and w_opt rises"]
    for problem in drawn("point-on-compaction-plot", 20):
        laboratory, saturated = problem.figure.series
        top, prompt = max(laboratory.y), problem.parts[0].prompt
        for mark in problem.figure.marks:
            limit = np.interp(mark.x, saturated.x, saturated.y)
            kind = "faulty" if mark.y > limit else "effort" if mark.y > top else "dried" if limit < top else "only more"
            assert (kind in prompt) == (mark.label == problem.parts[0].letters), problem.code
