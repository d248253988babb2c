"""Places and people that many tests use."""

from feedgen.calendars.presets import PRESETS

DELHI = {"lat": 28.63576, "lon": 77.22445, "tz": "Asia/Kolkata"}
UJJAIN = {"lat": 23.15, "lon": 75.768333, "tz": "Asia/Kolkata"}
PLACES = {
    "Auckland": {"lat": -36.85, "lon": 174.76, "tz": "Pacific/Auckland"},
    "Apia": {"lat": -13.83, "lon": -171.77, "tz": "Pacific/Apia"},
    "Delhi": DELHI,
    "Tromsø": {"lat": 69.65, "lon": 18.96, "tz": "Europe/Oslo"},
    "Reykjavik": {"lat": 64.15, "lon": -21.94, "tz": "Atlantic/Reykjavik"},
    "Edison": {"lat": 40.52, "lon": -74.41, "tz": "America/New_York"},
    "Honolulu": {"lat": 21.31, "lon": -157.86, "tz": "Pacific/Honolulu"},
}
CHENNAI = {"place": "Chennai", "calendar": "tamil"}
# Sewell and Dikshit reckon from mean sunrise at Ujjain; on the equator ours is near that.
BOOK = UJJAIN | {"lat": 0, "school": "surya-siddhanta", "sunrise": "geometric"}

AMMA = {
    "name": "Amma",
    "kind": "birthday",
    "date": "1961-08-14",
    "time": "06:30",
    "place": "Madurai",
}


def at_home(calendar):
    """The options for a calendar at its own city."""
    home = PRESETS[calendar].home
    return {"calendar": calendar, "lat": home.lat, "lon": home.lon, "tz": home.tz}
