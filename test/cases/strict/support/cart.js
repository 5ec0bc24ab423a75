export class Cart {
  constructor(onChange) {
    this.onChange = onChange;
  }

  net() {
    return 10;
  }

  gross() {
    this.onChange?.();
    return this.net() * 2;
  }
}
