/** One gauge in Prometheus's text format, for a figure that is not added up over the processes. */
export function gauge(name: string, help: string, value: number | undefined): string {
  return `# HELP ${name} ${help}\n# TYPE ${name} gauge\n${name} ${value}\n`;
}
