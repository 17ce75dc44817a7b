// `x.name`, `x['Unit Price']` and `x[0]`.
import { type AnyValue, type ListValue, nounOf, type ObjectValue } from '../values/compounds.js';
import { conversions } from '../values/conversions.js';
import { quoted } from '../values/errors.js';
import { begin, noted } from '../values/first-law.js';
import { Scalar } from '../values/scalar.js';
import { looselyAmong } from '../values/shape.js';
import { listed, suggestion } from '../values/suggestion.js';
import type { Evaluate } from './binding.js';
import type { Compilation } from './compilation.js';
import type { MemberPlan } from './plan/plan.js';

export function compileMember(compilation: Compilation, plan: MemberPlan): Evaluate {
  const { origin, forgives } = plan;
  const [evaluateWhole, evaluateKey] = [compilation.compile(plan.of), compilation.compile(plan.key)];
  const subject = quoted(origin.place?.source.slice(plan.of.node.start, plan.of.node.end) ?? '');
  const nothing = Scalar.null(origin);

  function absent(problem: () => string): AnyValue {
    if (forgives === 'absence') return nothing;
    throw origin.error('unknown-name', problem());
  }

  function memberOf(object: ObjectValue, key: AnyValue): AnyValue {
    const name = conversions.text(key, origin) ?? '';
    return (
      object.member(name) ??
      (plan.isColumn ? object.member(looselyAmong(name, object.shape.names) ?? name) : undefined) ??
      absent(() => {
        const { names } = object.shape;
        const hint =
          suggestion(name, names) ||
          `${names.length > 0 ? ` (it has ${listed(names)})` : ''}; if it may be absent, add ?? and a default`;
        return `${subject} has no member ${quoted(name)}${hint}`;
      })
    );
  }

  function itemOf(list: ListValue, key: AnyValue): AnyValue {
    const number = key instanceof Scalar ? key.number : undefined;
    if (!number?.definitelyWhole(origin.budget) && !(number && key.loss)) {
      const name = key.type === 'text' && !number ? key.print() : undefined;
      const remedy =
        name === undefined
          ? ''
          : /^(?:length|size|count)$/.test(name)
            ? '; write count(list)'
            : `; for each item's, write map(list, ${name})`;
      throw origin.error('arguments', `${subject} is a list, whose items are counted by whole numbers from 0${remedy}`);
    }
    const { length } = list;
    const given = conversions['safe-integer'](key, origin) ?? 0;
    const index = given < 0 ? given + length : given;
    if (index >= 0 && index < length) return list.at(index);
    return absent(
      () =>
        `${subject} has no item ${given}, for it has ${length}, counted from 0; if it may be absent, add ?? and a default`,
    );
  }

  function partOf(whole: AnyValue, key: AnyValue): AnyValue {
    if (whole.type === 'object') return memberOf(whole, key);
    if (whole.type === 'list') return itemOf(whole, key);
    if (whole.type === 'null' && forgives) return nothing;
    return absent(
      () =>
        `${subject} is ${nounOf(whole)}, which has no members or items${whole.type === 'null' ? '; write ?. or add ?? and a default' : ''}`,
    );
  }

  return () => {
    const whole = evaluateWhole();
    const key = evaluateKey();
    begin(whole.loss ?? key.loss);
    return partOf(whole, key).withLoss(noted());
  };
}
