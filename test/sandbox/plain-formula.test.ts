import { plainDefinition, plainFormula } from '../../src/sandbox/excel-rules/plain-formula';

const isFunction = (name) => name === 'SUM';

/** With the variables lettered in their order. */
function plain(formula) {
  const text = plainFormula(formula, isFunction);
  const variables = [...new Set(text.match(/_v\d+_/g))];
  return variables.reduce((all, name, index) => all.replaceAll(name, 'abcd'[index]), text);
}

test.each([
  ['=A1 - B1', '=A1 - B1'],
  ['=-Rate*+(A1+B1)', '=-(Rate)*(A1+B1)'],
  ['=1-(2-3)-(-4)^(2*3)', '=1-(2-3)--4^(2*3)'],
  ['=--x^2+5%+(x+1)%', '=-(-(x))^2+5%+((x+1)/100)'],
  ['=IF(-A1#,,"-x ""y""")&{1,-2;"a",TRUE}', '=IF(-(A1#),,"-x ""y""")&{1,-2;"a",TRUE}'],
  ['=2*A1#', '=(2*A1#)'],
  ['=LET(x,1,LET(X,x+1,-x))', '=LET(a,1,LET(b,a+1,-(b)))'],
  ['=LET(k,2,f,LAMBDA(x,x*k),LET(k,3,f(k)))', '=LET(a,2,LET(b,3,LET(c,b,c*a)))'],
  ['=REDUCE(0,A1:A3,SUM)', '=REDUCE(0,A1:A3,LAMBDA(a,b,SUM(a,b)))'],
  ['=-(1', '=-(1'],
])('%s is calculated as %s', (formula, expected) => {
  expect(plain(formula)).toBe(expected);
});

test("a name's sum gets brackets, and its range does not", () => {
  expect(['=A1+B1', '=A1:B9', 'Data!$A$1'].map((formula) => plainDefinition(formula, isFunction))).toEqual([
    '=(A1+B1)',
    '=A1:B9',
    'Data!$A$1',
  ]);
});
