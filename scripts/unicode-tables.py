"""Writes src/xsd/pattern/unicode-tables.json. Run it from the project's root, then `npm run format`.

A table of our own keeps seeded output the same on every Node version, and costs nothing at start-up.
A set is the distances between the edges of its ranges, in base 36.
"""
import json
import unicodedata
from xml.parsers import expat

END = 0x110000


def encode(points):
    edges = sorted(set(points) ^ {point + 1 for point in points})
    return ' '.join(base36(edge - before) for before, edge in zip([0] + edges, edges))


def base36(number):
    return (base36(number // 36) if number >= 36 else '') + '0123456789abcdefghijklmnopqrstuvwxyz'[number % 36]


def is_name(text):
    """Expat keeps to the name characters of XML 1.0 before its fifth edition, as XSD validators do."""
    try:
        expat.ParserCreate().Parse(f'<{text}/>', True)
        return True
    except expat.ExpatError:
        return False


categories = {}
for point in range(END):
    categories.setdefault(unicodedata.category(chr(point)), []).append(point)
basic = [point for point in range(0x21, 0xFFFE) if not 0xD800 <= point < 0xE000]
old = unicodedata.ucd_3_2_0
tables = {
    'unicodeVersion': unicodedata.unidata_version,
    'categories': {name: encode(points) for name, points in sorted(categories.items())},
    'stable': encode([p for p in range(END) if old.category(chr(p)) == unicodedata.category(chr(p)) != 'Cn']),
    'nameStart': encode([point for point in basic if is_name(chr(point))]),
    'name': encode([point for point in basic if is_name(f'a{chr(point)}a')]),
}
with open('src/xsd/pattern/unicode-tables.json', 'w') as file:
    json.dump(tables, file, indent=2)
