export default {
  test: {
    globals: true,
    setupFiles: ['strict-doubles/setup'],
    reporters: ['strict-doubles/reporter'],
  },
};
