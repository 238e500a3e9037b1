// The sign-up form in plain JavaScript, with the engine's own patterns.

/** @param {string} text */
function isStrong(text) {
  const isLong = text.length >= 20 || [...text].length >= 10;
  return isLong && /\d/.test(text) && /[a-z]/.test(text) && /[A-Z]/.test(text);
}

/** @param {string} text */
function isIban(text) {
  const compact = text.replaceAll(" ", "");
  if (!/^[A-Z]{2}\d{2}[A-Z\d]{11,30}$/.test(compact)) return false;
  let rest = 0;
  for (let index = 0; index < compact.length; index++) {
    const code = compact.charCodeAt((index + 4) % compact.length);
    rest = (code <= 57 ? rest * 10 + code - 48 : rest * 100 + code - 55) % 97;
  }
  return rest === 1;
}

/** @param {Record<string, string>} form */
export function check({ username, email, password, phone, iban }) {
  const problems = [];
  if (!/^[a-z][a-z0-9_]{2,19}$/.test(username)) {
    problems.push({ field: "username", message: "Use 3 to 20 small letters, digits or _." });
  }
  if (!/^[^@ ]+@[^@ .]+(\.[^@ .]+)+$/.test(email)) {
    problems.push({ field: "email", message: "An address looks like name@example.com." });
  }
  if (!isStrong(password)) {
    problems.push({ field: "password", message: "Use 10 characters, with a digit and both cases." });
  }
  if (!/^ *\+( *\d){8,15} *$/.test(phone)) {
    problems.push({ field: "phone", message: "Start with + and the country's code." });
  }
  if (!isIban(iban)) problems.push({ field: "iban", message: "This is no IBAN." });
  return problems;
}
