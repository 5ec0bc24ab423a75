export const stock = () => 3;

export function ship() {
  throw new Error('the real carrier must not run');
}

export const audit = { write: () => 'written' };

export class Till {
  open() {
    return 'real';
  }

  print() {
    return 'real';
  }
}
