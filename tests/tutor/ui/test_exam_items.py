"""Picking a point on the figure and dragging a list into order, by mouse and by touch, wherever they are asked."""

import io
import os
import re
from contextlib import closing
from datetime import timedelta
from pathlib import Path

import pytest
from axe_playwright_python.sync_playwright import Axe
from PIL import Image
from playwright.sync_api import expect

import problem_bank
from problem_bank import Topic
from tests.harness import FROM_CHECKOUT, Server, assert_sound, free_port, screenshot, settle, wait_until
from tests.tutor.classroom.browsing import click, turn_to
from tests.tutor.classroom.school import PASSWORD, School
from tests.tutor.learning.students import parts_of, wrong
from tutor.classroom import sign_ins
from tutor.classroom.settings import Item
from tutor.learning import exams, practice
from tutor.learning.exam_paper import ExamSettings, set_paper
from tutor.store import Learner, open_database

PHONE = {"width": 375, "height": 700, "has_touch": True, "is_mobile": True, "dark": True}
DEVICES = pytest.mark.parametrize("options", [{}, PHONE], ids=["mouse", "touch"])


@pytest.fixture(scope="module")
def campus(tmp_path_factory):
    port, home = free_port(), tmp_path_factory.mktemp("items") / "home"
    server = Server([*FROM_CHECKOUT, "serve", "--classroom", "--no-browser", "--port", port], port, home).start()
    with closing(open_database(home / "tutor.db")) as database:
        school = School(database)
        school.url, school.start = server.url, school.start.replace(second=0) - timedelta(hours=1)
        yield school
    server.kill()
    assert "Traceback" not in server.output


@pytest.fixture
def visit(campus, new_page):
    errors = []

    def signed_in(who, address, **options):
        page, token = new_page(**options), sign_ins.sign_in(campus.visitor, who.login, PASSWORD).token
        page.on("pageerror", lambda error: errors.append(error))
        page.context.add_cookies([{"name": sign_ins.COOKIE, "value": token, "url": campus.url}])
        page.goto(f"{campus.url}/{address}")
        return page

    yield signed_in
    assert not errors


def middle(element):
    box = element.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def in_view(element):
    expect(element).to_be_visible()
    settle(element.page)
    element.evaluate("element => element.scrollIntoView({block: 'center'})")
    return element


def spot(page, letter):
    return page.locator(f".tutor-spot[data-letter={letter}]")


def pick(page, letter, touch=False):
    (page.touchscreen.tap if touch else page.mouse.click)(*middle(in_view(spot(page, letter))))


def is_picked(page, letter):
    expect(page.locator(f".tutor-chosen[data-letter={letter}]")).to_be_attached()
    expect(page.locator(".tutor-chosen")).to_have_count(1)
    expect(page.get_by_role("radio", name=f"Point {letter}")).to_be_checked()


def slide(page, start, end, touch):
    path = [{"x": start[0], "y": start[1] + (end[1] - start[1]) * step / 6} for step in range(7)]
    if touch:
        finger = page.context.new_cdp_session(page)
        for kind, points in [("Start", path[:1]), *(("Move", [at]) for at in path[1:]), ("End", [])]:
            finger.send("Input.dispatchTouchEvent", {"type": f"touch{kind}", "touchPoints": points})
    else:
        page.mouse.move(*start)
        page.mouse.down()
        page.mouse.move(**path[-1], steps=4)
        page.mouse.up()


def is_ordered(page, letters):
    expect(page.locator(".tutor-order-text b")).to_have_text([f"{letter}." for letter in letters.split(",")])


def arrange(page, letters, touch=False):
    in_view(page.locator(".tutor-order:has([role=status]:not(:empty))"))
    items = page.locator(".tutor-order li")
    for place, letter in enumerate(letters.split(",")):
        grip = page.locator(f".tutor-order [data-letter={letter}] .tutor-grip")
        slide(page, middle(grip), middle(items.nth(place)), touch)
        expect(items.nth(place)).to_have_attribute("data-letter", letter)
    is_ordered(page, letters)


