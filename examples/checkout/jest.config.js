module.exports = {
  setupFiles: ['strict-doubles/setup', './test/vi-for-jest.js'],
  reporters: ['strict-doubles/reporter'],
};
