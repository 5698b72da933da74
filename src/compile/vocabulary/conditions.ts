import type * as ast from '../../syntax/ast.js';
import { type Context, columnReference } from './declared.js';
import type { ColumnReference } from './references.js';

export type Condition =
  | { readonly type: 'and' | 'or'; readonly operands: readonly Condition[] }
  | { readonly type: 'not'; readonly operand: Condition }
  | { readonly type: 'missing'; readonly left: ColumnReference }
  | {
      readonly type: 'compare';
      readonly left: ColumnReference;
      readonly operator: ast.Operator;
      readonly right: Operand;
    };

export interface Operand extends ColumnReference {
  readonly isColumn: boolean;
}

export function compileCondition(node: ast.Condition, context: Context): Condition {
  switch (node.type) {
    case 'and':
    case 'or':
      return { type: node.type, operands: node.operands.map((operand) => compileCondition(operand, context)) };
    case 'not':
      return { type: 'not', operand: compileCondition(node.operand, context) };
    case 'missing':
      return { type: 'missing', left: columnReference(context, node.left) };
    case 'compare': {
      const right = columnReference(context, node.right);
      // What a variable holds is a literal, whatever the columns are called.
      const bare = right.bare && !context.scope.refers(node.right.text);
      return {
        type: 'compare',
        left: columnReference(context, node.left),
        operator: node.operator,
        right: { ...right, bare, isColumn: node.right.form === 'bracketed' },
      };
    }
  }
}
