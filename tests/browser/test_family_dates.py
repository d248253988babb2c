from playwright.sync_api import expect

from tests.browser.looking import MARKUP, fetch_feed


def test_the_form_asks_what_concerns_the_date_and_shows_its_days_before_saving(visit):
    page = visit("/?place=Kochi&calendar=malayalam")
    page.get_by_role("button", name="Add family dates").click()
    by, preview = page.get_by_label("keeps the day by"), page.locator("#date-preview")
    expect(by).to_be_hidden()
    expect(page.get_by_label("Chandrashtama")).to_be_visible()

    page.get_by_label("Whose", exact=True).fill("Achan")
    page.get_by_label("What").select_option("shraddha")
    expect(by).to_have_value("star")
    expect(page.get_by_label("Chandrashtama")).to_be_hidden()
    page.get_by_label("Date", exact=True).fill("2018-08-30")  # Revathi ended at about 20:00
    expect(preview.locator("time")).to_have_count(6)
    page.get_by_label("Chingam Revathi").check()
    page.get_by_role("button", name="Add date").click()
    expect(page.locator(".family")).to_contain_text("Chingam Revathi")
    expect(page.locator(".family")).not_to_contain_text("Ashwathi")


def test_a_family_date_is_added_edited_and_deleted_and_markup_stays_text(visit):
    page = visit("/?place=Pune")
    page.get_by_role("button", name="Add family dates").click()
    page.locator("#date-name").fill(MARKUP)
    page.get_by_label("Date", exact=True).fill("2023-04-06")
    page.get_by_label("Time, if known").fill("07:00")
    page.get_by_label("Where it happened").fill("Xqzzy")
    page.get_by_role("button", name="Add date").click()
    expect(page.locator("#date-place-error")).to_contain_text("unknown place")
    expect(page.locator("#date-name")).to_have_value(MARKUP)

    page.get_by_label("Where it happened").fill("Madurai")
    page.get_by_role("button", name="Add date").click()
    expect(page.locator(".family h3")).to_have_text(f"{MARKUP}: birthday")
    expect(page.locator(".family")).to_contain_text("Chaitra Purnima")
    expect(page.locator("main img")).to_have_count(0)

    page.get_by_role("link", name=f"Edit {MARKUP}").click()
    page.locator("#date-name").fill("Amma")
    page.get_by_role("button", name="Save date").click()
    expect(page.locator(".family h3")).to_have_text("Amma: birthday")
    assert b"Amma: birthday" in fetch_feed(page)

    page.get_by_role("button", name="Remove Amma").click()
    expect(page.locator(".family")).to_contain_text("None yet")
    assert b"Amma" not in fetch_feed(page)
    page.get_by_role("button", name="Add date").click()  # the form still holds it
    expect(page.locator(".family h3")).to_have_text("Amma: birthday")


def test_a_town_picked_on_the_edit_page_is_saved_only_by_its_button(visit):
    page = visit("/?place=Pune")
    page.get_by_role("button", name="Add family dates").click()
    page.get_by_text("Another town or calendar").click()
    page.locator("#site-place").fill("Leicest")
    page.get_by_role("option", name="Leicester, England").click()
    expect(page.locator("#site-place")).to_have_value("Leicester, England, United Kingdom")
    assert "Pune" in page.locator(".intro").inner_text() and "done=created" in page.url
    page.get_by_role("button", name="Save", exact=True).click()
    expect(page.locator(".intro")).to_contain_text("Leicester")
