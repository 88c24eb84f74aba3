"""Runs a .girfixup script with lxml, as a second opinion: girfixup.py SCRIPT INPUT OUTPUT, or --compare A B."""
import re
import sys

from lxml import etree

NAMESPACES = {
    'gi': 'http://www.gtk.org/introspection/core/1.0',
    'c': 'http://www.gtk.org/introspection/c/1.0',
    'glib': 'http://www.gtk.org/introspection/glib/1.0',
    'gs': 'http://gisharp.org/introspection/gisharp/1.0',
}


def expanded(name):
    prefix, _, local = name.rpartition(':')
    return '{%s}%s' % (NAMESPACES[prefix], local) if prefix else local


def run(script, source, output):
    tree = etree.parse(source)

    def select(xpath):
        # lxml starts a relative path at the root element, and the format at the document.
        return tree.xpath(xpath if xpath[0] in '/(' else '/' + xpath, namespaces=NAMESPACES)

    for line in open(script, encoding='utf-8-sig'):
        if not line.strip() or line.startswith('#'):
            continue
        command, values = line.split()[0], re.findall(r'"([^"]*)"', line)
        matches = select(values[-1])
        if command == 'chattr':
            name, regex, replacement = expanded(values[0]), values[1], values[2]
            template = re.sub(r'\$(\d)', r'\\g<\1>', replacement)
            for element in matches:
                element.set(name, re.sub(regex, template, element.get(name, '')) if regex else replacement)
        elif command == 'chelement':
            for element in matches:
                element.tag = expanded(values[0])
        elif command == 'move':
            for element in select(values[0]) if matches else []:
                matches[0].append(element)
        elif command == 'addelement':
            declarations = ' '.join('xmlns:%s="%s"' % pair for pair in NAMESPACES.items())
            holder = etree.fromstring('<x xmlns="%s" %s>%s</x>' % (NAMESPACES['gi'], declarations, values[0]))
            for element in matches[:1]:
                element.append(holder[0])
        else:
            sys.exit('Unknown command ' + command)
    tree.write(output, encoding='utf-8')


def outline(file):
    elements = etree.parse(file).iter('*')
    return [(each.tag, dict(each.attrib), len(each), each.text if (each.text or '').strip() else '') for each in elements]


def compare(first, second):
    ours, theirs = outline(first), outline(second)
    for a, b in zip(ours + [None], theirs + [None]):
        if a != b:
            sys.exit('%s\ndiffers from\n%s' % (a, b))
    print(len(ours))


if sys.argv[1] == '--compare':
    compare(*sys.argv[2:])
else:
    run(*sys.argv[1:])
