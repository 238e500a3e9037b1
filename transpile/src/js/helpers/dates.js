// A `Date` is the number of days since 1970-01-01, and an `Instant` the number of milliseconds. Here
// is what reading and writing them needs; the rest of the calendar is in the library.

import { $invalid } from "./boundary.js";
import { $failure } from "./failures.js";

/** @import { Int } from "./integers.js" */

/**
 * Days since 1970-01-01, for a month from 1 to 14. Years are counted from March, which puts the leap
 * day last, and from there every five months have 153 days.
 * @param {number} year
 * @param {number} month
 * @param {number} day
 * @returns {number}
 */
export function $dayNumber(year, month, day) {
  if (month < 3) return $dayNumber(year - 1, month + 12, day);
  const century = Math.floor(year / 100);
  const leapDays = (year >> 2) - century + (century >> 2);
  return year * 365 + leapDays + (((153 * month + 3) / 5) | 0) + day - 719561;
}

/**
 * The number YYYYMMDD. A century has 146,097 quarters of a day, and a year 1,461.
 * @param {number} date
 */
export function $dateDigits(date) {
  const quarters = 4 * date + 2877875;
  const inCentury = (quarters % 146097) | 3;
  const year = ((quarters / 146097) | 0) * 100 + ((inCentury / 1461) | 0);
  const fifths = ((inCentury % 1461) >> 2) * 5 + 2;
  const month = ((fifths / 153) | 0) + 3;
  // January is the 13th month of the year before.
  return (year * 100 + (month > 12 ? month + 88 : month)) * 100 + (((fifths % 153) / 5) | 0) + 1;
}

/** @param {Int} days */
export function $isDate(days) {
  return days >= -719162 && days <= 2932896;
}

/**
 * @param {Int} days
 * @param {string} position
 */
export function $dateFromDays(days, position) {
  if ($isDate(days)) return days;
  throw $failure("date out of range", position);
}

/** @param {number} date */
export function $writeDate(date) {
  const digits = String(1e8 + $dateDigits(date));
  return `${digits.slice(1, 5)}-${digits.slice(5, 7)}-${digits.slice(7)}`;
}

/** @param {number} date */
export function $showDate(date) {
  return `Date.make ${$writeDate(date).split("-").map(Number).join(" ")}`;
}

/**
 * The number that two digits make, and NaN for anything else.
 * @param {string} text
 * @param {number} index
 */
export function $twoDigits(text, index) {
  const tens = text.charCodeAt(index) ^ 48;
  const ones = text.charCodeAt(index + 1) ^ 48;
  return tens < 10 && ones < 10 ? tens * 10 + ones : NaN;
}

/**
 * The day number of the YYYY-MM-DD with which a text starts, and NaN if there is none.
 * @param {string} text
 */
export function $leadingDate(text) {
  const year = $twoDigits(text, 0) * 100 + $twoDigits(text, 2);
  const month = $twoDigits(text, 5);
  const day = $twoDigits(text, 8);
  const days = $dayNumber(year, month, day);
  const exists = month > 0 && month < 13 && day > 0 && days < $dayNumber(year, month + 1, 1);
  return exists && text[4] === "-" && text[7] === "-" ? days : NaN;
}

/** @param {string} text */
export function $parseDate(text) {
  const days = $leadingDate(text);
  return text.length === 10 && $isDate(days) ? days : null;
}

/**
 * @param {unknown} value
 * @param {string} place
 */
export function $readDate(value, place) {
  const date = typeof value === "string" ? $parseDate(value) : null;
  if (date !== null) return date;
  throw $invalid(value, place, 'a date such as "2024-02-29"');
}

/** @param {Int} millis */
export function $isInstant(millis) {
  return millis >= -62135596800000 && millis < 253402300800000;
}

/**
 * @param {Int} millis
 * @param {string} position
 */
export function $instantFromMillis(millis, position) {
  if ($isInstant(millis)) return millis;
  throw $failure("date out of range", position);
}

/** @param {number} instant */
export function $writeInstant(instant) {
  return new Date(instant).toISOString();
}

/** @param {number} instant */
export function $showInstant(instant) {
  return `Instant.from_millis ${instant < 0 ? `(${instant})` : instant}`;
}

/**
 * The minutes of an HH:MM, and NaN for anything else.
 * @param {string} text
 * @param {number} index
 */
export function $minutes(text, index) {
  const hour = $twoDigits(text, index);
  const minute = $twoDigits(text, index + 3);
  return hour < 24 && minute < 60 && text[index + 2] === ":" ? hour * 60 + minute : NaN;
}

/**
 * Reads RFC 3339. A leap second is read as the second before it.
 * @param {string} text
 */
export function $parseInstant(text) {
  let end = 19;
  if (text[end] === ".") for (end += 1; (text.charCodeAt(end) ^ 48) < 10; ) end += 1;
  const zone = text.slice(end);
  const sign = zone.length !== 6 ? NaN : zone[0] === "+" ? 1 : zone[0] === "-" ? -1 : NaN;
  const offset = zone === "Z" || zone === "z" ? 0 : sign * $minutes(zone, 1);
  const second = $twoDigits(text, 17);
  const minutes = $leadingDate(text) * 1440 + $minutes(text, 11) - offset;
  const fraction = Number(text.slice(20, Math.min(end, 23)).padEnd(3, "0"));
  const millis = minutes * 60000 + Math.min(second, 59) * 1000 + fraction;
  const isWellFormed = "Tt ".includes(text[10]) && text[16] === ":" && second < 61 && end !== 20;
  return isWellFormed && $isInstant(millis) ? millis : null;
}

/**
 * @param {unknown} value
 * @param {string} place
 */
export function $readInstant(value, place) {
  const instant = typeof value === "string" ? $parseInstant(value) : null;
  if (instant !== null) return instant;
  // `instanceof` would miss a `Date` from another frame, or from outside a test runner's sandbox.
  if (Object.prototype.toString.call(value) === "[object Date]") {
    const millis = Date.prototype.getTime.call(value);
    if ($isInstant(millis)) return millis;
  }
  throw $invalid(value, place, 'an instant such as "2024-02-29T12:00:00Z"');
}
