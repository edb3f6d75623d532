"""Proctor tests, field density tests, and relative density."""

from dataclasses import replace

from problem_bank.families import Ask, Draw, Level, Question, Topic, family, sites
from problem_bank.families.source import to_step
from problem_bank.sheet import Value
from problem_bank.sheet.numerals import rounded
from problem_bank.topics.compaction.curves import Curve, curve
from problem_bank.topics.earthwork.fairness import require_telling
from problem_bank.topics.earthwork.families import fill_volume
from problem_bank.topics.earthwork.routes import GRAVITY
from problem_bank.topics.earthwork.samples import Sample, percent, unit_weight

_DRY = Ask("gamma_d", "What is the dry unit weight of the fill?")
_RC = Ask("RC", "What is the relative compaction of the fill?")
# A curve that is drawn by eye puts the peak within about half a point of water content.
_BY_EYE = 0.05


def _readings(draw: Draw, soil: Curve, key: str, off_peak: float = 0.0) -> list[dict[str, Value]]:
    """Five points, the highest so near the peak that any fair curve through them gives the same answer."""
    nearest, below = soil.optimum + off_peak + draw.between(-0.003, 0.003), draw.pick(1, 2, 2)
    contents = [percent(nearest + 0.024 * n + (n and draw.between(-0.003, 0.003))) for n in range(-below, 5 - below)]
    return [{"w": w, key: unit_weight(draw, soil.dry(w.si) * (1 + w.si if key == "gamma" else 1))} for w in contents]


def _tilted(readings: list[dict[str, Value]], peak: float, wetter: bool) -> list[dict[str, Value]]:
    """The dry unit weights as work to three figures may leave them, at its worst for a peak on this side."""
    tilted = []
    for reading in readings:
        w, moist = reading["w"], reading["gamma"]
        exact = [moist.number / (1 + w.si), moist.number / rounded(1 + w.si, 3)]
        dry = (max if (w.si > peak) == wetter else min)(*exact, *(rounded(each, 3) for each in exact))
        tilted.append({"w": w, "gamma_d": replace(moist, si=dry * moist.unit.factor)})
    return tilted


def _field(draw: Draw, soil: Curve) -> tuple[float, Value]:
    """The dry unit weight and the water content of a lift, which may or may not pass."""
    return soil.maximum * draw.between(0.88, 0.98), percent(max(soil.optimum, 0.145) + draw.between(-0.02, 0.015))


@family(Topic.COMPACTION, Level.FE, after=("voids-from-unit-weight",))
def proctor_curve(draw: Draw) -> Question:
    """The peak of a Proctor curve."""
    soil = curve(draw)
    readings = _readings(draw, soil, "gamma", draw.pick(-0.006, 0.006))
    case = draw.case("compaction", readings=readings, Gs=soil.gs)
    peak = draw.solve(case).result("w_opt").si
    # The peak is off the highest reading, but not so far that taking that reading for it is graded wrong.
    highest = max(readings, key=lambda each: each["gamma"].si / (1 + each["w"].si))["w"].si
    draw.require(0.005 < abs(highest - peak) < _BY_EYE * peak)
    for wetter in (True, False):
        moved = draw.solve(draw.case("compaction", readings=_tilted(readings, peak, wetter))).result("w_opt").si
        draw.require(abs(moved - peak) < 0.85 * _BY_EYE * peak)
    require_telling(draw, case, "moist-for-dry", "w_opt", by=_BY_EYE)
    text = (
        f"The table gives the moist unit weights from a standard Proctor test on a {soil.soil}, whose solids have "
        f"G_s = {soil.gs:g}. Take the peak of a smooth curve of dry unit weight against water content."
    )
    ask = [
        Ask("gamma_d_max", "What is the maximum dry unit weight?"),
        Ask("w_opt", "What is the optimum water content?", band=_BY_EYE),
    ]
    return Question([case], text, ask)


