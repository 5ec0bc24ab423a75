export const zone = (city) => `real ${city}`;

export class Calendar {
  holiday(day) {
    return `real ${day}`;
  }
}
