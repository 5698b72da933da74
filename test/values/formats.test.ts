import { describe, expect, test } from 'vitest';
import { render, table } from '../../src/index.js';
import { columnOf, drawn } from '../drawing.js';

const formatted = (values, format, more = '') =>
  columnOf(values, { rules: `column v { format: ${JSON.stringify(format)} }; ${more}` });

test.each([
  ['compact', '950|904500|29448500|999999|-1234|0.012345|1e15', '950|905K|29.4M|1M|-1.23K|0.0123|1000T'],
  ['.1 compact', '999949|999950', '999.9K|1.0M'],
  ['${:compact}', '-1500', '-$1.5K'],
  ['bytes', '500|1000|1500000|999999', '500 B|1 kB|1.5 MB|1 MB'],
  ['.2 bytes', '500|1500', '500 B|1.50 kB'],
  ['binary-bytes', '1023|1500000', '1023 B|1.4 MiB'],
  ['bytes', '1K|2 MB', '1 kB|2 MB'],
  [
    'duration',
    '0|0.00085|0.85|4.21|59.999|95|3600|3599.6|180000|-95',
    '0s|850µs|850ms|4.21s|1m|1m 35s|1h|1h|2d 2h|-1m 35s',
  ],
  ['duration', '90 min|1500ms', '1h 30m|1.5s'],
  ['accounting', '1234.5|-1234.5|-0.001', '1,234.50|(1,234.50)|0.00'],
  ['${:.0 accounting}', '-1234.5', '($1,235)'],
  ['${:,.2f}', '-50|50', '-$50.00|$50.00'],
  ['${:+d}', '5', '+$5'],
  ['$ {:d}', '-5', '$ -5'],
  ['${:.2f}', '$5|€6|7 £|8', '$5.00|€6.00|7.00 £|$8.00'],
  ['{:.1f} kg', '0.25 kg', '0.3 kg'],
  ['.0f', '1,200.4[1]', '1200[1]'],
  ['.3s', 'failed|ok|東京都庁', 'fai|ok|東京都'],
  ['%d %b %Y %H:%M %z', '2024-03-01T23:30:00-08:00', '01 Mar 2024 23:30 -0800'],
  ['due {:%F}', '25/12/2024|TBD', 'due 2024-12-25|TBD'],
  ['%A %-d %B, day %j, %G-W%V', '2021-01-03', 'Sunday 3 January, day 003, 2020-W53'],
  ['%-I:%M %p', '13:05|00:10', '1:05 PM|12:10 AM'],
  ['%T.%f', '1969-12-31 23:59:59.25', '23:59:59.250000'],
  ['%d/%m', 'Jan 2', '02/01'],
  ['%F', 'Jan 2', 'Jan 2'],
  ['%>5', 'ab', '%%%ab'],
  ['list', '["a","b, c",1.10,[2]]|[]|x', 'a, b, c, 1.10, [2]||x'],
  ['spark', '[1,3,8]|[2,null,2]|["x"]', '▁▃█|▄ ▄|["x"]'],
])('%s writes %s as %s', (format, values, expected) => {
  expect(formatted(values, format).values).toBe(expected);
});

test.each([
  ['duration', 'unit: ms', '850|95000', '850ms|1m 35s'],
  ['bytes', 'unit: KiB', '1000', '1 MB'],
  ['%F %T', 'type: date; unit: ms', '1709337600000', '2024-03-02 00:00:00'],
  ['%F', 'type: date', '1709337600|20240305', '2024-03-02|2024-03-05'],
  [',.2f', 'locale: de', '1234.5', '1.234,50'],
  [',d', 'locale: en-IN', '12345678', '1,23,45,678'],
  ['bytes', 'locale: fr_FR.UTF-8', '1500', '1,5 kB'],
  ['%-d. %B %Y', 'locale: de', '2024-03-01', '1. März 2024'],
  ['%-d %B / %a', 'locale: pl', '2024-03-01', '1 marca / pt.'],
  ['spark', 'range: 0..14', '[0,7,20]', '▁▅█'],
])('%s with %s writes %s as %s', (format, more, values, expected) => {
  expect(formatted(values, format, more)).toEqual({ values: expected, warnings: [] });
});

