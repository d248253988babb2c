"""The iCalendar feeds over HTTP."""
