"""A small feed, and subscriptions made and changed through a test client."""

from tests.samples import AMMA

SMALL = {"events": "purnima"}
FEED = "/feed.ics?events=purnima"


def subscribe(client, dates=(AMMA,), **options):
    response = client.post(
        "/api/v1/subscriptions", json={"options": SMALL | options, "dates": dates}
    )
    assert response.status_code == 201, response.text
    return response.json


def change(client, made, **body):
    etag = client.get(made["api_url"]).headers["ETag"]
    response = client.put(made["api_url"], json=body, headers={"If-Match": etag})
    assert response.status_code == 200, response.text
    return response.json
