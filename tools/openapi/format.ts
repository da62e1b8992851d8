import { format, resolveConfig } from 'prettier';

export async function formatFile(filepath: string, contents: string): Promise<string> {
  return format(contents, { ...(await resolveConfig(filepath)), filepath });
}
