"""Random traces in every listed date format, zone and unit are read back exactly, or refused."""

import csv
from datetime import UTC, datetime, timedelta, timezone

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from slice_gym import ScenarioError, load_network, load_scenario
from slice_gym.formats.units import UNITS
from tests.support.writers import workbook

NETWORK = load_network("fat-tree-2")
CERTAIN = ["%Y-%m-%d", "%Y/%m/%d", "%Y%m%d", "%G-W%V-%u", "%a, %d %b %Y", "%B %d, %Y", "%Y-%b-%d"]
CERTAIN += ["%d-%b-%y", "%b %d %y"]
# Another order may fit these too.
OPEN = ["%d/%m/%Y", "%m/%d/%Y", "%d.%m.%y", "%m-%d-%y", "%y/%m/%d", "%y-%b-%d"]
# Each with the seconds that it can tell apart.
CLOCKS = {" %H:%M": 60, "T%H:%M:%S": 1, " %H:%M:%S.%f": 0.125, " %H.%M": 60, " %H.%M.%S": 1}
CLOCKS |= {"T%H%M%S": 1, " %Hh%M": 60, " %I:%M:%S %p": 1, ":%H:%M:%S": 1, "": 86_400}
ZONES = ["", "Z", " UTC", " GMT", "%z", "{h:+03}:{m:02}", " GMT%z (Local)", " UTC{h:+}:{m:02}"]
SECONDS = {"ns nanos nanoseconds": 1e-9, "us μs usec usecs micros microseconds": 1e-6}
SECONDS |= {"ms msec msecs millis milliseconds": 1e-3, "s sec secs second seconds": 1}
SECONDS |= {"min mins minute minutes": 60, "h hr hrs hour hours": 3600, "d day days": 86_400}
SECONDS = {n: s for names, s in (SECONDS | {"week weeks": 604_800}).items() for n in names.split()}
steps = st.lists(st.tuples(st.integers(0, 10**5), st.integers(0, 999)), min_size=1, max_size=4)
starts = st.dates(datetime(2001, 1, 1).date(), datetime(2030, 1, 1).date())


def read(folder, rows, is_workbook, **keys):
    path = folder / "log"
    if is_workbook:
        path.write_bytes(workbook(log=rows))
    else:
        with path.open("w", newline="", encoding="utf-8") as file:
            csv.writer(file).writerows(rows)
    slices = {"s": {"vnfs": {"A": {"cpu": 1}}}}
    document = {"network": NETWORK, "slices": slices, "arrivals": {"trace": path} | keys}
    trace = load_scenario(document).arrivals
    return list(zip(trace.arrival.tolist(), trace.lifetime.tolist(), strict=True))


