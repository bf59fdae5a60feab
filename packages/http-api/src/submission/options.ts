// The options of a submission: their JSON Schemas, and their conversion from the text of a query or form.
import { JOB_OPTIONS, type JobOption } from '@twintour/actors';
import { READ_FLAGS } from '@twintour/formats';
import { toJsonSchema } from '@valibot/to-json-schema';
import type { Schema } from '../server/route.js';

/** JSON has no infinity, so the check that a number is finite, which JSON Schema cannot express, is ignored. */
function jsonSchemaOf({ schema, description, group, default: value }: JobOption): Schema {
  const { $schema, ...jsonSchema } = toJsonSchema(schema, { target: 'draft-2020-12', ignoreActions: ['finite'] });
  return { ...jsonSchema, ...(value !== null && { default: value }), description, 'x-group': group } as Schema;
}

/** The dashboard builds its form from these, and uses `x-group` to place each field. */
export const OPTIONS: Readonly<Record<string, Schema>> = {
  name: { type: 'string', description: "the input's file name, for messages and as the job's name" },
  minWorkers: { type: 'integer', minimum: 0, description: 'start only once this many workers are there' },
  ...Object.fromEntries(Object.entries(JOB_OPTIONS).map(([name, option]) => [name, jsonSchemaOf(option)])),
  ...Object.fromEntries(
    Object.entries(READ_FLAGS).map(([name, { description, choices }]) => [
      name,
      {
        ...(choices ? { type: 'string', enum: choices } : { type: ['string', 'integer'] }),
        description,
        'x-group': 'Input',
      },
    ]),
  ),
};

/** Converts text to an option's type. Text that cannot be converted is returned as it is, for the validator to reject. */
export function optionOfText(name: string, text: string): unknown {
  const { type, anyOf } = Object.hasOwn(OPTIONS, name) ? OPTIONS[name] : ({} as Schema);
  if (type === 'boolean') return BOOLEANS.get(text.toLowerCase()) ?? text;
  if (type === 'integer' || type === 'number')
    return Number.isNaN(Number.parseFloat(text) - Number(text)) ? text : +text;
  if (type === 'array') return listOfJson(text) ?? text.split(',');
  const mayBeList = (anyOf as Schema[] | undefined)?.some((choice) => choice.type === 'array');
  return (mayBeList && listOfJson(text)) || text;
}

/** A bare `?open` means true. */
const BOOLEANS = new Map(Object.entries({ '': true, true: true, 1: true, false: false, 0: false }));

function listOfJson(text: string): unknown[] | null {
  try {
    return text.startsWith('[') ? JSON.parse(text) : null;
  } catch {
    return null;
  }
}
