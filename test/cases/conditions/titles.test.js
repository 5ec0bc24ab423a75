// A function of the user's declares the tests, and their titles are alike.
const scenario = (title, body) => test(title, body);
const onEachShop = (title, body) => ['', ' abroad'].forEach((place) => test(title + place, () => body(place)));

scenario('fails: pays', () => {
  vi.fn(() => 1); // finds: unused-stub
});

test('fails: pays by card', () => {
  vi.fn(() => 2); // finds: unused-stub
});

describe('fails: pays later', () => {
  scenario('fails: pays', () => {
    vi.fn(() => 3); // finds: unused-stub
  });
});

onEachShop('passes: one callback, two tests', (place) => {
  const duty = vi.fn(() => 4);
  expect(place ? duty() : 4).toBe(4);
});
