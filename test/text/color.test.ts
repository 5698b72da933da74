import cssColors from 'color-name';
import { expect, test } from 'vitest';
import { cell, table } from '../../src/index.js';
import { allColorNames, parseColor, toRgb } from '../../src/text/color.js';

const base = ['black', 'red', 'green', 'yellow', 'blue', 'magenta', 'cyan', 'white'];
const draw = (look) => table([[cell('x', look)]], { border: 'none', theme: 'none', color: 'truecolor' });

test.each([
  ['orange', '#ffa500'],
  ['aliceblue', '#f0f8ff'],
  ['yellowgreen', '#9acd32'],
  ['rebeccapurple', '#663399'],
  ['navy', '#000080'],
  ['darkgrey', '#a9a9a9'],
])('%s is %s', (name, hex) => {
  expect(parseColor(name)).toBe(hex);
});

test("the terminal's names keep their places in the palette", () => {
  const names = [...base, ...base.map((name) => `bright-${name}`), 'gray', 'grey'];
  expect(names.map(parseColor)).toEqual([...Array(16).keys(), 8, 8]);
});

test('every other CSS name has its CSS value', () => {
  const others = Object.entries(cssColors).filter(([name]) => ![...base, 'gray', 'grey'].includes(name));
  expect(others).toHaveLength(138);
  expect(others.map(([name]) => [name, toRgb(parseColor(name))])).toEqual(others);
  expect(allColorNames()).toHaveLength(138 + 18);
});

test.each(['', 'alice', 'orangeffa500', 'constructor', 'bright-orange', 'transparent'])('"%s" is no colour', (word) => {
  expect(parseColor(word)).toBeUndefined();
});

test('a CSS name draws as its value does', () => {
  expect(draw({ color: 'orange' })).toContain('\x1b[38;2;255;165;0m');
  expect(draw({ background: 'navy' })).toBe(draw({ background: '#000080' }));
});

test.each([
  ['ornage', 'did you mean "orange"?'],
  ['alice-blue', 'did you mean "aliceblue"?'],
  ['grean', 'did you mean "green"?'],
  // These two are as near to plum and lightgrey.
  ['blum', 'did you mean "blue"?'],
  ['light-red', 'did you mean "bright-red"?'],
  ['bold', 'write: style: bold'],
  ['transparent', 'write a name such as red or bright-blue'],
  ['256', 'write a name such as red or bright-blue'],
  ['normal', 'write a name such as red or bright-blue'],
])('the hint for the colour %s is: %s', (color, hint) => {
  expect(() => draw({ color })).toThrow(hint);
});

test('a CSS name given as a text effect is pointed to "color"', () => {
  expect(() => draw({ style: 'orange' })).toThrow('write: color: orange');
});
