//! Dates and times, after RFC 3339. The lexer has checked their shape, and this checks their ranges.

use std::ops::RangeInclusive;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Date {
    pub year: u16,
    pub month: u8,
    pub day: u8,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Time {
    pub hour: u8,
    pub minute: u8,
    pub second: u8,
    pub nanosecond: u32,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct LocalDateTime {
    pub date: Date,
    pub time: Time,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct OffsetDateTime {
    pub local: LocalDateTime,
    pub minutes_ahead_of_utc: i16,
}

/// `1979-05-27`.
pub fn date(text: &str) -> Result<Date, String> {
    let year = text[..4].parse().expect("a year is four digits");
    let month = field("the month", &text[5..7], 1..=12)?;
    let day = field("the day", &text[8..10], 1..=days_in(year, month))?;
    Ok(Date { year, month, day })
}

/// `07:32:00` or `07:32:00.5`. Digits past the nanosecond are cut off, as the specification asks.
pub fn time(text: &str) -> Result<Time, String> {
    let hour = field("the hour", &text[..2], 0..=23)?;
    let minute = field("the minute", &text[3..5], 0..=59)?;
    // A leap second is number 60.
    let second = field("the second", &text[6..8], 0..=60)?;
    let fraction = text.get(9..).unwrap_or_default();
    let digits = fraction.bytes().chain(std::iter::repeat(b'0')).take(9);
    let nanosecond = digits.fold(0, |number, digit| 10 * number + u32::from(digit - b'0'));
    Ok(Time { hour, minute, second, nanosecond })
}

/// A date, one character, and a time.
pub fn local(text: &str) -> Result<LocalDateTime, String> {
    Ok(LocalDateTime { date: date(&text[..10])?, time: time(&text[11..])? })
}

/// The same, and then `Z` or an offset such as `-07:00`.
pub fn with_offset(text: &str) -> Result<OffsetDateTime, String> {
    let (before, offset) = text.split_at(text.rfind(['Z', 'z', '+', '-']).expect("there is an offset"));
    Ok(OffsetDateTime { local: local(before)?, minutes_ahead_of_utc: offset_in_minutes(offset)? })
}

fn offset_in_minutes(text: &str) -> Result<i16, String> {
    if text.eq_ignore_ascii_case("Z") {
        return Ok(0);
    }
    let hour = field("the hour of the offset", &text[1..3], 0..=23)?;
    let minute = field("the minute of the offset", &text[4..6], 0..=59)?;
    let sign = if text.starts_with('-') { -1 } else { 1 };
    Ok(sign * (60 * i16::from(hour) + i16::from(minute)))
}

fn field(name: &str, digits: &str, range: RangeInclusive<u8>) -> Result<u8, String> {
    let number = digits.parse().ok().filter(|number| range.contains(number));
    number.ok_or_else(|| format!("{name} must be from {:02} to {}, not {digits}", range.start(), range.end()))
}

fn days_in(year: u16, month: u8) -> u8 {
    let is_leap = year.is_multiple_of(4) && (!year.is_multiple_of(100) || year.is_multiple_of(400));
    match month {
        2 if is_leap => 29,
        2 => 28,
        4 | 6 | 9 | 11 => 30,
        _ => 31,
    }
}
