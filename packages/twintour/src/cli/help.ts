// Adjusts commander's help texts and usage errors.
import { Help, type Option } from 'commander';

/** Text for the end of a command's help. */
export function examples(...commands: string[]): string {
  return ['', 'Examples:', ...commands.map((command) => `  twintour ${command}`)].join('\n');
}

/** Commander's description of an option, with the choices moved into its first clause. */
export function optionDescription(option: Option): string {
  const { argChoices, description } = option;
  if (!argChoices) return new Help().optionDescription(option);
  const choices = `${argChoices.slice(0, -1).join(', ')} or ${argChoices.at(-1)}`;
  const worded = { description: description.replace(/(?=;|$)/, `: ${choices}`), argChoices: undefined };
  return new Help().optionDescription(Object.assign(Object.create(option), worded));
}

/** Rewords a usage error, and adds a hint when a file name is in the wrong place. */
export function withHint(usageError: string): string {
  const message = usageError.replace(/^error:/, 'twintour:');
  const file = /unknown command '(.*\.\w+)'/.exec(message)?.[1];
  if (file) return `${message}(Did you mean twintour solve ${file}?)\n`;
  const isSecondFile = /too many arguments for '(?:solve|simulate)'/.test(message);
  return isSecondFile ? `${message}(It takes one input. A file to write comes after --output.)\n` : message;
}
