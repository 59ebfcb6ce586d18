// jora ships no types. These cover the parts we use.
declare module 'jora' {
  export interface Node {
    type: string;
    range?: [number, number];
    [key: string]: unknown;
  }
  type Dictionary = Record<string, (...args: never[]) => unknown>;
  type Compiled = (data: unknown, context?: unknown) => unknown;
  const jora: {
    buildin: Dictionary & { map(value: unknown, getter: unknown): unknown };
    methods: Dictionary;
    assertions: Dictionary;
    syntax: {
      tokenize(source: string): Iterable<{ start: number; end: number }>;
      parse(source: string): { ast: Node };
      walk(ast: Node, visit: (node: Node) => void): void;
      compile(ast: Node): (buildin: Dictionary, methods: Dictionary, assertions: Dictionary) => Compiled;
    };
  };
  export default jora;
}