test("numbers line up on the locale's mark, and around accounting brackets", () => {
  expect(render('border: plain; locale: de; format: ","\n| 1234.5 |\n| 1.25 |')).toBe('1.234,5\n    1,25');
  expect(render('border: plain; format: accounting\n| 1234.5 |\n| -5 |')).toBe('1,234.50\n   (5.00)');
});

test('a format for dates on numbers is warned of, as printf would be meant', () => {
  expect(formatted('5', '%d').warnings).toEqual([expect.stringContaining('write: format: "{:d}"')]);
});

describe('fields', () => {
  const cars = [
    { hp: 647, rpm: 6250, ok: true, url: 'https://example.org/a?b=1' },
    { hp: 90, rpm: null, ok: null, url: '' },
  ];
  const lines = (rules, columns = 'hp') => drawn(cars, { columns, rules }).lines;

  test('show the cells of other columns, hidden or not', () => {
    expect(lines('column hp { format: "{} @ {rpm:,d}" }')).toEqual(['647 @ 6,250', '90 @ ']);
    expect(lines('column hp { format: .1f; show: "{[rpm]}/{}" }')).toEqual(['6250/647.0', '/90.0']);
  });

  test('are left out of a total', () => {
    expect(lines('column hp { format: "≈{:.1f} @ {rpm}"; total: sum }').at(-1)).toBe('≈737.0');
  });

  test('make links, but never one with a part missing', () => {
    const html = table(cars, { to: 'html', columns: 'hp', link: '{url}' });
    expect(html.match(/href="[^"]*"/g)).toEqual(['href="https://example.org/a?b=1"']);
  });

  test('that name no column stay in a link, with a warning', () => {
    const { lines, warnings } = drawn([{ a: 'x' }], { to: 'markdown', link: 'https://e.org/{id}/{}' });
    expect(lines.join()).toContain('https://e.org/%7Bid%7D/x');
    expect(warnings).toEqual([expect.stringContaining('no column "id"')]);
  });

  test('are data, whatever they hold', () => {
    expect(drawn([{ a: '{b}', b: '{a}' }], { columns: 'a', show: '{}{b}' }).lines).toEqual(['{b}{a}']);
  });

  test('"show" leaves missing cells and totals alone unless they are asked for', () => {
    expect(lines('column ok { show: ✓; total: count }', 'ok')).toEqual(['✓', '', '1']);
    expect(lines('column ok where cell is missing { show: "?" }', 'ok')).toEqual(['true', '?']);
  });

  test('survive being written as a spec', () => {
    const options = { columns: 'hp', color: 256, rules: 'column hp { link: "{url}"; show: "{} @ {rpm}" }' };
    expect(render(table(cars, { ...options, to: 'tbl' }), { color: 256 })).toContain('647 @ 6250');
  });
});

test.each([
  ['0..100', '50|150', ['█████     ', '██████████']],
  ['50..100', '60|40', ['██        ', '          ']],
  ['0..2G', '1G|512M', ['█████     ', '██▌       ']],
])('a bar over %s', (range, values, bars) => {
  const text = table(
    { v: values.split('|') },
    { showHead: false, rules: `column v { bar: 10; range: ${range} }`, lines: 'right' },
  );
  expect(text.split('\n').map((line) => line.slice(-12, -2))).toEqual(bars);
});

test('"overflow: keep" makes the other columns give way, and a stated width', () => {
  const rows = [['one two three', 'four five six']];
  expect(
    table(rows, { border: 'plain', width: 20, rules: 'column 2 { overflow: keep; max-width: 5; max-lines: 1 }' }),
  ).toBe('one    four five six\ntwo\nthree');
});
