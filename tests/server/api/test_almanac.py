def test_the_api_lists_every_period_or_those_asked_for(client):
    query = "/api/v1/periods?from=2026-01-04&to=2026-01-04"
    assert {"hora", "lagna", "varjyam"} < {row["id"] for row in client.get(query).json}
    [row] = client.get(f"{query}&periods=gulika").json
    assert list(row) == ["date", "id", "name", "starts", "ends"]
    assert client.get("/api/v1/periods?from=2026-01-01&to=2030-01-01").json["field"] == "to"