def looks_right(page, name):
    assert_sound(page)
    found = Axe().run(page, context=".tutor-order, .tutor-figure, .tutor-plot, [class*=tutor-point-]").response
    assert [each["id"] for each in found["violations"] if each["impact"] in ("serious", "critical")] == []
    if folder := os.environ.get("SCREENSHOTS"):
        screenshot(page, Path(folder) / f"{page.viewport_size['width']}-{name}.png")


def drafts(campus, student):
    return practice.current(Learner(campus.database, student.learner)).drafts


@DEVICES
@pytest.mark.parametrize("family", ["slowest-point", "parts-of-the-curve"])
def test_a_point_is_picked_on_the_figure(campus, visit, family, options):
    problem, touch = problem_bank.draw(family, 3), bool(options)
    student, part = campus.student(len(family) * 2 + touch), problem.parts[0]
    page = visit(student, f"practice?code={problem.code}", **options)
    # Each target lies on its own ring. These points run from the top of the figure down, and the plot's left to right.
    in_view(spot(page, "D"))
    marks = getattr(problem.figure, "marks", None)
    drawn = sorted(marks, key=lambda each: each.x) if marks else sorted(problem.figure.points, key=lambda p: p.depth)
    assert sorted("ABCD", key=lambda each: middle(spot(page, each))[not marks]) == [each.label for each in drawn]
    for letter in "ABCD":
        # The middle of a ring has its letter, and around that is nothing but paper.
        picture = Image.open(io.BytesIO(spot(page, letter).screenshot())).convert("L")
        low, high = picture.crop((19, 19, 25, 25)).getextrema()
        assert high - low > 100

    pick(page, wrong(part), touch)
    is_picked(page, wrong(part))
    wait_until(page, lambda: drafts(campus, student) == {"answer": wrong(part)})
    page.reload()
    is_picked(page, wrong(part))
    looks_right(page, family)
    click(page, "Check")
    expect(page.locator(".tutor-incorrect")).to_be_visible()
    pick(page, part.letters, touch)
    is_picked(page, part.letters)
    click(page, "Check")
    expect(page.locator(".tutor-correct")).to_be_visible()
    expect(page.locator(".tutor-locked")).to_be_attached()
    pick(page, wrong(part), touch)
    is_picked(page, part.letters)


def test_a_point_follows_the_zoom_the_keyboard_and_another_tab(campus, visit):
    page = visit(campus.student(1), "practice?code=parts-of-the-curve-1s-3")
    before = middle(in_view(spot(page, "A")))
    other = page.context.new_page()
    other.goto(page.url)
    in_view(spot(other, "A"))
    page.get_by_role("radio", name="Point A").press("ArrowRight")
    is_picked(page, "B")
    is_picked(other, "B")
    click(page, "Full screen")
    wait_until(page, lambda: middle(spot(page, "A")) != before)
    pick(page, "C")
    is_picked(other, "C")
    for _ in range(3):
        click(page, "Zoom in")
    expect(page.locator(".tutor-spot[hidden]").first).to_be_attached()


@DEVICES
def test_a_list_is_dragged_into_order(campus, visit, options):
    problem, touch = problem_bank.draw("preload-sequence", 3), bool(options)
    student, part = campus.student(2 + touch), problem.parts[0]
    page = visit(student, f"practice?code={problem.code}", **options)
    arrange(page, "A,B,C,D,E", touch)  # each is taken up and put back
    click(page, "Check")
    expect(page.get_by_text("Give an answer first.")).to_be_visible()
    looks_right(page, "order-unanswered")
    expect(page.get_by_role("textbox", name="Put the work in order")).to_be_hidden()  # the toast left the styles alone
    click(page, "Keep this order")
    wait_until(page, lambda: drafts(campus, student) == {"answer": "A,B,C,D,E"})

    arrange(page, wrong(part), touch)
    wait_until(page, lambda: drafts(campus, student) == {"answer": wrong(part)})
    page.reload()
    is_ordered(page, wrong(part))
    click(page, "Check")
    expect(page.locator(".tutor-incorrect")).to_be_visible()
    looks_right(page, "order")
    other = page.context.new_page()
    other.goto(page.url)
    is_ordered(other, wrong(part))
    page.bring_to_front()
    arrange(page, part.letters, touch)
    is_ordered(other, part.letters)
    click(page, "Check")
    expect(page.locator(".tutor-correct")).to_be_visible()
    expect(page.locator(".tutor-order button")).to_have_count(0)
    is_ordered(page, part.letters)


