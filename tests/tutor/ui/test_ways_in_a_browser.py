"""Each way of working, in Chromium. The tests share one server, and each works its problem in its own way."""

import re
import time

import pytest
from playwright.sync_api import expect

import problem_bank
from tests.harness import FROM_CHECKOUT, PATIENCE, Server, assert_sound, free_port, settle
from tutor.grading import find_the_error
from tutor.learning import practice
from tutor.store import Learner, shared_database

# γ_sat = 117.1 pcf, σ′0 = 1076 psf, P = 115.6 kip, Δσ = 751 psf, σ′f = 1827 psf, S = 2.13 in.
CODE = "nc-footing-1u-7"


@pytest.fixture(scope="module")
def shared_server(tmp_path_factory):
    port = free_port()
    server = Server([*FROM_CHECKOUT, "--no-browser", "--port", port], port, tmp_path_factory.mktemp("ways") / "home")
    yield server.start()
    server.kill()
    assert "Traceback" not in server.output


def visit(page, server, query):
    page.goto(f"{server.url}/?{query}")
    expect(button(page, "Check")).to_be_visible()
    settle(page)


def button(page, name):
    return page.get_by_role("button", name=re.compile(f"(^| ){name}$"))


def boxes(page):
    return page.get_by_test_id("stForm").first.get_by_role("textbox")


def enter(box, text):
    box.fill(text)
    box.press("Enter")


def test_hints_then_intermediate_values_then_carried_credit(page, shared_server):
    visit(page, shared_server, f"code={CODE}")
    for rung in (1, 2, 3):
        button(page, "Hint").click()
        expect(page.get_by_text(re.compile(f"Hint {rung}[: ]"))).to_be_visible()
    expect(page.locator(".tutor-hint .katex").last).to_be_visible()

    enter(boxes(page).nth(2), "0.37")
    page.get_by_text("Check my intermediate values").click()
    page.get_by_role("textbox", name="Initial effective stress, σ").fill("1076")
    enter(page.get_by_role("textbox", name="Stress increase, Δσ"), "100")
    expect(page.get_by_text("first goes wrong at “Stress increase”")).to_be_visible()

    # With Δσ = 100 psf, S = 9.278 log(1176 / 1076) = 0.358 in.
    boxes(page).nth(1).fill("100")
    enter(boxes(page).nth(2), "0.358")
    expect(page.get_by_text("Correct, given your earlier answer")).to_be_visible()
    assert_sound(page)


def test_guided_by_keyboard_on_a_phone(new_page, shared_server):
    page = new_page(width=375, dark=True)
    visit(page, shared_server, f"code={CODE}&mode=guided")
    enter(boxes(page), "130")
    expect(page.locator(".tutor-incorrect")).to_be_visible()
    expect(boxes(page)).to_have_count(1)
    boxes(page).clear()
    for place, text in enumerate(["117.1", "1076", "115.6 kip", "751", "1076 + 751"]):
        expect(boxes(page).nth(place)).to_be_focused()
        page.keyboard.type(text)
        page.keyboard.press("Enter")
        expect(page.locator(".tutor-correct")).to_have_count(place + 1)
    page.get_by_text("Virgin compression only").click()
    button(page, "Check").click()
    expect(boxes(page)).to_have_count(6)
    button(page, "Show me").click()
    expect(page.locator(".tutor-step .katex-html").last).to_contain_text("2.133")
    expect(button(page, "Check")).to_be_disabled()
    assert_sound(page)


def test_multiple_choice_explains_a_wrong_pick(page, shared_server):
    visit(page, shared_server, f"code={CODE}&mode=choice")
    options = page.get_by_role("radiogroup", name="settlement?").locator("label")
    expect(options).to_have_count(4)
    options.filter(has_not_text="2.13").first.click()
    button(page, "Check").click()
    expect(page.locator(".tutor-incorrect")).to_contain_text(re.compile(r"Incorrect.{40,}You chose [AB]"))
    options.filter(has_text="2.13").click()
    button(page, "Check").click()
    expect(page.locator(".tutor-correct")).to_be_visible()
    assert_sound(page)


def test_find_the_error_then_put_it_right(page, shared_server):
    faulty = find_the_error(problem_bank.load(CODE))
    visit(page, shared_server, f"code={CODE}&mode=find-error")
    expect(page.locator(".tutor-step")).to_have_count(len(faulty.steps))
    expect(boxes(page)).to_have_count(0)
    options = page.get_by_role("radiogroup", name="first step with a mistake").locator("label")
    options.nth(faulty.wrong - 1).click()
    button(page, "Check").click()
    expect(page.locator(".tutor-incorrect")).to_be_visible()
    options.nth(faulty.wrong).click()
    button(page, "Check").click()
    enter(boxes(page), "2.13")
    expect(page.locator(".tutor-correct")).to_have_count(2)
    assert_sound(page)


def test_the_address_follows_the_problem_and_what_if_opens_it_in_self_check(page, shared_server):
    visit(page, shared_server, "code=pile-group-1s-3")
    button(page, "Another like this").click()
    expect(page).to_have_url(re.compile(r"code=pile-group-\ds-(?!3$)\d+$"))
    page.go_back()
    expect(page.get_by_text("pile-group-1s-3")).to_be_visible()
    page.get_by_role("link", name="What if").click()
    expect(page).to_have_title("Self-check · Settlement Tutor")
    expect(page.get_by_text("pile-group-1s-3").first).to_be_visible()
    assert_sound(page)


def test_a_refresh_or_a_crash_mid_problem_loses_nothing(page, server):
    visit(page, server, f"code={CODE}")
    enter(boxes(page).first, "51.5 kPa")
    expect(page.locator(".tutor-correct")).to_be_visible()
    button(page, "Hint").click()
    expect(page.locator(".tutor-hint")).to_be_visible()
    boxes(page).nth(1).fill("2300*(8/14")  # never sent with Check, and the box is never left
    learner, deadline = Learner(shared_database()), time.monotonic() + PATIENCE
    while practice.current(learner).drafts.get("delta_sigma[1]") != "2300*(8/14":
        assert time.monotonic() < deadline
        page.wait_for_timeout(50)

    for interruption in (page.reload, lambda: page.goto(server.restart().url)):
        interruption()
        expect(boxes(page).nth(1)).to_have_value("2300*(8/14")
        expect(boxes(page).first).to_have_value("51.5 kPa")
        expect(page.locator(".tutor-correct")).to_be_visible()
        expect(page.locator(".tutor-hint")).to_be_visible()
        expect(page).to_have_url(re.compile(f"code={CODE}$"))


def test_enter_checks_the_next_problem_too_when_it_has_as_many_parts(page, shared_server):
    visit(page, shared_server, "code=sliding-block-1u-3")
    for box, part in zip(boxes(page).all(), problem_bank.load("sliding-block-1u-3").parts, strict=True):
        box.fill(f"{part.answer:.4g}")
    page.keyboard.press("Enter")
    expect(button(page, "Check")).to_be_disabled()
    button(page, "Another like this").click()
    expect(boxes(page).first).to_be_empty()
    settle(page)
    expect(boxes(page)).to_have_count(2)
    enter(boxes(page).first, "1")
    expect(page.locator(".tutor-incorrect")).to_be_visible()
    expect(page.locator(".tutor-hint")).to_have_count(0)
