export interface Binding {
  readonly name: string;
  readonly shadowed: Binding | undefined;
  /** Where the variable that the name stands for is declared. */
  declaredAt: number | undefined;
}

/**
 * The variables of one template. Go's parser accepts a name in places where it has no value yet or any more: in its own
 * declaration, and in the `else` after the body that declares it. There it still means whatever it shadows.
 */
export class Bindings {
  private readonly bindings: Binding[] = [];
  private readonly visible = new Map<string, Binding | undefined>();

  constructor() {
    this.introduce("$");
  }

  /** A mark for `retire` and `leave`. */
  get size(): number {
    return this.bindings.length;
  }

  find(name: string): Binding | undefined {
    return this.visible.get(name);
  }

  introduce(name: string): Binding {
    const shadowed = this.visible.get(name);
    const binding = { name, shadowed, declaredAt: shadowed?.declaredAt };
    this.bindings.push(binding);
    this.visible.set(name, binding);
    return binding;
  }

  /** The names introduced since the mark lose their values but still parse. */
  retire(mark: number): void {
    for (const binding of this.bindings.slice(mark)) binding.declaredAt = binding.shadowed?.declaredAt;
  }

  leave(mark: number): void {
    for (const { name, shadowed } of this.bindings.splice(mark).reverse()) this.visible.set(name, shadowed);
  }
}