@family(Topic.COMPACTION, Level.FE, after=("proctor-curve",))
def relative_compaction(draw: Draw) -> Question:
    """Relative compaction of a lift."""
    soil = curve(draw)
    dry, w = _field(draw, soil)
    moist, maximum = unit_weight(draw, dry * (1 + w.si)), unit_weight(draw, soil.maximum)
    laboratory: dict[str, object] = {"gamma_d_max": maximum}
    test = (
        f"A standard Proctor test gave a maximum dry unit weight of {maximum}, at an optimum water content of "
        f"{percent(soil.optimum, 0.5)}."
    )
    if draw.chance(0.4):
        laboratory, test = {"readings": _readings(draw, soil, "gamma_d")}, "The table gives its standard Proctor test."
    text = (
        f"A nuclear gauge on a lift of {soil.soil} fill reads a moist unit weight of {moist} and a water content of "
        f"{w}. {test}"
    )
    case = draw.case("compaction", **laboratory, gamma=moist, w=w)
    return Question([case], text, draw.pick([_RC], [_DRY, _RC]))


@family(Topic.COMPACTION, Level.FE, after=("relative-compaction",))
def sand_cone(draw: Draw) -> Question:
    """Field density by the sand cone."""
    soil = curve(draw)
    (dry, w), hole = _field(draw, soil), draw.between(1.3e-3, 2.1e-3)
    density = draw.amount((1400, 1620, 10), "kg/m^3", (88, 101, 0.5), "pcf")
    sand = density.to("kN/m^3")

    def weighed(kilonewtons: float) -> Value:
        pounds = draw.rounded(kilonewtons, 1, "N", 0.01, "lb")
        return draw.by_units(Value.of(to_step(kilonewtons / GRAVITY.si, 0.01), "kg"), pounds)

    cone, before = sand * draw.between(0.95e-3, 1.15e-3), draw.between(0.066, 0.078)
    test = {
        "sand_density": density,
        "cone_mass": weighed(cone),
        "mass_before": weighed(before),
        "mass_after": weighed(before - cone - sand * hole),
        "soil_mass": weighed(dry * (1 + w.si) * hole),
    }
    maximum, amount = unit_weight(draw, soil.maximum), draw.by_units("mass", "weight")
    text = sites.paragraphs(
        f"A sand cone test is run on a {soil.soil} fill. The {amount} of the jar, cone and sand is "
        f"{test['mass_before']} before the test and {test['mass_after']} after it. It takes {test['cone_mass']} of "
        f"sand to fill the cone and base plate. The sand's calibrated {draw.by_units('density', 'unit weight')} is "
        f"{density}.",
        f"The soil from the hole has a moist {amount} of {test['soil_mass']} and a water content of {w}. Its maximum "
        f"dry unit weight is {maximum}.{draw.by_units(' Take g = 9.81 m/s².', '')}",
    )
    volume = Ask("hole_volume", "What is the volume of the hole?", draw.by_units("cm^3", "ft^3"))
    case = draw.case("compaction", sand_cone=test, w=w, gamma_d_max=maximum)
    return Question([case], text, draw.pick([_DRY, _RC], [volume, _RC], [volume, _DRY, _RC]))


@family(Topic.COMPACTION, Level.FE, after=("proctor-curve",))
def zero_air_voids(draw: Draw) -> Question:
    """Zero air voids."""
    soil = curve(draw)
    w = percent(soil.optimum + draw.between(-0.01, 0.03))
    dry = soil.dry(w.si) * draw.between(0.96, 1)
    key, kind, weight = draw.pick(("gamma_d", "dry", dry), ("gamma", "moist", dry * (1 + w.si)))
    stated = unit_weight(draw, weight)
    text = (
        f"A {soil.soil} with G_s = {soil.gs:g} is compacted at a water content of {w} to a {kind} unit weight of "
        f"{stated}. {sites.water(draw)}"
    )
    limit = draw.pick(
        "What is the zero-air-voids dry unit weight at this water content?",
        "What dry unit weight would the soil have if all its air were driven out, with no loss of water?",
    )
    ask = [Ask("gamma_zav", limit), Ask("S", "What is the degree of saturation of the soil as compacted?")]
    return Question([draw.case("compaction", w=w, Gs=soil.gs, **{key: stated})], text, ask)


def _sand(draw: Draw, density: float) -> tuple[Sample, float, float]:
    """A moist sand at this relative density, with its maximum and minimum void ratios."""
    least = draw.number(0.4, 0.55, 0.01)
    most = to_step(least + draw.number(0.36, 0.48, 0.01), 0.01)
    name = draw.pick("clean sand", "fine sand", "medium sand", "dune sand")
    e = most - density * (most - least)
    return Sample(name, draw.number(2.64, 2.68, 0.01), e, draw.number(0.06, 0.14, 0.005)), most, least


