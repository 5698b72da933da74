import type { Template } from '../compile/template.js';
import type { Data } from '../data/data.js';
import { bind } from './bind/bind.js';
import type { Grid } from './grid.js';
import type { InterpretOptions } from './options.js';
import { present } from './present/present.js';
import { bindRules } from './present/rules.js';
import { query, type Result } from './query/query.js';

/** Applies a template to data, which may be the template's own content. */
export function interpret(template: Template, data: Data, options: InterpretOptions): Grid {
  const relation = bind(template, data, options);
  const result = query(template, relation, options);
  return present(template, result, options);
}

/** The rows that would be shown, for those who draw nothing. It throws all that is wrong with the spec's names. */
export function resultOf(template: Template, data: Data, options: InterpretOptions): Result {
  const result = query(template, bind(template, data, options), options);
  bindRules(template, result, options);
  return result;
}
