from playwright.sync_api import expect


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
