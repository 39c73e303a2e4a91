"""A listing as another machine would have printed it, and as a fault would have changed it.

Each function takes lines that begin with carriage control. None uses the reader under test.
"""

import re

REAL = re.compile(r"(?<![\w.*])-?(\d*)\.(\d*)(?<=[\d.])(?<!\s\.)(?:E([-+ ]\d\d))?(?![\w.])")
HEADERS = (
    "PAGE {page}",
    "STRUCTURES LAB  360/67     12/03/79   14:22:{page:02}      PAGE {page:4}",
    "{title}     PAGE NO. {page}",
    "FORTRAN IV G LEVEL 21   MAIN   DATE = 79071   09/15/32   PAGE {page:04}",
    "RUN OF 3 MAR 1980 AT 9:05 AM   VERSION 2.1   Page {page} of 99",
    "- {page} -",
    "PAGE {page}\n {title}",
    "PAGE {page}\n0{heading}",
)
BANNERS = (
    ([], ["END OF JOB"]),
    (["//DIAPH JOB (4711,20),'BIN 17',CLASS=A", "//GO.SYSIN DD *"], ["IEF142I - COND CODE 0000"]),
    (["EXECUTION BEGINS 14:22:05"], ["STOP 0", "EXECUTION TERMINATED  RC=0", "$SIGNOFF"]),
    (["*** JOB 812 STARTED ***"], ["23.45.01 CPU TIME 1.27 SEC", "412 LINES PRINTED"]),
)


def is_row(line):
    return not re.search("[A-Z]{2}|=", line) and bool(re.search(r"\d", line[1:]))


def paginated(lines, random):
    """With a page header every so many lines, or each page of its own numbered."""
    header, length = random.choice(HEADERS), random.randrange(12, 60)
    title = next(line[1:].strip() for line in lines if re.search("[A-Z]{3}", line))
    printed, heading = [], ""
    for at, line in enumerate(lines):
        mid_table = is_row(line) and is_row(lines[at - 1])
        if at % length == length - 1 and (mid_table or "{heading}" not in header):
            text = header.format(page=at // length % 50 + 2, title=title, heading=heading)
            printed += f"1 {text}".split("\n")
        printed.append(line)
        heading = line[1:] if re.search("[A-Z]{2}", line) else heading
    return printed


def respaced(lines, random):
    gap = random.choice(["  ", "\t", " ", None])

    def blanks(_):
        return gap or " " * random.randint(1, 9)

    return [line[:1] + re.sub(r"(?<!\dE) +", blanks, line[1:]) for line in lines]


def restyled(lines, random):
    """The same digits, with exponents and leading zeros as other compilers write them."""
    style = random.choice(["E+", "E ", "D+", "D ", "e+", "three digits", "no letter", "1P"])
    minus = random.choice("--\u2212\u2013")

    def number(match):
        sign, digits, power = match[1], match[2], int(match[3].replace(" ", "+"))
        if style == "1P":
            text = f"{digits[0]}.{digits[1:]}E{power - 1:+03}"
        elif style == "three digits":
            text = f"0.{digits}E{power:+04}"
        elif style == "no letter":
            text = f".{digits}{power:+03}"
        else:
            text = f"0.{digits}{style[0]}{style[1] if power >= 0 else '-'}{abs(power):02}"
        return (sign + text).replace("-", minus)

    return [re.sub(r"(-?)0?\.(\d+)E([-+ ]\d\d)", number, line) for line in lines]


def double_spaced(lines, random):
    """Blank lines become carriage control, where that leaves a blank before the text."""
    printed = []
    for line in lines:
        if line[:2] == "  " and line.strip() and printed and not printed[-1].strip():
            printed[-1] = "0" + line[1:]
        else:
            printed.append(line)
    return printed


def as_text(lines, random):
    """With carriage control left, acted on or cut off, and perhaps inside a job's banners."""
    advance = random.choice([None, None, {"0": "\n", "1": "\f"}, {}])
    if advance is not None:
        lines = [advance.get(line[:1], "") + line[1:] for line in lines]
    before, after = random.choice([([], []), *BANNERS])
    if advance == {} and any("PAGE" in line for line in lines):
        lines = ["\f" + line if "PAGE" in line else line for line in lines]
    return "\n".join([*before, *lines, *after]) + "\n"


def reprinted(lines, random):
    for change in (paginated, respaced, restyled, double_spaced):
        if random.random() < 0.6:
            lines = change(lines, random)
    return as_text(lines, random)


def value(match):
    return float(match[0].replace("E ", "E+"))


def last_digit(match):
    return 10.0 ** (int((match[3] or "0").replace(" ", "+")) - len(match[2]))


def largest_in_section(lines, at):
    """Of the lines around it that have the same words as it has, or like it have none."""

    def words(at):
        return set(re.findall(r"[A-Z]{2,}|^ [A-Z]\d?", lines[at]))

    first = last = at
    while first and words(first - 1) == words(at):
        first -= 1
    while last + 1 < len(lines) and words(last + 1) == words(at):
        last += 1
    return max(abs(value(m)) for line in lines[first : last + 1] for m in REAL.finditer(line[1:]))


def with_number(lines, at, match, new):
    """Written with the digits that it had, or more."""
    text = f"{new:.{len(match[2]) + 2}E}" if match[3] or not value(match) else None
    text = text or f"{new:#.{len(match[2])}f}"
    line = lines[at]
    changed = f"{line[: match.start() + 1]} {text} {line[match.end() + 1 :]}"
    return [*lines[:at], changed, *lines[at + 1 :]]


def spoilt(lines, random):
    """The lines with one fault, and the index of the line that had it."""
    fault = random.choice(["change", "flip", "drop"])
    while True:
        at = random.randrange(len(lines))
        if fault == "drop" and re.search(r"(?<![\w*])\d", lines[at][1:]):
            return [*lines[:at], *lines[at + 1 :]], at
        if fault != "drop" and (reals := list(REAL.finditer(lines[at][1:]))):
            match = random.choice(reals)
            step = max(0.01 * largest_in_section(lines, at), 2.01 * last_digit(match))
            if fault == "change":
                return with_number(
                    lines, at, match, value(match) + random.choice([-1, 1]) * step
                ), at
            if abs(value(match)) >= step:
                return with_number(lines, at, match, -value(match)), at
