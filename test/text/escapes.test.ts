import { expect, test } from 'vitest';
import { table } from '../../src/index.js';
import { fillLink, safeLink } from '../../src/text/link.js';

const draw = (value, options) => table([[value]], { border: 'plain', theme: 'none', color: 'truecolor', ...options });

test.each([
  ['a\x1b[2Jb\x1b]0;title\x07c\x1b(B\x1bcd', 'abcd'],
  ['bell\x07 del\x7f cr\r!', 'bell␇ del␡ cr␍!'],
  ['\x9b31m \u202eevil', '<U+009B>31m <U+202E>evil'],
  ['\x1b]0;never ends', '␛]0;never ends'],
  ['one\r\ntwo', 'one\ntwo'],
  ['a\tb\tc', 'a   b   c'],
  ['\x1b[41ma\tb', '\x1b[41ma   b\x1b[49m'],
  ['\x1b[8mconcealed', 'concealed'],
  ['\x1b[31mleft open', '\x1b[31mleft open\x1b[39m'],
  ['\x1b[38:2::1:2:3mx', '\x1b[38;2;1;2;3mx\x1b[39m'],
  ['\x1b]8;;javascript:alert(1)\x07x\x1b]8;;\x07', 'x'],
  ['שלום', '\u2068שלום\u2069'],
  ['\u2068\x1b[31mשלום\x1b[39m\u2069', '\u2068\x1b[31mשלום\x1b[39m\u2069'],
])('%j is drawn as %j', (value, expected) => {
  expect(draw(value)).toBe(expected);
});

test('colours and links are closed on every line, and opened again on the next', () => {
  const [open, close] = ['\x1b]8;;https://a.example\x1b\\\x1b[31m', '\x1b[39m\x1b]8;;\x1b\\'];
  expect(draw('\x1b]8;;https://a.example\x07\x1b[31mone two', { maxWidth: 3 })).toBe(
    `${open}one${close}\n${open}two${close}`,
  );
});

test.each([
  ['truecolor', '\x1b[38;2;255;0;0mx\x1b[39m\x1b[38;5;21my\x1b[39m'],
  [256, '\x1b[38;5;196mx\x1b[39m\x1b[38;5;21my\x1b[39m'],
  [16, '\x1b[91mx\x1b[39m\x1b[94my\x1b[39m'],
  [false, 'xy'],
])('colours are reduced for %s', (color, expected) => {
  expect(draw('\x1b[38;2;255;0;0mx\x1b[38;5;21my', { color })).toBe(expected);
});

test.each(['javascript:x', ' JavaScript:x', 'java\tscript:x', 'data:text/html,x', 'javascript&colon;x', ''])(
  '%j is no link',
  (target) => {
    expect(safeLink(target)).toBeUndefined();
  },
);

test('a value is a part of a link, unless it is the whole', () => {
  expect(fillLink('https://a.example/{}?x=1', () => 'a/b c&d#é')).toBe('https://a.example/a/b%20c%26d%23%C3%A9?x=1');
  expect(fillLink('{}', () => 'https://a.example/?a=1&b=2')).toBe('https://a.example/?a=1&b=2');
});
