import pytest
from jsonschema import Draft202012Validator
from openapi_spec_validator import validate

from tests.samples import AMMA


@pytest.fixture
def spec(client):
    return client.get("/api/v1/openapi.json").json


def closed(schema):
    """The schema with no room for keys that it does not list."""
    if not isinstance(schema, dict):
        return schema
    inner = {key: closed(value) for key, value in schema.items()}
    return (
        inner | {"additionalProperties": False}
        if "required" in schema and "properties" in schema
        else inner
    )


def test_the_document_is_valid_and_lists_every_route(client, spec):
    validate(spec)
    routes = {
        (rule.rule.replace("<token>", "{token}"), method.lower())
        for rule in client.application.url_map.iter_rules()
        for method in rule.methods - {"HEAD", "OPTIONS"}
        if rule.rule.startswith("/api/")
    }
    assert routes == {
        (path, key) for path, item in spec["paths"].items() for key in item if key != "parameters"
    }


def test_real_responses_match_the_document(client, spec):
    def check(method, path, status, query="", token="", **request):
        url = f"/api/v1{path}?{query}".replace("{token}", token)
        response = client.open(url, method=method, **request)
        assert response.status_code == status
        documented = spec["paths"][f"/api/v1{path}"][method.lower()]["responses"]
        content = documented[str(status) if status < 400 else "default"].get("content", {})
        assert list(content) == [response.mimetype][: len(response.data)]
        if response.is_json:
            schema = content["application/json"]["schema"] | {
                "components": closed(spec["components"])
            }
            Draft202012Validator(
                schema, format_checker=Draft202012Validator.FORMAT_CHECKER
            ).validate(response.json)
        return response

    check("GET", "/days", 200, "year=1963&lat=70&lon=19")
    check("GET", "/days", 200, "from=1800-01-01&to=1800-01-05")
    assert (
        check("GET", "/events", 200, "year=2025&events=all").headers["Access-Control-Allow-Origin"]
        == "*"
    )
    check("GET", "/events", 400)
    check("GET", "/places", 200, "q=london")
    check("GET", "/convert", 200, "julian=0500-01-01")
    check("GET", "/convert", 200, "year=1885&masa=9&tithi=20&weekday=1&scheme=purnimanta")
    check("GET", "/openapi.json", 200)
    made = check("POST", "/subscriptions", 201, json={"dates": [AMMA]})
    assert "Access-Control-Allow-Origin" not in made.headers
    one, token = "/subscriptions/{token}", made.json["api_url"].rpartition("/")[2]
    seen = {"If-Match": check("GET", one, 200, token=token).headers["ETag"]}
    check("PUT", one, 200, token=token, json={"options": {"lat": 1, "lon": 2}}, headers=seen)
    check("PUT", one, 412, token=token, json={}, headers=seen)
    exported = check("GET", f"{one}/dates.csv", 200, token=token).data
    check("POST", f"{one}/dates.csv", 200, token=token, data=exported)
    check("POST", f"{one}/feed-url", 200, token=token)
    check("DELETE", one, 204, token=token)
