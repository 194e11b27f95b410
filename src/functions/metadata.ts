import { FUNCTION_NAMES, FUNCTIONS, PARAMETERS, parametersOf } from './catalog';

/**
 * The text of functions.json. Help links have to be absolute, so there are none without `siteUrl`.
 *
 * Every parameter is a matrix of any type, so that Excel converts nothing and passes on error cells, and data
 * types such as a stock's price.
 */
export function functionsJson(siteUrl?: string): string {
  const functions = FUNCTION_NAMES.map((name) => ({
    id: name,
    name,
    description: FUNCTIONS[name].description,
    helpUrl: siteUrl && `${siteUrl}help/functions.html#${name.toLowerCase()}`,
    options: { cancelable: true, requiresAddress: true },
    parameters: parametersOf(name).map((parameter, i) => ({
      name: parameter,
      description: PARAMETERS[parameter],
      type: 'any',
      dimensionality: 'matrix',
      optional: i >= FUNCTIONS[name].required.length,
    })),
    result: { type: 'any', dimensionality: 'matrix' },
  }));
  return JSON.stringify({ allowCustomDataForDataTypeAny: true, allowErrorForDataTypeAny: true, functions }, null, 2);
}