@pytest.mark.parametrize(("family", "touched"), [("preload-sequence", "order-text"), ("parts-of-the-curve", "spot")])
def test_a_finger_still_scrolls_the_page(campus, visit, family, touched):
    page = visit(campus.student(40 + len(touched)), f"practice?code={family}-1s-1", **PHONE)
    target = in_view(page.locator(f".tutor-{touched}").first)
    x, y = middle(target)
    slide(page, (x, y), (x, y + 120), touch=True)
    wait_until(page, lambda: middle(target)[1] > y + 50)
    expect(page.locator(".tutor-chosen, .tutor-ranked")).to_have_count(0)


def test_in_a_mock_exam(campus, visit):
    def kinds(parts):
        return [getattr(part, "kind", "") for part in parts]

    student, settings = campus.student(4), ExamSettings(8, topics=(Topic("soil"),))
    papers = ((seed, kinds(each.parts[0] for each in set_paper(settings, seed))) for seed in range(200))
    learner = Learner(campus.database, student.learner)
    exam = exams.start(learner, settings, seed=next(seed for seed, asked in papers if {"point", "order"} <= set(asked)))
    parts = parts_of(learner, exam)
    point, order = map(kinds(parts).index, ("point", "order"))
    exams.go_to(learner, exam.id, order)
    page = visit(student, "exam")
    # The form is sent at each pause, which must not take the keyboard from the list.
    in_view(page.get_by_text("Not answered yet"))
    page.get_by_role("button", name="Move A down").press("Enter")
    expect(page.get_by_text("1 of 8 answered")).to_be_visible()
    settle(page)
    page.keyboard.press("Enter")
    is_ordered(page, "B,C,A,D")
    arrange(page, parts[order].letters)
    page.locator(".st-key-exam-navigator button").nth(point).click()
    pick(page, parts[point].letters)
    expect(page.get_by_text("2 of 8 answered")).to_be_visible()
    click(page, "Finish exam")
    click(page, "Finish and see results")
    expect(page.get_by_text("2 of 8 correct")).to_be_visible()
    for position in (point, order):
        page.locator("summary").filter(has_text=re.compile(rf"(?<!\d){position + 1}\. ")).click()
        settle(page)
    is_picked(page, parts[point].letters)
    is_ordered(page, parts[order].letters)


def test_in_an_assignment_and_its_review(campus, visit):
    student, work = campus.student(5), campus.assign(items=(Item("peak-strain", 1, 2), Item("casagrande-steps", 1, 3)))
    point, order = (campus.problem(student, work, number).parts[0] for number in (1, 2))
    page = visit(student, f"?assignment={work}")
    pick(page, wrong(point))
    click(page, "Check")
    expect(page.locator(".tutor-incorrect")).to_be_visible()
    click(page, "Next problem")
    arrange(page, order.letters)
    click(page, "Check")
    expect(page.get_by_text("Score 3 / 5")).to_be_visible()

    teacher = visit(campus.teacher, f"?assignment={work}&student={campus.place(student)}")
    is_picked(teacher, wrong(point))
    looks_right(teacher, "review-point")
    turn_to(teacher, 2)
    is_ordered(teacher, order.letters)
    looks_right(teacher, "review-order")
    teacher.goto(f"{campus.url}/?assignment={work}&tab=settings")
    expect(teacher.get_by_text("No order given.")).to_be_visible()