@family(Topic.COMPACTION, Level.FE, after=("voids-from-unit-weight",))
def relative_density(draw: Draw) -> Question:
    """Relative density of a sand."""
    by_weight = draw.chance()
    sand, most, least = _sand(draw, draw.between(0.55, 0.72 if by_weight else 0.85))
    dry, moist, w = unit_weight(draw, sand.dry), unit_weight(draw, sand.moist), percent(sand.w)
    given: dict[str, object] = {"gamma_d": dry}
    found, ask = f"a dry unit weight of {dry}", [Ask("Dr", "What is the relative density?")]
    if draw.chance():
        given, found = {"gamma": moist, "w": w}, f"a moist unit weight of {moist} and a water content of {w}"
    if by_weight:
        loose, dense = (unit_weight(draw, replace(sand, e=e).dry) for e in (most, least))
        given |= {"gamma_d_min": loose, "gamma_d_max": dense}
        limits = f"In the laboratory, its minimum and maximum dry unit weights are {loose} and {dense}."
    else:
        given |= {"e_max": most, "e_min": least, "Gs": sand.gs}
        limits = f"In the laboratory, e_max = {most:g}, e_min = {least:g} and G_s = {sand.gs:g}. {sites.water(draw)}"
        ask.insert(0, Ask("e", "What is the void ratio in place?"))
    text = f"A deposit of {sand.name} has {found}. {limits}"
    return Question([draw.case("relative_density", **given)], text, ask)


@family(Topic.COMPACTION, Level.FE, after=("relative-density",))
def sand_at_a_density(draw: Draw) -> Question:
    """Unit weight at a specified relative density."""
    density = percent(draw.number(0.65, 0.85, 0.05))
    sand, most, least = _sand(draw, density.si)
    w = percent(sand.w)
    text = (
        f"A backfill of {sand.name} is to be compacted to a relative density of {density}, at a water content of {w}. "
        f"The sand has e_max = {most:g}, e_min = {least:g} and G_s = {sand.gs:g}. {sites.water(draw)}"
    )
    key, kind = draw.pick(("gamma_d", "dry"), ("gamma", "moist"))
    ask = [Ask("e", "What void ratio must it reach?"), Ask(key, f"What {kind} unit weight must it reach?")]
    return Question([draw.case("relative_density", e_max=most, e_min=least, Dr=density, Gs=sand.gs, w=w)], text, ask)


@family(Topic.COMPACTION, Level.PE, after=("relative-compaction", "haul-and-water"))
def fill_to_specification(draw: Draw) -> Question:
    """Borrow for a fill with a compaction specification."""
    soil, volume = curve(draw), fill_volume(draw)
    share, maximum = percent(draw.pick(0.9, 0.92, 0.95, 0.95)), unit_weight(draw, soil.maximum)
    optimum, natural = percent(soil.optimum, 0.5), percent(soil.optimum - draw.between(0.035, 0.065), 0.5)
    moist = unit_weight(draw, share.si * soil.maximum * draw.between(0.82, 0.91) * (1 + natural.si))
    text = sites.paragraphs(
        f"An embankment of {volume} is to be built at a relative compaction of {share}, at the optimum water content. "
        f"A standard Proctor test on the {soil.soil} gave a maximum dry unit weight of {maximum}, at an optimum "
        f"water content of {optimum}.",
        f"In the borrow pit, the soil has a moist unit weight of {moist} and a water content of {natural}. Its solids "
        f"have G_s = {soil.gs:g}. No soil or water is lost.{draw.by_units('', ' A ton is 2,000 lb.')}",
    )
    specified = draw.case("compaction", gamma_d_max=maximum, RC=share).named("spec", "Specification")
    dug = draw.case("borrow", fill={"volume": volume, "w": optimum}, pit={"gamma": moist, "w": natural, "Gs": soil.gs})
    ask = [
        Ask("borrow.volume", "What volume must be dug from the pit, measured in place?"),
        Ask("borrow.water_added", "What weight of water must be added?", draw.by_units("kN", "ton")),
    ]
    return Question([specified, dug.named("borrow", **{"fill.gamma_d": "spec.gamma_d"})], text, ask)
