"""A reminder as a calendar file."""

import uuid
from datetime import date, timedelta

from django.utils import timezone

ICS = "text/calendar; charset=utf-8"
_ALARM = timedelta(hours=9)  # into the day


def calendar_event(day: date, title: str, description: str, link: str) -> bytes:
    from icalendar import Alarm, Calendar, Event  # here, so that a start does not wait for it

    alarm = Alarm({"action": "DISPLAY"})
    alarm.add("description", title)
    alarm.add("trigger", _ALARM)
    event = Event()
    event.add("uid", str(uuid.uuid5(uuid.NAMESPACE_URL, f"{link}#{day}")))
    event.add("dtstamp", timezone.now())
    event.add("dtstart", day)
    event.add("dtend", day + timedelta(days=1))
    event.add("summary", title)
    event.add("description", f"{description}\n{link}")
    event.add("url", link)
    event.add_component(alarm)
    calendar = Calendar({"prodid": "-//Soppesa//Reminder//EN", "version": "2.0"})
    calendar.add_component(event)
    return bytes(calendar.to_ical())
