"""Reminders as a calendar file."""

import uuid
from collections.abc import Iterable
from datetime import date, timedelta
from typing import NamedTuple

from django.utils import timezone

ICS = "text/calendar; charset=utf-8"
_ALARM = timedelta(hours=9)  # into the day


class Event(NamedTuple):
    day: date
    title: str
    description: str
    link: str
    notice: timedelta = timedelta()  # how long before the day its alarm rings


def calendar_file(events: Iterable[Event]) -> bytes:
    import icalendar  # here, so that a start does not wait for it

    calendar = icalendar.Calendar({"prodid": "-//Soppesa//Reminder//EN", "version": "2.0"})
    for day, title, description, link, notice in events:
        alarm = icalendar.Alarm({"action": "DISPLAY"})
        alarm.add("description", title)
        alarm.add("trigger", _ALARM - notice)
        event = icalendar.Event()
        event.add("uid", str(uuid.uuid5(uuid.NAMESPACE_URL, f"{link}#{day}")))
        event.add("dtstamp", timezone.now())
        event.add("dtstart", day)
        event.add("dtend", day + timedelta(days=1))
        event.add("summary", title)
        event.add("description", f"{description}\n{link}")
        event.add("url", link)
        event.add_component(alarm)
        calendar.add_component(event)
    return bytes(calendar.to_ical())
