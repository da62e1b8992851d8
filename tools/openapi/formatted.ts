import { format, resolveConfig } from 'prettier';

export async function formatted(filepath: string, contents: string): Promise<string> {
  return format(contents, { ...(await resolveConfig(filepath)), filepath });
}