@pytest.mark.parametrize("date", CERTAIN + OPEN)
@settings(max_examples=settings().max_examples // 3)
@given(data=st.data(), start=starts, steps=steps, is_workbook=st.booleans())
def test_dates_are_read_back_or_refused(date, data, start, steps, is_workbook, tmp_path):
    clock = data.draw(st.sampled_from(list(CLOCKS)))
    assume((date, clock) != ("%b %d %y", ":%H:%M:%S"))  # its year would pass for an hour
    zone = data.draw(st.sampled_from(ZONES)) if clock else ""
    tick, most = CLOCKS[clock], 10**5 if clock else 200
    spans = [(at % most * tick, stay % most * tick) for at, stay in steps]
    spans.sort(key=lambda span: span[0])

    def written(seconds):
        offsets = [0, 60, 120, 345, -210, -480] if "%z" in zone or "{" in zone else [0]
        offset = data.draw(st.sampled_from(offsets))
        moment = datetime(*start.timetuple()[:3], tzinfo=UTC) + timedelta(seconds=seconds)
        own = moment.astimezone(timezone(timedelta(minutes=offset)))
        return own.strftime(date + clock + zone.format(h=int(offset / 60), m=abs(offset) % 60))

    rows = [("start", "end"), *((written(at), written(at + stay)) for at, stay in spans)]
    try:
        found = read(tmp_path, rows, is_workbook)
    except ScenarioError as error:
        # Only a true doubt excuses a refusal, and time_format must settle it.
        assert date in OPEN or (date, clock) == ("%Y%m%d", "") or "'%y/%b/%d'" in str(error)
        assert "time_format" in str(error)
        found = read(tmp_path, rows, is_workbook, time_format=date)
    else:
        if date == "%y-%b-%d":  # it is taken to start with its day, unless that adds a year
            found = read(tmp_path, rows, is_workbook, time_format=date)
    assert found == [(at - spans[0][0], stay) for at, stay in spans]


@settings(max_examples=settings().max_examples // 4)
@given(start=starts, steps=steps, time_format=st.sampled_from([None, "%Y-%d-%m %H:%M:%S"]))
def test_a_workbooks_dates_and_durations_need_no_format(start, steps, time_format, tmp_path):
    spans, midnight = sorted(steps), datetime(*start.timetuple()[:3])
    rows = [(midnight + timedelta(seconds=at), timedelta(seconds=stay)) for at, stay in spans]
    found = read(tmp_path, [("start", "duration"), *rows], True, time_format=time_format)
    assert found == [(at - spans[0][0], stay) for at, stay in spans]


@pytest.mark.parametrize("unit", UNITS["time"])
@settings(max_examples=settings().max_examples // 20)
@given(
    steps=steps, place=st.sampled_from([" ({})", "_{}", " in {}", ""]), is_workbook=st.booleans()
)
def test_every_unit_of_time_is_read_back(unit, steps, place, is_workbook, tmp_path):
    spans = sorted((at / 8, stay / 8) for at, stay in steps)
    rows = spans if place else [[f"{number} {unit}" for number in span] for span in spans]
    header = [name + place.format(unit) for name in ("arrival", "lifetime")]
    right = [(at * SECONDS[unit], stay * SECONDS[unit]) for at, stay in spans]
    assert read(tmp_path, [header, *rows], is_workbook) == right


@pytest.mark.parametrize(
    ("cells", "keys"),
    [
        (("Fri, 01 Mar 2024 23:59:00 +0100", "Fri, 01 Mar 2024 23:01:00 GMT"), {}),
        (("Fri Mar  1 23:59:00 2024", "March 2nd, 2024 at 12:01am"), {}),
        (("Fri Mar 1 23:59:00 2024 +0100", "Sat Mar 2 01:01:00 2024 +0200"), {}),
        (("Mar 1, 2024, 11:59:00\u202fPM", "20240302-000100"), {}),
        (("2024-03-01 23:59:00 +0300 +03", "2024-03-02 00:01:00:000 +0300"), {}),
        (("01-Mar-24 23:59", "02-Mar-24 0:01"), {}),
        (("01/03/24 23:59", "02/03/24 00:01"), {"day_first": True}),
        (("20240301235900", "20240302000100"), {"time_format": "%Y%m%d%H%M%S"}),
        (("Mar 1 23:59:00", "Mar 2 00:01:00"), {"time_format": "%b %d %H:%M:%S"}),
    ],
)
def test_other_ways_to_write_two_minutes(cells, keys, tmp_path):
    rows = [("arrival", "ttl"), *((cell, 1) for cell in cells)]
    assert read(tmp_path, rows, False, **keys) == [(0, 1), (120, 1)]


@pytest.mark.parametrize(
    ("cells", "time_format", "complaint"),
    [
        (("Dec 31 23:59", "Jan 1 00:01"), "%b %d %H:%M", "next day or year"),
        (("2024-03-01 08:00 CST",), None, "one format"),
        (("Mar 1 08:00:00:12",), None, "one format"),
        (("2024-03-01",), "%d %d", "does not fit '%d %d'"),
    ],
)
def test_what_no_format_settles_is_refused(cells, time_format, complaint, tmp_path):
    rows = [("arrival", "ttl"), *((cell, 1) for cell in cells)]
    with pytest.raises(ScenarioError, match=complaint):
        read(tmp_path, rows, False, time_format=time_format)
